package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/evaluator"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

type evaluatorState struct {
	// maps are those of curves and of surfaces. Nil stands for a target's initial map.
	maps [2][state.EvalTargets]*evaluator.Map
	// Room for what the maps give at one vertex, and for the current values that those replace meanwhile.
	values, saved state.Current
}

// mapKinds describe the targets from Map1Color4 on. Of two for one attribute the later wins.
var mapKinds = [state.EvalTargets]struct {
	attribute shaders.Attribute
	initial   *evaluator.Map
}{
	{shaders.Color, evaluator.Constant(4, linear.Vec4{1, 1, 1, 1})},
	{shaders.ColorIndex, evaluator.Constant(1, linear.Vec4{1, 0, 0, 1})},
	{shaders.Normal, evaluator.Constant(3, linear.Vec4{0, 0, 1, 1})},
	{shaders.TexCoord0, evaluator.Constant(1, linear.Vec4{3: 1})},
	{shaders.TexCoord0, evaluator.Constant(2, linear.Vec4{3: 1})},
	{shaders.TexCoord0, evaluator.Constant(3, linear.Vec4{3: 1})},
	{shaders.TexCoord0, evaluator.Constant(4, linear.Vec4{3: 1})},
	{shaders.Position, evaluator.Constant(3, linear.Vec4{3: 1})},
	{shaders.Position, evaluator.Constant(4, linear.Vec4{3: 1})},
}

// The two kinds of map, as indices.
const (
	curves = iota
	surfaces
)

var firstMapTargets = [...]Enum{curves: Map1Color4, surfaces: Map2Color4}

func (s *evaluatorState) at(shape, kind int) *evaluator.Map {
	if m := s.maps[shape][kind]; m != nil {
		return m
	}
	return mapKinds[kind].initial
}

// map1 defines a curve by order control points, which start stride numbers apart.
//
//gl:command list
func (c *Context) map1(target Enum, u1, u2 float32, stride, order int, points []float32) {
	c.defineMap(curves, target, [2]evaluator.Axis{{From: u1, To: u2, Order: order}, {To: 1, Order: 1}}, [2]int{stride, stride}, points)
}

// map2 defines a surface.
//
//gl:command list
func (c *Context) map2(target Enum, u1, u2 float32, uStride, uOrder int, v1, v2 float32, vStride, vOrder int, points []float32) {
	c.defineMap(surfaces, target, [2]evaluator.Axis{{From: u1, To: u2, Order: uOrder}, {From: v1, To: v2, Order: vOrder}}, [2]int{uStride, vStride}, points)
}

func (c *Context) defineMap(shape int, target Enum, axes [2]evaluator.Axis, strides [2]int, points []float32) {
	if !c.inRange("map target", target, firstMapTargets[shape], state.EvalTargets) {
		return
	}
	kind := target - firstMapTargets[shape]
	components := mapKinds[kind].initial.Components
	needed := components
	for i, axis := range axes {
		if axis.From == axis.To || axis.Order < 1 || axis.Order > evaluator.MaxOrder || strides[i] < components || strides[i] > maxStride {
			c.fail(InvalidValue, "a domain from %v to %v, an order of %d or a stride of %d is not valid", axis.From, axis.To, axis.Order, strides[i])
			return
		}
		needed += (axis.Order - 1) * strides[i]
	}
	switch {
	case c.state.Texture.Active != 0:
		c.fail(InvalidOperation, "maps are defined with texture unit 0 active")
	case len(points) < needed:
		c.fail(InvalidOperation, "the control points: %d numbers are needed, and there are %d", needed, len(points))
	default:
		c.evaluators.maps[shape][kind] = evaluator.New(axes, components, points, strides)
	}
}

// getMap returns a map's Coeff, Order or Domain. After an error it returns nil.
//
//gl:command
func (c *Context) getMap(target, name Enum) (values []float32) {
	shape := curves
	if target >= Map2Color4 {
		shape = surfaces
	}
	if !c.inRange("map target", target, firstMapTargets[shape], state.EvalTargets) || !c.inRange("parameter name", name, Coeff, 3) {
		return nil
	}
	m := c.evaluators.at(shape, int(target-firstMapTargets[shape]))
	if name == Coeff {
		for _, point := range m.Points {
			values = append(values, point[:m.Components]...)
		}
		return values
	}
	for _, axis := range m.Axes[:shape+1] {
		if name == Order {
			values = append(values, float32(axis.Order))
		} else {
			values = append(values, axis.From, axis.To)
		}
	}
	return values
}

// EvalCoord1 adds the vertex that the enabled curves give at u. The current values do not change.
func (c *Context) EvalCoord1(u float32) {
	if !c.compiling || !c.record(func(c *Context) { c.evaluate(curves, u, 0) }) {
		c.evaluate(curves, u, 0)
	}
}

// EvalCoord2 adds the vertex that the enabled surfaces give at u and v.
func (c *Context) EvalCoord2(u, v float32) {
	if !c.compiling || !c.record(func(c *Context) { c.evaluate(surfaces, u, v) }) {
		c.evaluate(surfaces, u, v)
	}
}

func (c *Context) evaluate(shape int, u, v float32) {
	enabled := &c.state.Eval.Map1
	if shape == surfaces {
		enabled = &c.state.Eval.Map2
	}
	values := &c.evaluators.values
	var evaluated shaders.AttributeSet
	for kind, on := range enabled {
		if !on {
			continue
		}
		a := mapKinds[kind].attribute
		value, alongU, alongV := c.evaluators.at(shape, kind).At(u, v)
		values[a], evaluated = value, evaluated|1<<a
		if a == shaders.Position && shape == surfaces && c.state.Eval.AutoNormal {
			values[shaders.Normal], evaluated = evaluator.Normal(value, alongU, alongV), evaluated|1<<shaders.Normal
		}
	}
	if !evaluated.Has(shaders.Position) {
		return
	}
	others := evaluated &^ (1 << shaders.Position)
	for a := range others.All {
		c.evaluators.saved[a] = c.state.Current[a]
		v := &values[a]
		c.setCurrent(a, v[0], v[1], v[2], v[3])
	}
	c.addVertex(values[shaders.Position])
	for a := range others.All {
		c.state.Current[a] = c.evaluators.saved[a]
	}
}

func init() { queries[MaxEvalOrder] = constant(evaluator.MaxOrder) }
