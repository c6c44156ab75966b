package arb

import (
	"math"
	"strings"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// form is the shape of an instruction in the grammar.
type form uint8

const (
	vectors form = iota
	scalars
	swizzling  // SWZ
	addressing // ARL
	sampling
	killing
)

type stageSet uint8

const (
	inVertex   stageSet = 1 << ir.Vertex
	inFragment stageSet = 1 << ir.Fragment
	inBoth              = inVertex | inFragment
)

type opcode struct {
	stages   stageSet
	form     form
	operands int
	lower    func(call) *ir.Value // It returns four components, or a scalar for all four.
}

func (op *opcode) isTextureInstruction() bool { return op.form == sampling || op.form == killing }

// opcodes are those of §2.14.5, §3.11.5 and §3.11.6.
var opcodes = map[string]*opcode{
	"ABS": {inBoth, vectors, 1, direct(ir.OpAbs)},
	"ADD": {inBoth, vectors, 2, direct(ir.OpAdd)},
	"ARL": {inVertex, addressing, 1, direct(ir.OpFloor)},
	"CMP": {inFragment, vectors, 3, call.compare},
	"COS": {inFragment, scalars, 1, direct(ir.OpCos)},
	"DP3": {inBoth, vectors, 2, call.dot3},
	"DP4": {inBoth, vectors, 2, direct(ir.OpDot)},
	"DPH": {inBoth, vectors, 2, call.homogeneousDot},
	"DST": {inBoth, vectors, 2, call.distance},
	"EX2": {inBoth, scalars, 1, direct(ir.OpExp2)},
	"EXP": {inVertex, scalars, 1, call.exponentialParts},
	"FLR": {inBoth, vectors, 1, direct(ir.OpFloor)},
	"FRC": {inBoth, vectors, 1, direct(ir.OpFract)},
	"KIL": {inFragment, killing, 1, call.kill},
	"LG2": {inBoth, scalars, 1, direct(ir.OpLog2)},
	"LIT": {inBoth, vectors, 1, call.lightCoefficients},
	"LOG": {inVertex, scalars, 1, call.logarithmParts},
	"LRP": {inFragment, vectors, 3, call.interpolate},
	"MAD": {inBoth, vectors, 3, call.multiplyAdd},
	"MAX": {inBoth, vectors, 2, direct(ir.OpMax)},
	"MIN": {inBoth, vectors, 2, direct(ir.OpMin)},
	"MOV": {inBoth, vectors, 1, call.move},
	"MUL": {inBoth, vectors, 2, direct(ir.OpMultiply)},
	"POW": {inBoth, scalars, 2, call.exponentiate},
	"RCP": {inBoth, scalars, 1, call.reciprocal},
	"RSQ": {inBoth, scalars, 1, call.reciprocalRoot},
	"SCS": {inFragment, scalars, 1, call.cosineSine},
	"SGE": {inBoth, vectors, 2, call.setGreaterEqual},
	"SIN": {inFragment, scalars, 1, direct(ir.OpSin)},
	"SLT": {inBoth, vectors, 2, call.setLess},
	"SUB": {inBoth, vectors, 2, direct(ir.OpSubtract)},
	"SWZ": {inBoth, swizzling, 1, call.move},
	"TEX": {inFragment, sampling, 1, call.sample},
	"TXB": {inFragment, sampling, 1, call.sampleBiased},
	"TXP": {inFragment, sampling, 1, call.sampleProjected},
	"XPD": {inBoth, vectors, 2, call.cross},
}

// findOpcode returns nil if the stage has no such instruction.
func findOpcode(stage ir.Stage, word string) (op *opcode, saturates bool) {
	name, saturates := strings.CutSuffix(word, "_SAT")
	op = opcodes[name]
	if op == nil || op.stages&(1<<stage) == 0 || saturates && (stage == ir.Vertex || op.form == killing) {
		return nil, false
	}
	return op, saturates
}

// call is one instruction, with its operands loaded.
type call struct {
	*lowering
	args    []*ir.Value
	sampler ir.Sampler
}

// The components, for Swizzle.
const x, y, z, w = 0, 1, 2, 3

func direct(op ir.Op) func(call) *ir.Value {
	return func(c call) *ir.Value { return c.Apply(op, c.args...) }
}

func (c call) add(a, b *ir.Value) *ir.Value      { return c.Apply(ir.OpAdd, a, b) }
func (c call) subtract(a, b *ir.Value) *ir.Value { return c.Apply(ir.OpSubtract, a, b) }
func (c call) multiply(a, b *ir.Value) *ir.Value { return c.Apply(ir.OpMultiply, a, b) }
func (c call) less(a, b *ir.Value) *ir.Value     { return c.Apply(ir.OpLess, a, b) }

func (c call) either(condition, then, otherwise *ir.Value) *ir.Value {
	return c.Apply(ir.OpSelect, condition, then, otherwise)
}

func (c call) move() *ir.Value        { return c.args[0] }
func (c call) multiplyAdd() *ir.Value { return c.add(c.multiply(c.args[0], c.args[1]), c.args[2]) }
func (c call) compare() *ir.Value     { return c.either(c.less(c.args[0], c.zero), c.args[1], c.args[2]) }
func (c call) setLess() *ir.Value     { return c.Convert(c.less(c.args[0], c.args[1]), ir.Float) }
func (c call) reciprocal() *ir.Value  { return c.Apply(ir.OpDivide, c.one, c.args[0]) }

func (c call) setGreaterEqual() *ir.Value {
	return c.Convert(c.Apply(ir.OpLessEqual, c.args[1], c.args[0]), ir.Float)
}

func (c call) reciprocalRoot() *ir.Value {
	return c.Apply(ir.OpInverseSqrt, c.Apply(ir.OpAbs, c.args[0]))
}

func (c call) interpolate() *ir.Value {
	share := c.args[0]
	return c.add(c.multiply(share, c.args[1]), c.multiply(c.subtract(c.one, share), c.args[2]))
}

func (c call) dot3() *ir.Value {
	return c.Apply(ir.OpDot, c.Swizzle(c.args[0], x, y, z), c.Swizzle(c.args[1], x, y, z))
}

func (c call) homogeneousDot() *ir.Value { return c.add(c.dot3(), c.Swizzle(c.args[1], w)) }

func (c call) distance() *ir.Value {
	a, b := c.args[0], c.args[1]
	return c.Construct(c.one, c.multiply(c.Swizzle(a, y), c.Swizzle(b, y)), c.Swizzle(a, z), c.Swizzle(b, w))
}

func (c call) cross() *ir.Value {
	a, b := c.args[0], c.args[1]
	forward := c.multiply(c.Swizzle(a, y, z, x), c.Swizzle(b, z, x, y))
	backward := c.multiply(c.Swizzle(a, z, x, y), c.Swizzle(b, y, z, x))
	return c.Construct(c.subtract(forward, backward), c.one)
}

func (c call) cosineSine() *ir.Value {
	return c.Construct(c.Apply(ir.OpCos, c.args[0]), c.Apply(ir.OpSin, c.args[0]), c.zero, c.one)
}

func (c call) exponentialParts() *ir.Value {
	whole := c.Apply(ir.OpFloor, c.args[0])
	return c.Construct(c.Apply(ir.OpExp2, whole), c.subtract(c.args[0], whole), c.Apply(ir.OpExp2, c.args[0]), c.one)
}

// logarithmParts needs the floor of the exact logarithm. Near a power of two, that of a device's may be one off.
func (c call) logarithmParts() *ir.Value {
	magnitude := c.Apply(ir.OpAbs, c.args[0])
	logarithm := c.Apply(ir.OpLog2, magnitude)
	nearest := c.Apply(ir.OpFloor, c.add(logarithm, c.Float(0.5)))
	isBelow := c.less(magnitude, c.Apply(ir.OpExp2, nearest))
	exponent := c.subtract(nearest, c.Convert(isBelow, ir.Float))
	mantissa := c.Apply(ir.OpDivide, magnitude, c.Apply(ir.OpExp2, exponent))
	return c.Construct(exponent, mantissa, logarithm, c.one)
}

// exponentiate drops the base's sign: GL lets a negative base give anything, and a NaN would spread.
func (c call) exponentiate() *ir.Value { return c.power(c.Apply(ir.OpAbs, c.args[0]), c.args[1]) }

// power also takes a base of zero, for which SPIR-V's may be undefined. Zero to the power of zero is one.
func (c call) power(base, exponent *ir.Value) *ir.Value {
	ofZero := c.either(c.less(exponent, c.zero), c.Float(float32(math.Inf(1))), c.one)
	ofZero = c.either(c.less(c.zero, exponent), c.zero, ofZero)
	return c.either(c.Apply(ir.OpEqual, base, c.zero), ofZero, c.Apply(ir.OpPow, base, exponent))
}

func (c call) lightCoefficients() *ir.Value {
	const greatestExponent = 128 - 1.0/(1<<16)
	diffuse := c.Apply(ir.OpMax, c.Swizzle(c.args[0], x), c.zero)
	specular := c.Apply(ir.OpMax, c.Swizzle(c.args[0], y), c.zero)
	exponent := c.Apply(ir.OpMax, c.Swizzle(c.args[0], w), c.Float(-greatestExponent))
	exponent = c.Apply(ir.OpMin, exponent, c.Float(greatestExponent))
	return c.Construct(c.one, diffuse, c.either(c.less(c.zero, diffuse), c.power(specular, exponent), c.zero), c.one)
}

func (c call) kill() *ir.Value {
	c.If(c.Apply(ir.OpAny, c.less(c.args[0], c.zero)), c.Discard, nil)
	return nil
}

func (c call) sample() *ir.Value       { return c.lookup(c.args[0], ir.Implicit) }
func (c call) sampleBiased() *ir.Value { return c.lookup(c.args[0], ir.Biased) }

func (c call) sampleProjected() *ir.Value {
	if c.sampler.Target == ir.TextureCube { // Dividing changes no direction that is defined.
		return c.sample()
	}
	return c.lookup(c.Apply(ir.OpDivide, c.args[0], c.Swizzle(c.args[0], w)), ir.Implicit)
}

func (c call) lookup(operand *ir.Value, detail ir.Detail) *ir.Value {
	args := []*ir.Value{c.Swizzle(operand, []uint8{x, y, z}[:c.sampler.Target.Dimensions()]...)}
	if c.sampler.Shadow {
		args = append(args, c.Swizzle(operand, z))
	}
	if detail == ir.Biased {
		args = append(args, c.Swizzle(operand, w))
	}
	return c.Lookup(c.AddSampler(c.sampler), detail, args...)
}
