package translate

// period is the number of indices after which every mode's lowering repeats.
const period = 6

// pattern is the lowering of a mode: index k of the list is vertex
// start[k%period] + k/period*step[k%period].
type pattern struct{ start, step [period]uint32 }

// patterns splits primitives along the diagonals that Mesa uses, so that
// interpolation gives the same pictures.
var patterns = func() (all [2][Polygon + 1]pattern) {
	type six = [period]uint32
	every := func(n uint32) six { return six{n, n, n, n, n, n} }
	all[ProvokingLast] = [...]pattern{
		Points:        {six{0, 1, 2, 3, 4, 5}, every(6)},
		Lines:         {six{0, 1, 2, 3, 4, 5}, every(6)},
		LineLoop:      {six{0, 1, 1, 2, 2, 3}, every(3)},
		LineStrip:     {six{0, 1, 1, 2, 2, 3}, every(3)},
		Triangles:     {six{0, 1, 2, 3, 4, 5}, every(6)},
		TriangleStrip: {six{0, 1, 2, 2, 1, 3}, every(2)},
		TriangleFan:   {six{0, 1, 2, 0, 2, 3}, six{0, 2, 2, 0, 2, 2}},
		Quads:         {six{0, 1, 3, 1, 2, 3}, every(4)},
		QuadStrip:     {six{2, 0, 3, 0, 1, 3}, every(2)},
		Polygon:       {six{1, 2, 0, 2, 3, 0}, six{2, 2, 0, 2, 2, 0}},
	}
	// Rotating a triangle keeps its winding. Lines stay as they are, because
	// their direction decides which end pixel is drawn and where stipple starts.
	rotate := func(v six) six { return six{v[2], v[0], v[1], v[5], v[3], v[4]} }
	for m, p := range all[ProvokingLast] {
		if Mode(m).Topology() == TriangleList {
			p = pattern{rotate(p.start), rotate(p.step)}
		}
		all[ProvokingFirst][m] = p
	}
	return all
}()

// openings holds the start of each mode's lowering, which is all that most draws need.
var openings = func() (all [2][Polygon + 1][32 * period]uint32) {
	for p := range all {
		for m := range all[p] {
			repeat(all[p][m][:], &patterns[p][m], 0)
		}
	}
	return all
}()

// Assemble lowers the vertices from base to base+vertices-1 to a list of
// m.IndexCount(vertices) indices. Triangles keep their winding and have GL's
// provoking vertex where p wants it. Lines are never reversed.
func Assemble[I uint16 | uint32](dst []I, m Mode, p Provoking, vertices int, base I) {
	dst = dst[:m.IndexCount(vertices)]
	if m.isOutline() {
		assembleOutline(dst, m, nil, uint32(base))
		return
	}
	if opening := &openings[p][m]; len(dst) <= len(opening) {
		rebase(dst, opening[:], uint32(base))
	} else {
		repeat(dst, &patterns[p][m], uint32(base))
	}
	if m == LineLoop && len(dst) > 0 {
		dst[len(dst)-1] = base
	}
}

// rebase sets each dst[i] to src[i] + bias, wrapping around.
func rebase[I uint16 | uint32](dst []I, src []uint32, bias uint32) {
	src = src[:len(dst)]
	if rebaseVector(dst, src, bias) {
		return
	}
	for i, index := range src {
		dst[i] = I(index + bias)
	}
}

func repeat[I uint16 | uint32](dst []I, p *pattern, base uint32) {
	round := uint32(0)
	for ; len(dst) >= period; dst, round = dst[period:], round+1 {
		dst[0] = I(base + p.vertex(round, 0))
		dst[1] = I(base + p.vertex(round, 1))
		dst[2] = I(base + p.vertex(round, 2))
		dst[3] = I(base + p.vertex(round, 3))
		dst[4] = I(base + p.vertex(round, 4))
		dst[5] = I(base + p.vertex(round, 5))
	}
	for k := range dst {
		dst[k] = I(base + p.vertex(round, k))
	}
}

func (p *pattern) vertex(round uint32, k int) uint32 { return p.start[k] + round*p.step[k] }

// AssembleElements is Assemble for the listed vertices. It adds bias to each,
// wrapping around.
func AssembleElements[I uint16 | uint32](dst []I, m Mode, p Provoking, elements []uint32, bias uint32) {
	dst = dst[:m.IndexCount(len(elements))]
	if m.IsList(p) {
		rebase(dst, elements, bias)
		return
	}
	if m.isOutline() {
		assembleOutline(dst, m, elements, bias)
		return
	}
	if m == LineLoop && len(dst) > 0 {
		last := len(dst) - 1
		repeatElements(dst[:last], &patterns[p][m], elements, bias)
		dst[last] = I(elements[0] + bias)
		return
	}
	repeatElements(dst, &patterns[p][m], elements, bias)
}

func repeatElements[I uint16 | uint32](dst []I, p *pattern, elements []uint32, bias uint32) {
	round := uint32(0)
	for ; len(dst) >= period; dst, round = dst[period:], round+1 {
		dst[0] = I(bias + elements[p.vertex(round, 0)])
		dst[1] = I(bias + elements[p.vertex(round, 1)])
		dst[2] = I(bias + elements[p.vertex(round, 2)])
		dst[3] = I(bias + elements[p.vertex(round, 3)])
		dst[4] = I(bias + elements[p.vertex(round, 4)])
		dst[5] = I(bias + elements[p.vertex(round, 5)])
	}
	for k := range dst {
		dst[k] = I(bias + elements[p.vertex(round, k)])
	}
}
