package program

import (
	"cmp"
	"fmt"
	"maps"
	"strings"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

const (
	// treeBytesPerSourceByte is about the most that a compiled shader takes for a byte of its text.
	treeBytesPerSourceByte = 200
	// linkerBytes is claimed for the work of a link, which a short text can make large by inlining.
	// The rest of the most that the linker's limits allow fits in the reserve that a claim leaves free.
	linkerBytes = 16 << 20
)

// SetSource gives a shader a copy of its text. Each piece ends at its first NUL, because
// C programs often count the terminator in a length.
func (t *Objects) SetSource(shader uint32, given []string) error {
	return t.with(shader, ShaderKind, func(s *object) error {
		pieces, err := hostmem.Make[string](len(given))
		if err != nil {
			return err
		}
		size := 0
		for i, piece := range given {
			pieces[i], _, _ = strings.Cut(piece, "\x00")
			size += len(pieces[i])
		}
		if err := hostmem.Claim(size); err != nil {
			return err
		}
		var whole strings.Builder
		whole.Grow(size)
		for i, piece := range pieces {
			start := whole.Len()
			whole.WriteString(piece)
			pieces[i] = whole.String()[start:]
		}
		hostmem.Dropped(len(s.Source))
		s.Source, s.pieces = whole.String(), pieces
		return nil
	})
}

// Compile compiles a shader, and returns its new status. Other contexts do not wait for it.
// Varyings is as in [glsl.Options].
func (t *Objects) Compile(shader uint32, varyings int) (Status, error) {
	var before object
	err := t.with(shader, ShaderKind, func(s *object) error {
		before = *s
		return hostmem.Claim(min(len(s.Source), glsl.MaxSourceBytes) * treeBytesPerSourceByte)
	})
	if err != nil {
		return Status{}, err
	}
	var compiled *glsl.Shader
	log := "error: the shader has been given no source\n"
	if before.pieces != nil {
		compiled, log = glsl.Compile(before.Stage, before.pieces, varyings)
	}
	return t.update(shader, ShaderKind, func(s *Status) { s.Compiled, s.Log = compiled, log })
}

func (t *Objects) update(name uint32, kind Kind, change func(*Status)) (after Status, err error) {
	err = t.with(name, kind, func(o *object) error {
		change(&o.Status)
		after = o.Status
		return nil
	})
	return after, err
}

// BindAttribute gives an attribute its location, from the program's next link on.
func (t *Objects) BindAttribute(program uint32, location int, name string) error {
	return t.with(program, ProgramKind, func(p *object) error {
		if location < 0 || location >= ir.AttributeCount {
			return invalidValue("%d is not a valid attribute: there are %d", location, ir.AttributeCount)
		}
		if strings.HasPrefix(name, "gl_") {
			return invalidOperation("%s is a built-in name, which has no location", name)
		}
		if err := hostmem.Claim(entryBytes + len(name)); err != nil {
			return err
		}
		if p.bindings == nil {
			p.bindings = map[string]int{}
		}
		p.bindings[strings.Clone(name)] = location
		return nil
	})
}

// Link links a program, and returns its new status. Other contexts do not wait for it.
// Varyings is as in [glsl.Options].
func (t *Objects) Link(program uint32, varyings int) (Status, error) {
	var (
		shaders    []*glsl.Shader
		log        string
		executable *Executable
	)
	options := glsl.Options{Varyings: varyings}
	err := t.with(program, ProgramKind, func(p *object) error {
		options.Locations = maps.Clone(p.bindings)
		shaders, log = t.compiledShaders(p)
		return nil
	})
	if err == nil && log == "" {
		executable, log, err = link(shaders, options)
	}
	if err != nil {
		return Status{}, err
	}
	return t.update(program, ProgramKind, func(p *Status) {
		hostmem.Dropped(p.Linked.bytes())
		p.Linked, p.Log, p.Validated = executable, log, false
	})
}

// compiledShaders returns a program's shaders, or else a log that names one that is not compiled.
func (t *Objects) compiledShaders(p *object) (shaders []*glsl.Shader, log string) {
	for _, name := range p.Attached {
		s := t.table.Get(name)
		if s.Compiled == nil {
			return nil, fmt.Sprintf("error: %v shader %d has not been compiled, or its last compile failed\n", s.Stage, name)
		}
		shaders = append(shaders, s.Compiled)
	}
	return shaders, ""
}

func link(shaders []*glsl.Shader, options glsl.Options) (*Executable, string, error) {
	if err := hostmem.Claim(linkerBytes); err != nil {
		return nil, "", err
	}
	linked, log := glsl.Link(shaders, options)
	if linked == nil {
		return nil, log, nil
	}
	if err := hostmem.Claim(bytesOf(linked)); err != nil {
		return nil, "", err
	}
	return NewExecutable(linked), log, nil
}

// Validate records whether a program could draw now. The check returns the reason why not, or "".
func (t *Objects) Validate(program uint32, check func(*Executable) string) error {
	_, err := t.update(program, ProgramKind, func(p *Status) {
		if p.Linked == nil { // Programs often validate before they read why the link failed.
			p.Log = cmp.Or(p.Log, "error: the program has not been linked\n")
			return
		}
		reason := check(p.Linked)
		p.Validated, p.Log = reason == "", ""
		if reason != "" {
			p.Log = "error: " + reason + "\n"
		}
	})
	return err
}
