package legacygl

import (
	"errors"
	"fmt"
	"strings"

	"github.com/fixedfunc/glvk/internal/core/program"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// BuildProgram compiles and links a GLSL program, ready for [Context.UseProgram]. An empty source leaves its
// stage to the fixed pipeline. The attributes get the locations 0, 1 and so on; "" skips one.
//
// A failure leaves no object behind and sets no GL error. It is returned, with the compiler's or the linker's log.
func (c *Context) BuildProgram(vertex, fragment string, attributes ...string) (Name, error) {
	if c.phase != ready {
		return 0, errors.New("legacygl: no program can be built between Begin and End, or after Close")
	}
	objects := &c.shared.programs
	name, err := objects.CreateProgram()
	if err == nil {
		err = c.buildInto(name, [...]string{ir.Vertex: vertex, ir.Fragment: fragment}, attributes)
	}
	if err != nil {
		_ = objects.Delete(name, program.ProgramKind)
		return 0, fmt.Errorf("legacygl: %w", err)
	}
	return Name(name), nil
}

func (c *Context) buildInto(name uint32, sources [ir.StageCount]string, attributes []string) error {
	objects := &c.shared.programs
	for stage, source := range sources {
		if source == "" {
			continue
		}
		if err := c.attachCompiled(name, ir.Stage(stage), source); err != nil {
			return err
		}
	}
	for location, attribute := range attributes {
		if err := objects.BindAttribute(name, location, attribute); err != nil {
			return err
		}
	}
	status, err := objects.Link(name, c.varyingLimit())
	if err == nil && status.Linked == nil {
		return fmt.Errorf("the program does not link:\n%s", strings.TrimSpace(status.Log))
	}
	return err
}

// attachCompiled adds a new shader to a program, and leaves it to be deleted with the program.
func (c *Context) attachCompiled(to uint32, stage ir.Stage, source string) error {
	objects := &c.shared.programs
	shader, err := objects.CreateShader(stage)
	if err != nil {
		return err
	}
	err = errors.Join(
		objects.SetSource(shader, []string{source}),
		objects.Attach(to, shader),
		objects.Delete(shader, program.ShaderKind),
	)
	if err != nil {
		return err
	}
	status, err := objects.Compile(shader, c.varyingLimit())
	if err == nil && status.Compiled == nil {
		return fmt.Errorf("the %v shader does not compile:\n%s", stage, strings.TrimSpace(status.Log))
	}
	return err
}
