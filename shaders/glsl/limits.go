package glsl

// MaxSourceBytes is the most text that one shader may have.
const MaxSourceBytes = 1 << 22

// These limits, with package ir's, bound the time, memory and stack that any source can take.
const (
	// maxSyntaxDepth is how deep statements and expressions may nest in the source.
	maxSyntaxDepth = 1000
	// maxInlinedDepth is the same after inlining, where a chain such as a+b+c counts a level for each operator.
	maxInlinedDepth = 10000
	// maxTypeSize is the most scalars, vectors and matrix columns in one array or struct.
	maxTypeSize  = 1 << 16
	maxTypeDepth = 64
	// maxUniformSlots counts a program's active uniforms whole, though a stage may read only some of an array.
	maxUniformSlots = 1 << 16
	maxSteps        = 1 << 22
	// bytesPerStep charges for looking up or building a name, which may be very long.
	bytesPerStep = 16
)

// budget counts the steps of work that can grow faster than the source: inlining, and handling whole arrays.
type budget int

func (b *budget) spend(steps int) {
	if *b += budget(steps); *b > maxSteps {
		fail("the shader is too complex: its calls, arrays and constants take more than %d steps to expand", maxSteps)
	}
}
