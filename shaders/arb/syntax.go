package arb

import "github.com/fixedfunc/glvk/shaders/ir"

// syntax is a program that has been parsed and checked.
type syntax struct {
	stage        ir.Stage
	options      options
	instructions []instruction

	temporaries, addresses int
	attributes             ir.PortSet
	parameters             []*variable // All that the program binds, used or not.
}

type options struct {
	positionInvariant, shadow, drawBuffers bool
	fog                                    ir.Fog
	precision                              string // The hint, which changes nothing.
}

type variableKind uint8

const (
	temporary variableKind = iota
	address
	attribute
	result
	parameter
	parameterArray
)

// variable is what a name, or a binding that stands in an instruction, refers to.
type variable struct {
	kind       variableKind
	port       ir.Port        // Of an attribute or a result.
	elements   []ir.Parameter // Of a parameter or an array.
	isRelative bool           // An address register picks from the array.
}

// selector is where a component of an operand comes from.
type selector uint8

// Only SWZ has the last two.
const (
	selectX selector = iota
	selectY
	selectZ
	selectW
	selectZero
	selectOne
)

type operand struct {
	variable *variable
	element  int       // Of an array, or what is added to the address.
	address  *variable // Nil but for relative addressing.
	swizzle  [4]selector
	negated  [4]bool
}

type instruction struct {
	opcode      *opcode
	saturates   bool
	destination *variable // Nil for KIL.
	mask        [4]bool
	operands    []operand
	sampler     ir.Sampler
}
