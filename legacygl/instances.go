package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// DrawArraysInstanced is DrawArrays for each of some instances. No display list can hold it.
func (c *Context) DrawArraysInstanced(mode Enum, first, count, instances int) {
	if c.mayDrawInstances(instances) && c.takeRun(mode, first, count) {
		c.drawFromArrays(instances)
	}
}

// DrawElementsInstanced is DrawElements for each of some instances. No display list can hold it.
func (c *Context) DrawElementsInstanced(mode Enum, count int, typ Enum, indices Data, instances int) {
	c.DrawElementsInstancedBaseVertex(mode, count, typ, indices, instances, 0)
}

// DrawElementsInstancedBaseVertex is DrawElementsInstanced with a base added to each index.
// The arrays that have a divisor ignore the base.
func (c *Context) DrawElementsInstancedBaseVertex(mode Enum, count int, typ Enum, indices Data, instances, base int) {
	if c.mayDrawInstances(instances) && c.takeIndices(mode, count, typ, indices, base) {
		c.drawFromArrays(instances)
	}
}

func (c *Context) mayDrawInstances(instances int) bool {
	switch {
	case c.compiling:
		c.fail(InvalidOperation, "instances cannot be drawn while a display list is compiled")
	case instances < 0 || instances > math.MaxInt32:
		c.fail(InvalidValue, "%d is not a valid number of instances", instances)
	default:
		return true
	}
	return false
}

// elementOfInstance returns what an instance takes from an array that has a divisor.
func (v *vertexArray) elementOfInstance(a shaders.Attribute, instance int) int {
	return int(uint32(instance) / v.divisors[a-shaders.Generic0])
}

// drawInstances repeats the draw in progress. The instance's number, and its element of each array
// that has a divisor, are current values meanwhile. So short instances merge, as other draws do.
func (c *Context) drawInstances(instances int, perInstance shaders.AttributeSet) {
	s, current := &c.arrays, &c.state.Current
	if s.primitives.Complete() == 0 {
		return
	}
	var saved [shaders.GenericCount]linear.Vec4
	for a := range perInstance.All {
		saved[a-shaders.Generic0] = current[inputOf(a)]
		s.located.Enabled &^= 1 << inputOf(a)
	}
	for instance, ok := 0, c.prepareDraw(&s.located, &s.primitives); ok && instance < instances; instance++ {
		current[shaders.Instance][0] = float32(instance)
		for a := range perInstance.All {
			current[inputOf(a)] = s.located.Inputs[inputOf(a)].At(s.bound.elementOfInstance(a, instance))
		}
		ok = c.succeeded(c.renderer.Draw(&s.located, &s.primitives))
	}
	current[shaders.Instance][0] = 0
	for a := range perInstance.All {
		current[inputOf(a)] = saved[a-shaders.Generic0]
	}
}
