package arb

import (
	"strings"

	"github.com/fixedfunc/glvk/shaders/ir"
)

func (p *parser) instruction() {
	op, saturates := findOpcode(p.stage, p.token)
	if op == nil {
		p.unexpected("an instruction of " + p.stage.String() + " programs, a declaration or END")
	}
	if len(p.instructions) == p.limits.Instructions {
		fail(p.offset, "too many instructions: the limit is %d", p.limits.Instructions)
	}
	p.take()
	in := instruction{opcode: op, saturates: saturates}
	switch op.form {
	case killing:
	case addressing:
		in.destination, in.mask[0] = p.addressComponent(), true
	default:
		in.destination = p.destination()
		in.mask = p.writeMask()
	}
	for i := range op.operands {
		if i > 0 || in.destination != nil {
			p.expect(",")
		}
		in.operands = append(in.operands, p.operand(op.form))
	}
	if op.form == sampling {
		in.sampler = p.sampler()
	}
	p.instructions = append(p.instructions, in)
}

func (p *parser) destination() *variable {
	if p.token == "result" {
		return p.resultBinding()
	}
	if v := p.names[p.token]; v == nil || v.kind != temporary && v.kind != result {
		p.unexpected("a declared temporary or a result")
	}
	return p.established()
}

func (p *parser) addressComponent() *variable {
	if v := p.names[p.token]; v == nil || v.kind != address {
		p.unexpected("a declared address register")
	}
	v := p.established()
	p.expect(".", "x")
	return v
}

// components returns what the letters name, or nil unless all are of xyzw, or in a fragment program all of rgba.
func (p *parser) components(letters string) (named []selector) {
	alphabet := "xyzw"
	if !p.isVertex() && strings.Trim(letters, "rgba") == "" {
		alphabet = "rgba"
	}
	if len(letters) > len(alphabet) || strings.Trim(letters, alphabet) != "" {
		return nil
	}
	for _, letter := range letters {
		named = append(named, selector(strings.IndexRune(alphabet, letter)))
	}
	return named
}

func (p *parser) writeMask() (mask [4]bool) {
	if !p.accept(".") {
		return [4]bool{true, true, true, true}
	}
	named := p.components(p.token)
	if named == nil {
		p.unexpected("a write mask")
	}
	for i, component := range named {
		if i > 0 && component <= named[i-1] {
			p.unexpected("a write mask with its components in order")
		}
		mask[component] = true
	}
	p.take()
	return mask
}

func (p *parser) operand(form form) operand {
	if form == swizzling {
		if p.token == "-" || p.token == "+" {
			p.unexpected("an operand without a sign")
		}
		o := p.register()
		p.extendedSwizzle(&o)
		return o
	}
	negated := p.isNegated()
	o := p.register()
	o.negated = [4]bool{negated, negated, negated, negated}
	o.swizzle = p.swizzle(form == scalars || form == addressing)
	return o
}

func (p *parser) swizzle(isScalar bool) [4]selector {
	if !p.accept(".") {
		if isScalar {
			p.unexpected("a component, such as .x, for a scalar operand")
		}
		return [4]selector{selectX, selectY, selectZ, selectW}
	}
	named := p.components(p.token)
	switch {
	case len(named) == 1:
		named = []selector{named[0], named[0], named[0], named[0]}
	case isScalar:
		p.unexpected("one component for a scalar operand")
	case len(named) != 4:
		p.unexpected("a swizzle of one or four components")
	}
	p.take()
	return [4]selector(named)
}

func (p *parser) extendedSwizzle(o *operand) {
	letters := ""
	for i := range o.swizzle {
		p.expect(",")
		o.negated[i] = p.isNegated()
		switch p.token {
		case "0":
			o.swizzle[i] = selectZero
		case "1":
			o.swizzle[i] = selectOne
		default:
			letters += p.token
			named := p.components(letters)
			if len(p.token) != 1 || named == nil {
				p.unexpected("0, 1 or a component")
			}
			o.swizzle[i] = named[len(named)-1]
		}
		p.take()
	}
}

// register reads an operand up to its swizzle.
func (p *parser) register() operand {
	switch {
	case p.token == p.stage.String():
		return operand{variable: p.attributeBinding()}
	case p.token == "state" || p.token == "program" || p.token == "{" || startsNumber(p.token):
		return operand{variable: p.singleParameter()}
	}
	if v := p.names[p.token]; v == nil || v.kind == result || v.kind == address {
		p.unexpected("a declared temporary, an attribute or a parameter")
	}
	o := operand{variable: p.established()}
	if o.variable.kind != parameterArray {
		return o
	}
	p.expect("[")
	if p.isVertex() && startsName(p.token) {
		p.markRelative(o.variable)
		o.address = p.addressComponent()
		o.element = p.addressOffset()
	} else {
		o.element = p.integer("an index", 0, len(o.variable.elements)-1)
	}
	p.expect("]")
	return o
}

// addressOffset takes more than the grammar's -64 to 63, as Mesa does, so that it reaches all of any array.
func (p *parser) addressOffset() int {
	switch {
	case p.accept("+"):
		return p.integer("an offset", 0, p.limits.Parameters-1)
	case p.accept("-"):
		return -p.integer("an offset", 0, p.limits.Parameters)
	}
	return 0
}

// markRelative applies the last rule of §2.14.3.2.
func (p *parser) markRelative(array *variable) {
	if array.isRelative {
		return
	}
	array.isRelative = true
	for _, element := range array.elements {
		if p.relative[element] {
			fail(p.offset, "the same state is bound twice in arrays that are addressed relatively")
		}
		p.relative[element] = element.Source != ir.Literal
	}
}

var targets = map[string]ir.Sampler{
	"1D": {Target: ir.Texture1D}, "2D": {Target: ir.Texture2D}, "3D": {Target: ir.Texture3D},
	"CUBE": {Target: ir.TextureCube}, "RECT": {Target: ir.TextureRectangle},
	"SHADOW1D": {Target: ir.Texture1D, Shadow: true}, "SHADOW2D": {Target: ir.Texture2D, Shadow: true},
	"SHADOWRECT": {Target: ir.TextureRectangle, Shadow: true},
}

func (p *parser) sampler() ir.Sampler {
	p.expect(",", "texture")
	unit := p.optionalIndex("an image unit", ir.ImageUnitCount)
	p.expect(",")
	at := p.offset
	s := choose(&p.scanner, "a texture target", targets)
	s.Unit = unit
	if s.Shadow && !p.options.shadow {
		fail(at, "a shadow target needs OPTION ARB_fragment_program_shadow")
	}
	if earlier, isUsed := p.samplers[unit]; isUsed && earlier != s {
		fail(at, "image unit %d is sampled with two targets", unit)
	}
	p.samplers[unit] = s
	return s
}
