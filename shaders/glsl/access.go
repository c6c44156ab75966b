package glsl

import (
	"slices"
	"strings"
)

// index checks base[index] (sections 5.5 to 5.7).
func (p *parser) index(base, index *expression) *expression {
	t, root := base.typ, base.variable
	if t.class != classArray && !t.isMatrix() && !t.isVector() {
		failAt(index.at, "only arrays, matrices and vectors can be indexed, not %s", t)
	}
	if index.typ != intType {
		failAt(index.at, "an index must be an int, not %s", index.typ)
	}
	part, count := t.parts()
	switch {
	case t.isUnsized() && base.kind != exprVariable:
		failAt(index.at, "an array that has no size can be indexed only by its name")
	case index.kind == exprConstant:
		if t.isUnsized() {
			count = longestArray(root)
		}
		n := int(int32(index.constant[0].Bits[0]))
		if n < 0 || n >= count {
			failAt(index.at, "the index %d is outside %s, whose last is %d", n, t, count-1)
		}
		if base.kind == exprVariable {
			root.reach = max(root.reach, n+1)
			root.wholeUses--
		}
	case t.isUnsized():
		failAt(index.at, "`%s` must be declared with a size before it has an index that is not constant", root.name)
	case root != nil && !t.isVector():
		root.indexedDynamically = true
	}
	return p.finish(&expression{kind: exprIndex, typ: part, at: base.at, variable: root, args: []*expression{base, index}})
}

// longestArray returns the most elements that an array with no size may come to have.
func longestArray(v *variable) int {
	if v.builtIn != nil {
		return textureCoords
	}
	return maxTypeSize / v.typ.element.size
}

// member checks base.name.
func (p *parser) member(base *expression, name token) *expression {
	e := &expression{at: base.at, variable: base.variable, args: []*expression{base}}
	index, found := base.typ.fieldByName[name.Text]
	switch {
	case found:
		e.kind, e.field, e.typ = exprField, index, base.typ.fields[index].typ
	case base.typ.isVector():
		e.kind, e.swizzle = exprSwizzle, swizzleOf(base.typ, name)
		e.typ = vectorOf(base.typ.column.Kind, len(e.swizzle))
	default:
		failAt(name.Position, "%s has no member `%s`", base.typ, name.Text)
	}
	return p.finish(e)
}

func swizzleOf(t *dataType, name token) []uint8 {
	for _, letters := range [...]string{"xyzw", "rgba", "stpq"} {
		if len(name.Text) <= 4 && strings.Trim(name.Text, letters[:t.column.Size]) == "" {
			components := make([]uint8, len(name.Text))
			for i := range components {
				components[i] = uint8(strings.IndexByte(letters, name.Text[i]))
			}
			return components
		}
	}
	failAt(name.Position, "`%s` is no swizzle of %s: pick up to four of its components from one of xyzw, rgba and stpq", name.Text, t)
	return nil
}

// method checks base.name(args), which can only be an array's length.
func (p *parser) method(base *expression, name token, args []*expression) *expression {
	p.need120(name.Position, "a method such as length()")
	switch {
	case name.Text != "length" || base.typ.class != classArray:
		failAt(name.Position, "%s has no method `%s`", base.typ, name.Text)
	case len(args) > 0:
		failAt(name.Position, "length() takes no arguments")
	case base.typ.isUnsized():
		failAt(name.Position, "length() needs an array that was declared with a size")
	}
	length := literal(base.at, p.folder.Int(int32(base.typ.length)))
	if base.hasEffects {
		return node(&expression{kind: exprSequence, typ: intType, at: base.at, args: []*expression{base, length}})
	}
	return length
}

// write checks that an expression is an l-value (section 5.8), and notes that it is assigned.
func (p *parser) write(e *expression) {
	root := e.variable
	switch {
	case root == nil:
		failAt(e.at, "only a variable, or a part of one, can be assigned")
	case root.readOnly:
		failAt(e.at, "the %s `%s` is read-only here", root.storage, root.name)
	case e.typ.hasSampler:
		failAt(e.at, "a sampler cannot be assigned")
	case e.typ.isUnsized():
		failAt(e.at, "`%s` cannot be assigned whole, since it has no size", root.name)
	case e.typ.class == classArray:
		p.need120(e.at, "assigning a whole array")
	}
	for part := e; part.kind != exprVariable; part = part.args[0] {
		for i, component := range part.swizzle {
			if slices.Contains(part.swizzle[:i], component) {
				failAt(e.at, "a swizzle that repeats a component cannot be assigned")
			}
		}
	}
	root.writes++
}
