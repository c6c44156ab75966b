package legacygl

import (
	"fmt"

	"github.com/fixedfunc/glvk/internal/core/program"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// programState is the context's part of GLSL's objects.
type programState struct {
	current Name
	// samplersAgree says that the samplers in use had no conflict, and have not changed since.
	samplersAgree bool
}

// sharedPrograms holds the shader and program objects, which share one set of names.
type sharedPrograms = program.Objects

// createProgram returns a new program with no shaders. [Context.BuildProgram] does all the steps at once.
//
//gl:command
func (c *Context) createProgram() Name {
	name, err := c.shared.programs.CreateProgram()
	c.accepted(err)
	return Name(name)
}

// deleteProgram deletes a program, as soon as no context has it in use. Zero is ignored.
//
//gl:command
func (c *Context) deleteProgram(name Name) {
	if name != 0 {
		c.accepted(c.shared.programs.Delete(uint32(name), program.ProgramKind))
	}
}

// isProgram reports whether a name is that of a GLSL program.
//
//gl:command
func (c *Context) isProgram(name Name) bool {
	return c.shared.programs.Has(uint32(name), program.ProgramKind)
}

// attachShader adds a shader to those that a program's next link joins.
//
//gl:command
func (c *Context) attachShader(program, shader Name) {
	c.accepted(c.shared.programs.Attach(uint32(program), uint32(shader)))
}

// detachShader undoes AttachShader. What has been linked stays as it is.
//
//gl:command
func (c *Context) detachShader(program, shader Name) {
	c.accepted(c.shared.programs.Detach(uint32(program), uint32(shader)))
}

// bindAttribLocation chooses the generic attribute that feeds a variable, from the program's next link on.
//
//gl:command
func (c *Context) bindAttribLocation(program Name, index int, name string) {
	c.accepted(c.shared.programs.BindAttribute(uint32(program), index, name))
}

// linkProgram joins a program's compiled shaders, and gives its uniforms new locations and their first
// values. A failure is no GL error: it shows in the program's LinkStatus and its info log.
// If the program is in use, the old link goes on drawing after a failure.
//
//gl:command
func (c *Context) linkProgram(program Name) {
	status, err := c.shared.programs.Link(uint32(program), c.varyingLimit())
	switch {
	case !c.accepted(err):
	case status.Linked == nil:
		c.reportBuildFailure("a program failed to link", program, status.Log)
	case program == c.programs.current:
		c.installProgram(status.Linked)
	}
}

// varyingLimit returns how many vectors the device can pass to a fragment shader, besides the
// fixed pipeline's. Vertices that the CPU has shaded bring theirs as vertex inputs.
func (c *Context) varyingLimit() int {
	const fixedInputs, fixedVaryings, leastInGL = 6, 8, 8
	caps := &c.device.Caps
	return min(ir.VaryingCount, caps.Inputs-fixedInputs, max(caps.Varyings-fixedVaryings, leastInGL))
}

// useProgram makes a linked program do the stages that it has shaders for. Zero gives them back to the fixed pipeline.
//
//gl:command list
func (c *Context) useProgram(program Name) {
	executable, err := c.shared.programs.Use(uint32(c.programs.current), uint32(program))
	if !c.accepted(err) {
		return
	}
	c.programs.current = program
	// Using a program again is how a context comes to see another's changes to its uniforms.
	if executable != c.state.Programs.InUse || executable != nil && c.shared.several.Load() {
		c.installProgram(executable)
	}
}

func (c *Context) installProgram(executable *program.Executable) {
	c.state.Programs.InUse = executable
	c.state.Dirty |= state.DirtyProgram | state.DirtyParameters | state.DirtyTexture
	c.programs.samplersAgree = false
}

// releaseProgram lets go of the program in use.
func (c *Context) releaseProgram() { c.useProgram(0) }

// validateProgram sets a program's ValidateStatus to whether it could draw now, and its info log to why not.
//
//gl:command
func (c *Context) validateProgram(program Name) {
	c.accepted(c.shared.programs.Validate(uint32(program), c.obstacleToDrawing))
}

// programIsValid fails unless the GLSL program in use, if there is one, can draw (GL 2.1 §2.15.4).
func (c *Context) programIsValid() bool {
	return c.state.Programs.InUse == nil || c.programs.samplersAgree || c.checkSamplers()
}

func (c *Context) checkSamplers() bool {
	executable := c.state.Programs.InUse
	if reason := c.obstacleToDrawing(executable); reason != "" {
		c.fail(InvalidOperation, "program %d cannot draw: %s", c.programs.current, reason)
		return false
	}
	// Beside the fixed fragment stage, enabling a texture can bring a conflict too.
	c.programs.samplersAgree = executable.Stages[ir.Fragment] != nil
	return true
}

// samplerTargets has the target of the textures that each kind of sampler reads.
var samplerTargets = [...]texture.Target{
	ir.Texture1D:        texture.Target1D,
	ir.Texture2D:        texture.Target2D,
	ir.Texture3D:        texture.Target3D,
	ir.TextureCube:      texture.TargetCube,
	ir.TextureRectangle: texture.TargetRectangle,
}

// obstacleToDrawing returns why an executable cannot draw with the present state, or "".
func (c *Context) obstacleToDrawing(executable *program.Executable) string {
	reason := executable.SamplerConflict()
	if reason != "" || executable.Stages[ir.Fragment] != nil || c.state.Programs.ARB[ir.Fragment].Enabled {
		return reason
	}
	for unit, target := range executable.Samplers {
		if unit >= len(c.state.Texture.Units) {
			continue
		}
		if fixed := c.state.Texture.Applied(unit); fixed != nil && fixed.Target != samplerTargets[target] {
			return fmt.Sprintf("a sampler uses texture unit %d, where a texture of another target is enabled", unit)
		}
	}
	return ""
}
