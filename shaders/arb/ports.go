package arb

import "github.com/fixedfunc/glvk/shaders/ir"

var attributes = [ir.StageCount]map[string]ir.Port{
	ir.Vertex: {
		"position": ir.InPosition, "normal": ir.InNormal, "color": ir.InColor, "fogcoord": ir.InFogCoord,
		"texcoord": ir.InTexCoord0, "attrib": ir.InGeneric0,
	},
	ir.Fragment: {"position": ir.FragCoord, "color": ir.Color, "fogcoord": ir.FogCoord, "texcoord": ir.TexCoord0},
}

var results = [ir.StageCount]map[string]ir.Port{
	ir.Vertex: {
		"position": ir.Position, "color": ir.Color, "fogcoord": ir.FogCoord, "pointsize": ir.PointSize, "texcoord": ir.TexCoord0,
	},
	ir.Fragment: {"color": ir.FragColor, "depth": ir.FragDepth},
}

var secondaryColors = map[ir.Port]ir.Port{
	ir.InColor: ir.InSecondaryColor, ir.Color: ir.SecondaryColor, ir.BackColor: ir.BackSecondaryColor,
}

// overlapped has the conventional attribute that each generic one may share its storage with (table X.2.1).
var overlapped = func() map[int]ir.Port {
	ports := map[int]ir.Port{2: ir.InNormal, 3: ir.InColor, 4: ir.InSecondaryColor, 5: ir.InFogCoord}
	for unit := range ir.CoordCount {
		ports[8+unit] = ir.InTexCoord0 + ir.Port(unit)
	}
	return ports
}()

func (p *parser) attributeBinding() *variable {
	at := p.offset
	p.expect(p.stage.String(), ".")
	if p.isVertex() && (p.token == "weight" || p.token == "matrixindex") {
		fail(p.offset, "vertex.%s needs vertex blending, which is not supported", p.token)
	}
	port := p.refinePort(choose(&p.scanner, "an attribute", attributes[p.stage]))
	p.attributes.Add(port)
	for index, conventional := range overlapped {
		if p.attributes.Has(conventional) && p.attributes.Has(ir.Attribute(index)) {
			fail(at, "vertex.attrib[%d] cannot be bound together with the conventional attribute that it overlaps", index)
		}
	}
	return &variable{kind: attribute, port: port}
}

func (p *parser) resultBinding() *variable {
	at := p.offset
	p.expect("result", ".")
	port := choose(&p.scanner, "a result", results[p.stage])
	switch {
	case port == ir.Position && p.options.positionInvariant:
		fail(at, "a position-invariant program has no result.position")
	case port == ir.Color && p.side() == back:
		port = ir.BackColor
	case port == ir.FragColor && p.options.drawBuffers:
		port = ir.FragData0 + ir.Port(p.optionalIndex("a draw buffer", ir.DrawBuffers))
	case port == ir.FragColor && p.token == "[":
		fail(p.offset, "result.color[n] needs OPTION ARB_draw_buffers")
	}
	return &variable{kind: result, port: p.refinePort(port)}
}

// refinePort reads what picks one of a family of ports, given the first.
func (p *parser) refinePort(first ir.Port) ir.Port {
	switch first {
	case ir.InGeneric0:
		return ir.Attribute(p.index("an attribute", ir.AttributeCount))
	case ir.InTexCoord0, ir.TexCoord0:
		return first + ir.Port(p.coordinateUnit())
	}
	if secondary, isColor := secondaryColors[first]; isColor && !p.accept(".", "primary") && p.accept(".", "secondary") {
		return secondary
	}
	return first
}

func (p *parser) coordinateUnit() int { return p.optionalIndex("a texture unit", ir.CoordCount) }

// The values of ir.Parameter.Side.
const (
	front uint8 = iota
	back
)

func (p *parser) side() uint8 {
	if !p.accept(".", "front") && p.accept(".", "back") {
		return back
	}
	return front
}
