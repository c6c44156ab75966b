package glsl

// qualifiers are the words before a variable's type (section 4.3).
type qualifiers struct {
	storage             storage
	centroid, invariant bool
}

var storageWords = map[string]storage{
	"const": storageConst, "uniform": storageUniform, "attribute": storageAttribute, "varying": storageVarying,
}

// acceptKeyword is accept for a word that is only a name in GLSL 1.10.
func (p *parser) acceptKeyword(word string) bool { return p.isKeyword(word) && p.accept(word) }

func (p *parser) qualifiers() (q qualifiers) {
	at := p.peek().Position
	q.invariant = p.acceptKeyword("invariant")
	q.centroid = p.acceptKeyword("centroid")
	if s, found := storageWords[p.peek().Text]; found {
		p.take()
		q.storage = s
	}
	if q.centroid && q.storage != storageVarying {
		failAt(at, "`centroid` must be followed by `varying`")
	}
	return q
}

// seesDeclaration tells a declaration from an expression, which may start with a constructor.
func (p *parser) seesDeclaration() bool {
	word := p.peek().Text
	if _, found := storageWords[word]; found || word == "struct" {
		return true
	}
	if word == "invariant" || word == "centroid" {
		return p.isKeyword(word) || p.namedType(word) != nil
	}
	if p.namedType(word) == nil {
		return false
	}
	ahead := 1
	for open := 0; p.peekAt(ahead).Text != "" && (open > 0 || p.peekAt(ahead).Text == "["); ahead++ {
		switch p.peekAt(ahead).Text {
		case "[":
			open++
		case "]":
			open--
		}
	}
	return p.peekAt(ahead).Text != "("
}

func (p *parser) typeSpecifier() *dataType {
	t := p.namedType(p.peek().Text)
	switch {
	case p.sees("struct"):
		t = p.structSpecifier()
	case t != nil:
		p.require(p.take(), t.needs)
	case basicTypes[p.peek().Text] != nil:
		p.need120(p.peek().Position, "the type "+p.peek().Text)
	default:
		p.unexpected("a type")
	}
	if p.sees("[") {
		p.need120(p.peek().Position, "an array size after a type")
	}
	return p.arraySuffix(t)
}

// arraySuffix reads a size in brackets, if there is one.
func (p *parser) arraySuffix(element *dataType) *dataType {
	at := p.peek().Position
	if !p.accept("[") {
		return element
	}
	if p.accept("]") {
		return p.checkedArray(at, element, 0)
	}
	p.descend()
	defer p.ascend()
	sequences := p.sequences
	size := p.conditional()
	p.expect("]")
	if size.kind != exprConstant || size.typ != intType || p.version >= 120 && p.sequences > sequences {
		failAt(size.at, "the size of an array must be a constant int")
	}
	length := int(int32(size.constant[0].Bits[0]))
	if length <= 0 {
		failAt(size.at, "the size of an array must be positive, not %d", length)
	}
	return p.checkedArray(at, element, length)
}

func (p *parser) checkedArray(at position, element *dataType, length int) *dataType {
	switch {
	case element == voidType:
		failAt(at, "there are no arrays of void")
	case element.class == classArray:
		failAt(at, "there are no arrays of arrays")
	case length > maxTypeSize/element.size:
		failAt(at, "the array is larger than the limit of %d vectors", maxTypeSize)
	}
	return arrayOf(element, length)
}

// structSpecifier reads a struct's definition (section 4.1.8).
func (p *parser) structSpecifier() *dataType {
	p.descend()
	defer p.ascend()
	at := p.take().Position
	var name token
	if !p.sees("{") {
		name = p.identifier()
	}
	p.expect("{")
	t := structOf(name.Text, p.fields())
	if t.depth > maxTypeDepth {
		failAt(at, "structs and arrays nest more than %d deep", maxTypeDepth)
	}
	if name.Text != "" {
		p.declare(name, symbol{typ: t})
	}
	return t
}

func (p *parser) fields() (fields []field) {
	names, size := map[string]bool{}, 0
	for len(fields) == 0 || !p.accept("}") {
		if p.sees("struct") && p.version >= 120 {
			failAt(p.peek().Position, "GLSL 1.20 does not allow a struct to be defined inside another")
		}
		base := p.typeSpecifier()
		for more := true; more; more = p.accept(",") {
			name := p.identifier()
			t := p.arraySuffix(base)
			switch size += t.size; {
			case t == voidType || t.isUnsized():
				failAt(name.Position, "the member `%s` cannot be %s", name.Text, t)
			case names[name.Text]:
				failAt(name.Position, "the struct has two members named `%s`", name.Text)
			case size > maxTypeSize:
				failAt(name.Position, "the struct is larger than the limit of %d vectors", maxTypeSize)
			}
			names[name.Text] = true
			fields = append(fields, field{name: name.Text, typ: t})
		}
		p.expect(";")
	}
	return fields
}
