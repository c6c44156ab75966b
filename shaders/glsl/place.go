package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// place is a variable, or a part of one, whose indices have been evaluated.
type place struct {
	// typ is the part's type, before any components are picked.
	typ   *dataType
	lanes []lane
	at    offset
	// swizzle, unless it is nil, picks components of a vector. Then component, unless it is nil, picks one of those.
	swizzle   []uint8
	component *ir.Value
}

func (l *lowering) newPlace(t *dataType, newLane func(index int, shape laneShape) lane) place {
	l.step(t.size)
	p := place{typ: t, lanes: make([]lane, t.lanes)}
	for i, shape := range appendShapes(nil, t, 1) {
		p.lanes[i] = newLane(i, shape)
	}
	return p
}

// holding returns a place that has a value for good.
func (l *lowering) holding(t *dataType, v value) place {
	p := l.newPlace(t, func(_ int, shape laneShape) lane {
		return &valueLane{values: make(value, shape.length), isSampler: shape.typ.hasSampler}
	})
	l.store(p, v)
	return p
}

// allocate returns a place that can be assigned.
func (l *lowering) allocate(t *dataType, indexedDynamically bool) place {
	return l.newPlace(t, func(_ int, shape laneShape) lane {
		if shape.typ.hasSampler { // Only a call sets these, once.
			return &valueLane{values: make(value, shape.length), isSampler: true}
		}
		v := &variableLane{column: shape.typ.column, stored: make([]bool, shape.length)}
		if indexedDynamically {
			v.array = l.NewVariable(v.column, shape.length)
		} else {
			v.cells = make([]*ir.Variable, shape.length)
		}
		return v
	})
}

func (p place) field(index int) place {
	f := p.typ.fields[index]
	return place{typ: f.typ, lanes: p.lanes[f.lane : f.lane+f.typ.lanes], at: p.at}
}

func (p place) swizzled(components []uint8) place {
	picked := make([]uint8, len(components))
	for i, component := range components {
		if picked[i] = component; p.swizzle != nil {
			picked[i] = p.swizzle[component]
		}
	}
	p.swizzle = picked
	return p
}

// element indexes an array, a matrix or a vector. An index that is out of bounds stays within the variable.
func (l *lowering) element(p place, index *ir.Value) place {
	part, count := p.typ.parts()
	if p.swizzle != nil {
		count = len(p.swizzle)
	}
	constant := min(max(int(int32(index.Bits[0])), 0), count-1)
	switch {
	case p.typ.isVector() && index.IsConstant():
		return p.swizzled([]uint8{uint8(constant)})
	case p.typ.isVector():
		p.component = index
		return p
	}
	p.typ, p.at = part, p.at.scaled(l, count)
	switch {
	case index.IsConstant():
		p.at.fixed += constant
	case p.at.dynamic == nil:
		p.at.dynamic = index
	default:
		p.at.dynamic = l.add(p.at.dynamic, index)
	}
	return p
}

// eachColumn visits the columns of a place in order.
func (l *lowering) eachColumn(p place, visit func(lane, offset)) {
	l.step(1)
	switch {
	case p.typ.class == classStruct:
		for i := range p.typ.fields {
			l.eachColumn(p.field(i), visit)
		}
	case p.typ.class == classArray || p.typ.isMatrix():
		part, count := p.typ.parts()
		p.typ, p.at = part, p.at.scaled(l, count)
		for range count {
			l.eachColumn(p, visit)
			p.at.fixed++
		}
	case p.typ != voidType:
		visit(p.lanes[0], p.at)
	}
}

func (l *lowering) load(p place) value {
	v := make(value, 0, p.typ.size)
	l.eachColumn(p, func(from lane, at offset) { v = append(v, from.load(l, at)) })
	if p.swizzle != nil {
		v[0] = l.Swizzle(v[0], p.swizzle...)
	}
	if p.component != nil {
		vector := v[0]
		v[0] = l.Swizzle(vector, 0)
		for i := 1; i < vector.Type.Size; i++ {
			isThis := l.Apply(ir.OpEqual, p.component, l.Int(int32(i)))
			v[0] = l.Apply(ir.OpSelect, isThis, l.Swizzle(vector, uint8(i)), v[0])
		}
	}
	return v
}

func (l *lowering) store(p place, v value) {
	if index := p.component; index != nil {
		p.component = nil
		old := l.load(p)[0]
		numbers := l.Constant(ir.Type{Kind: ir.Int, Size: old.Type.Size}, ir.Bits{0, 1, 2, 3})
		v = value{l.Apply(ir.OpSelect, l.Apply(ir.OpEqual, index, numbers), v[0], old)}
	}
	if swizzle := p.swizzle; swizzle != nil {
		p.swizzle = nil
		v = value{l.Insert(l.load(p)[0], v[0], swizzle...)}
	}
	l.eachColumn(p, func(to lane, at offset) {
		switch to := to.(type) {
		case *variableLane:
			to.store(l, at, v[0])
		case *valueLane:
			to.values[at.fixed] = v[0]
		}
		v = v[1:]
	})
}
