package arb

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// parameterBinding reads a constant or a piece of state. Only in an array may it be more than one vector.
func (p *parser) parameterBinding(inArray bool) []ir.Parameter {
	switch {
	case p.accept("program"):
		return p.programParameters(inArray)
	case p.accept("state", ".", "matrix"):
		return p.matrixRows(inArray)
	case p.accept("state"):
		return []ir.Parameter{p.stateVector()}
	}
	return []ir.Parameter{{Source: ir.Literal, Bits: ir.FloatBits(p.constant())}}
}

func (p *parser) constant() linear.Vec4 {
	if !p.accept("{") {
		x := p.signedFloat()
		return linear.Vec4{x, x, x, x}
	}
	v := linear.Vec4{p.signedFloat(), 0, 0, 1}
	for i := 1; i < len(v) && p.accept(","); i++ {
		v[i] = p.signedFloat()
	}
	p.expect("}")
	return v
}

// span reads "[n]" or, in an array, "[first..last]".
func (p *parser) span(what string, count int, inArray bool) (first, last int) {
	p.expect("[")
	first = p.integer(what, 0, count-1)
	last = first
	if inArray && p.accept("..") {
		last = p.integer(what, first, count-1)
	}
	p.expect("]")
	return first, last
}

// sources names the properties of one kind of state.
type sources map[string]ir.Source

func (p *parser) property(what string, table sources) ir.Source {
	p.expect(".")
	return choose(&p.scanner, what, table)
}

func (p *parser) programParameters(inArray bool) (run []ir.Parameter) {
	source := p.property("env or local", sources{"env": ir.Env, "local": ir.Local})
	count := ir.EnvCount
	if source == ir.Local {
		count = ir.LocalCount
	}
	first, last := p.span("a parameter", count, inArray)
	for index := first; index <= last; index++ {
		run = append(run, ir.Parameter{Source: source, Index: index})
	}
	return run
}

var matrices = sources{
	"modelview": ir.ModelViewMatrix, "projection": ir.ProjectionMatrix, "mvp": ir.ModelViewProjectionMatrix,
	"texture": ir.TextureMatrix, "program": ir.ProgramMatrix,
}

func (p *parser) matrixRows(inArray bool) (rows []ir.Parameter) {
	matrix := ir.Parameter{Source: p.property("a matrix", matrices)}
	switch matrix.Source {
	case ir.ModelViewMatrix:
		p.optionalIndex("a model-view matrix", 1)
	case ir.TextureMatrix:
		matrix.Index = p.coordinateUnit()
	case ir.ProgramMatrix:
		matrix.Index = p.index("a program matrix", ir.ProgramMatrixCount)
	}
	switch {
	case p.accept(".", "inverse"):
		matrix.Inverse = true
	case p.accept(".", "transpose"):
		matrix.Transpose = true
	case p.accept(".", "invtrans"):
		matrix.Inverse, matrix.Transpose = true, true
	}
	first, last := 0, 3
	if !inArray || p.token == "." {
		p.expect(".", "row")
		first, last = p.span("a row", 4, inArray)
	}
	for row := first; row <= last; row++ {
		matrix.Row = uint8(row)
		rows = append(rows, matrix)
	}
	return rows
}

var (
	materialProperties = sources{
		"ambient": ir.MaterialAmbient, "diffuse": ir.MaterialDiffuse, "specular": ir.MaterialSpecular,
		"emission": ir.MaterialEmission, "shininess": ir.MaterialShininess,
	}
	lightProperties = sources{
		"ambient": ir.LightAmbient, "diffuse": ir.LightDiffuse, "specular": ir.LightSpecular, "position": ir.LightPosition,
		"attenuation": ir.LightAttenuation, "half": ir.LightHalf, "spot": ir.LightSpotDirection,
	}
	lightProducts = sources{"ambient": ir.ProductAmbient, "diffuse": ir.ProductDiffuse, "specular": ir.ProductSpecular}
	planeRows     = map[string]uint8{"s": 0, "t": 1, "r": 2, "q": 3}
)

// stateVector reads what follows "state", but for matrices.
func (p *parser) stateVector() (v ir.Parameter) {
	p.expect(".")
	switch {
	case p.accept("material"):
		v.Side = p.side()
		v.Source = p.property("a property of a material", materialProperties)
	case p.accept("light"):
		v.Index = p.index("a light", ir.LightCount)
		v.Source = p.property("a property of a light", lightProperties)
		if v.Source == ir.LightSpotDirection {
			p.expect(".", "direction")
		}
	case p.accept("lightmodel", ".", "ambient"):
		v.Source = ir.LightModelAmbient
	case p.accept("lightmodel"):
		v.Side = p.side()
		v.Source = p.property("scenecolor", sources{"scenecolor": ir.SceneColor})
	case p.accept("lightprod"):
		v.Index = p.index("a light", ir.LightCount)
		v.Side = p.side()
		v.Source = p.property("ambient, diffuse or specular", lightProducts)
	case p.accept("fog"):
		v.Source = p.property("color or params", sources{"color": ir.FogColor, "params": ir.FogParams})
	case p.isVertex():
		return p.vertexState()
	default:
		return p.fragmentState()
	}
	return v
}

func (p *parser) vertexState() (v ir.Parameter) {
	switch {
	case p.accept("texgen"):
		v.Index = p.coordinateUnit()
		v.Source = p.property("eye or object", sources{"eye": ir.EyePlane, "object": ir.ObjectPlane})
		p.expect(".")
		v.Row = choose(&p.scanner, "s, t, r or q", planeRows)
	case p.accept("clip"):
		v.Index = p.index("a clip plane", ir.ClipPlaneCount)
		v.Source = p.property("plane", sources{"plane": ir.ClipPlane})
	case p.accept("point"):
		v.Source = p.property("size or attenuation", sources{"size": ir.PointSizes, "attenuation": ir.PointAttenuation})
	default:
		p.unexpected("state that a vertex program can bind")
	}
	return v
}

func (p *parser) fragmentState() (v ir.Parameter) {
	switch {
	case p.accept("texenv"):
		v.Index = p.coordinateUnit()
		v.Source = p.property("color", sources{"color": ir.TexEnvColor})
	case p.accept("depth"):
		v.Source = p.property("range", sources{"range": ir.DepthRange})
	default:
		p.unexpected("state that a fragment program can bind")
	}
	return v
}
