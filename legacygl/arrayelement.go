package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// ArrayElement sets the current values from one element of the enabled arrays, and adds its vertex.
func (c *Context) ArrayElement(index int) {
	if index < 0 || index > math.MaxInt32 {
		c.refuse(InvalidValue, "%d is not a valid element", index)
		return
	}
	if !c.locateAll(c.arraysInUse(), index) {
		return
	}
	v := &c.arrays.located
	for a := range (v.Enabled &^ (1 << shaders.Position)).All {
		c.takeElement(a, &v.Inputs[a].Array, index)
	}
	if v.Enabled.Has(shaders.Position) {
		c.takeElement(shaders.Position, &v.Inputs[shaders.Position].Array, index)
	}
}

// takeElement sets an input's current value or, for the position, adds a vertex.
func (c *Context) takeElement(input shaders.Attribute, from *translate.Array, index int) {
	switch x, y, z, w := from.Components(index); input {
	case shaders.Position:
		c.Vertex4(x, y, z, w)
	case shaders.SecondaryColor:
		c.recordOrSetCurrent(input, x, y, z, 1)
	default:
		c.recordOrSetCurrent(input, x, y, z, w)
	}
}

// clientArrays are those whose elements the drop-in library copies itself, the position last.
type clientArrays struct {
	places []winsys.ClientArray
	inputs []clientInput
}

type clientInput struct {
	input  shaders.Attribute
	format translate.Format
}

func (b *binding) ClientArrays() []winsys.ClientArray {
	v, client := b.arrays.bound, &b.arrays.client
	client.places, client.inputs = client.places[:0], client.inputs[:0]
	enabled := v.effective()
	if b.phase != inBeginEnd || b.compiling || enabled&v.instanced != 0 {
		return nil
	}
	for _, set := range [...]shaders.AttributeSet{enabled &^ positionArrays, enabled & positionArrays} {
		for a := range set.All {
			given, data := &v.vertices.Inputs[a], v.pointers[a].data
			if given.Buffer != nil || data.pointer == nil || data.extent != unknownExtent {
				return nil
			}
			client.places = append(client.places, winsys.ClientArray{Start: uintptr(data.pointer), Stride: given.Stride, ElementBytes: given.Bytes()})
			client.inputs = append(client.inputs, clientInput{inputOf(a), given.Format})
		}
	}
	return client.places
}

func (b *binding) AddElement(values []byte) {
	var array translate.Array
	client := &b.arrays.client
	for i := range client.inputs {
		in := &client.inputs[i]
		array.Format, array.Data = in.format, values
		b.Context().takeElement(in.input, &array, 0)
		values = values[client.places[i].ElementBytes:]
	}
}
