// Package arb assembles the programs of ARB_vertex_program and ARB_fragment_program into package ir's form.
// Sections 2.14 and 3.11 are those that the two extensions add to GL's specification.
package arb

import (
	"fmt"
	"strings"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// Usage counts a program's resources as §2.14.3.7 and §3.11.3.6 do.
type Usage struct {
	Instructions, Temporaries, Parameters, Attributes, AddressRegisters int
	// These are zero for a vertex program.
	ALUInstructions, TextureInstructions, TextureIndirections int
}

// MaxSourceBytes is the length of the longest program.
const MaxSourceBytes = 16 << 20

const (
	maxInstructions = 4096
	maxTemporaries  = 1024
	// maxDeclared bounds the names and the elements of arrays together, which GL's own limits do not.
	maxDeclared = 1 << 16
)

// Limits returns the most of each resource that a program may use.
func Limits(stage ir.Stage) Usage {
	limits := Usage{Instructions: maxInstructions, Temporaries: maxTemporaries, Parameters: ir.MaxParameters}
	if stage == ir.Vertex {
		limits.Attributes, limits.AddressRegisters = ir.AttributeCount, 1
		return limits
	}
	limits.Attributes = ir.CoordCount + 4 // With two colours, the fog coordinate and the position.
	limits.ALUInstructions, limits.TextureInstructions, limits.TextureIndirections = maxInstructions, maxInstructions, maxInstructions
	return limits
}

// Program is an assembled program. It never changes.
type Program struct {
	Source string
	Shader *ir.Shader
	Usage  Usage
}

// Error is the first fault in a program.
type Error struct {
	// Offset is in bytes. It is the source's length for a fault that shows only in the whole program.
	Offset       int
	Line, Column int
	Reason       string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// fail ends the assembly: Assemble recovers the error.
func fail(offset int, format string, args ...any) {
	panic(&Error{Offset: offset, Reason: fmt.Sprintf(format, args...)})
}

// Assemble checks a program and lowers it. The error is an *Error.
func Assemble(stage ir.Stage, source string) (program *Program, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			fault.locate(source)
			err = fault
		default:
			panic(fault)
		}
	}()
	if len(source) > MaxSourceBytes {
		fail(MaxSourceBytes, "the program is longer than %d bytes", MaxSourceBytes)
	}
	parsed := parse(stage, source)
	usage := parsed.usage()
	if usage.Parameters > ir.MaxParameters {
		fail(len(source), "the program binds %d parameters; the limit is %d", usage.Parameters, ir.MaxParameters)
	}
	shader, err := lower(parsed)
	if err != nil {
		fail(len(source), "%v", err)
	}
	return &Program{source, shader, usage}, nil
}

func (e *Error) locate(source string) {
	before := source[:e.Offset]
	e.Line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	e.Column = e.Offset - strings.LastIndexAny(before, "\r\n")
}
