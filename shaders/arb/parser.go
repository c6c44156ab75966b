package arb

import (
	"strings"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// parser follows the grammars of §2.14.2 and §3.11.2.
type parser struct {
	scanner
	syntax
	limits   Usage
	names    map[string]*variable
	declared int
	samplers map[int]ir.Sampler    // By image unit.
	relative map[ir.Parameter]bool // The state in arrays that are addressed relatively.
}

var headers = [ir.StageCount]string{ir.Vertex: "!!ARBvp1.0", ir.Fragment: "!!ARBfp1.0"}

func parse(stage ir.Stage, source string) *syntax {
	if !strings.HasPrefix(source, headers[stage]) {
		fail(0, "a %v program must start with %s", stage, headers[stage])
	}
	p := &parser{
		scanner: scanner{source: source, token: headers[stage]}, syntax: syntax{stage: stage}, limits: Limits(stage),
		names: map[string]*variable{}, samplers: map[int]ir.Sampler{}, relative: map[ir.Parameter]bool{},
	}
	p.take()
	for p.accept("OPTION") {
		p.option()
		p.expect(";")
	}
	if p.options.positionInvariant {
		p.limits.Instructions -= 4 // §2.14.4.5.1
	}
	for p.token != "END" { // Whatever follows it is ignored.
		p.statement()
		p.expect(";")
	}
	return &p.syntax
}

func (p *parser) isVertex() bool { return p.stage == ir.Vertex }

var fogOptions = map[string]ir.Fog{"ARB_fog_linear": ir.FogLinear, "ARB_fog_exp": ir.FogExp, "ARB_fog_exp2": ir.FogExp2}

func (p *parser) option() {
	switch o, name := &p.options, p.token; {
	case p.isVertex() && name == "ARB_position_invariant":
		o.positionInvariant = true
	case p.isVertex():
		p.unexpected("a supported option of vertex programs")
	case name == "ARB_fragment_program_shadow":
		o.shadow = true
	case name == "ARB_draw_buffers" || name == "ATI_draw_buffers":
		o.drawBuffers = true
	case name == "ARB_precision_hint_fastest" || name == "ARB_precision_hint_nicest":
		if o.precision != "" && o.precision != name {
			fail(p.offset, "a program cannot have both precision hints")
		}
		o.precision = name
	case fogOptions[name] != ir.NoFog:
		if o.fog != ir.NoFog && o.fog != fogOptions[name] {
			fail(p.offset, "a program cannot have two kinds of fog")
		}
		o.fog = fogOptions[name]
	default:
		p.unexpected("a supported option of fragment programs")
	}
	p.take()
}

func (p *parser) statement() {
	switch {
	case p.accept("TEMP"):
		p.registers(temporary, "temporaries", &p.temporaries, p.limits.Temporaries)
	case p.isVertex() && p.accept("ADDRESS"):
		p.registers(address, "address registers", &p.addresses, p.limits.AddressRegisters)
	case p.accept("ATTRIB"):
		p.declare(p.attributeBinding)
	case p.accept("OUTPUT"):
		p.declare(p.resultBinding)
	case p.accept("ALIAS"):
		p.declare(p.established)
	case p.accept("PARAM"):
		p.parameterDeclaration()
	default:
		p.instruction()
	}
}

func (p *parser) registers(kind variableKind, what string, count *int, limit int) {
	for more := true; more; more = p.accept(",") {
		if *count == limit {
			fail(p.offset, "too many %s: the limit is %d", what, limit)
		}
		*count++
		p.names[p.newName()] = &variable{kind: kind}
	}
}

// declare reads "name = meaning".
func (p *parser) declare(meaning func() *variable) {
	name := p.newName()
	p.expect("=")
	p.names[name] = meaning()
}

func (p *parser) parameterDeclaration() {
	name := p.newName()
	if !p.accept("[") {
		p.expect("=")
		p.names[name] = p.singleParameter()
		return
	}
	size := 0
	if p.token != "]" {
		size = p.integer("an array size", 1, p.limits.Parameters)
	}
	p.expect("]", "=", "{")
	array := &variable{kind: parameterArray}
	for more := true; more; more = p.accept(",") {
		run := p.parameterBinding(true)
		p.countDeclared(len(run))
		array.elements = append(array.elements, run...)
	}
	if size != 0 && size != len(array.elements) {
		fail(p.offset, "the array has the size %d, but %d elements", size, len(array.elements))
	}
	p.expect("}")
	p.parameters = append(p.parameters, array)
	p.names[name] = array
}

func (p *parser) singleParameter() *variable {
	v := &variable{kind: parameter, elements: p.parameterBinding(false)}
	p.parameters = append(p.parameters, v)
	return v
}

func (p *parser) countDeclared(count int) {
	p.declared += count
	if p.declared > maxDeclared {
		fail(p.offset, "the program declares more than %d names and array elements", maxDeclared)
	}
}

func (p *parser) newName() string {
	switch {
	case !startsName(p.token):
		p.unexpected("a name")
	case p.isReserved(p.token):
		fail(p.offset, "%s is a reserved word", p.token)
	case p.names[p.token] != nil:
		fail(p.offset, "%.64s is already declared", p.token)
	}
	p.countDeclared(1)
	return p.take()
}

func (p *parser) isReserved(word string) bool {
	switch word {
	case "ALIAS", "ATTRIB", "END", "OPTION", "OUTPUT", "PARAM", "TEMP", "program", "result", "state":
		return true
	case "ADDRESS", "vertex":
		return p.isVertex()
	case "fragment", "texture":
		return !p.isVertex()
	}
	op, _ := findOpcode(p.stage, word)
	return op != nil
}

func (p *parser) established() *variable {
	return choose(&p.scanner, "the name of a declared variable", p.names)
}
