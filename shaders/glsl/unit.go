package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// unit is all the shaders of one stage, joined.
type unit struct {
	*budget
	stage ir.Stage
	// globals has the unit's own record of each, merged from the shaders'. Active has those that main can reach, in order.
	globals  map[string]*variable
	declared []*variable
	active   []*variable
	// bodies are by signature, and entries are the functions that run: the startups, and then main.
	bodies       map[string]*function
	functions    []*function
	entries      []*function
	allInvariant bool
}

func newUnit(stage ir.Stage, work *budget) *unit {
	return &unit{budget: work, stage: stage, globals: map[string]*variable{}, bodies: map[string]*function{}}
}

func (u *unit) add(shader *Shader) {
	u.spend(len(shader.globals) + len(shader.functions))
	for _, v := range shader.globals {
		if v.builtIn != nil && v.storage == storageConst {
			continue // These are folded, and may differ between the devices that compiled two shaders.
		}
		if earlier := u.globals[v.name]; earlier != nil {
			merge(earlier, v, u.budget)
			continue
		}
		own := *v
		u.globals[v.name] = &own
		u.declared = append(u.declared, &own)
	}
	for _, f := range shader.functions {
		if u.bodies[f.signature] != nil {
			failAt(f.at, "%s is defined in two %s shaders", f, u.stage)
		}
		u.bodies[f.signature] = f
	}
	u.allInvariant = u.allInvariant || shader.allInvariant
	u.functions = append(u.functions, shader.functions...)
	u.entries = append(u.entries, shader.startup)
}

// merge adds to a global what another declaration of it says (section 4.3).
func merge(into, other *variable, work *budget) {
	work.spend(min(len(into.initial), len(other.initial)))
	sameBits := func(a, b *ir.Value) bool {
		return a.Bits == b.Bits || a.Type.Kind == ir.Float && a.Bits.Floats() == b.Bits.Floats()
	}
	into.typ = commonType(into, other)
	switch {
	case into.storage != other.storage && max(into.storage, other.storage) != storageConst:
		failAt(other.at, "`%s` is a %s in one shader and a %s in another", into.name, into.storage, other.storage)
	case into.invariant != other.invariant && into.builtIn == nil, into.centroid != other.centroid:
		failAt(other.at, "the declarations of `%s` disagree about invariant or centroid", into.name)
	case into.initial != nil && other.initial != nil && !slices.EqualFunc(into.initial, other.initial, sameBits):
		failAt(other.at, "the %s `%s` has different initialisers in two shaders", into.storage, into.name)
	case into.computed && (other.computed || other.initial != nil), other.computed && into.initial != nil:
		failAt(other.at, "`%s` has initialisers in two shaders, so they must be constant", into.name)
	}
	if into.initial == nil {
		into.initial = other.initial
	}
	if other.storage == storagePlain {
		into.storage, into.readOnly = storagePlain, false // A constant of that name is folded into its own shader.
	}
	into.computed = into.computed || other.computed
	into.indexedDynamically = into.indexedDynamically || other.indexedDynamically
	into.reach = max(into.reach, other.reach)
	into.wholeUses += other.wholeUses
	into.writes += other.writes
}

// commonType returns the type of two declarations of a global. An array may have its size in only one.
func commonType(a, b *variable) *dataType {
	if a.typ.is(b.typ) {
		return a.typ
	}
	if a.typ.isUnsized() {
		a, b = b, a
	}
	switch {
	case !b.typ.isUnsized() || a.typ.class != classArray || !a.typ.element.is(b.typ.element):
		failAt(b.at, "the %s `%s` has different types in two shaders: %s and %s", a.storage, a.name, a.typ, b.typ)
	case b.reach > a.typ.length:
		failAt(b.at, "the %s `%s` is %s in one shader, but has the index %d in another", a.storage, a.name, a.typ, b.reach-1)
	}
	return a.typ
}

// finish checks the whole stage, and finds what main can reach.
func (u *unit) finish() {
	main := u.bodies["main"]
	switch {
	case main == nil:
		fail("no %s shader defines main", u.stage)
	case u.stage == ir.Vertex && !u.writes("gl_Position"):
		fail("the vertex shader does not write gl_Position")
	case u.writes("gl_FragColor") && u.writes("gl_FragData"):
		fail("the fragment shaders may write gl_FragColor or gl_FragData, but not both")
	}
	u.entries = append(u.entries, main)
	calls := callGraph{unit: u, finished: map[*function]bool{}, used: map[string]bool{}}
	for _, f := range u.entries {
		calls.visit(f, 0)
	}
	for _, v := range u.declared {
		if v.used = calls.used[v.name]; v.used {
			u.active = append(u.active, v)
		}
	}
	// Recursion is an error even where it cannot run (section 6.1).
	for _, f := range u.functions {
		calls.visit(f, 0)
	}
}

func (u *unit) writes(name string) bool { return u.globals[name] != nil && u.globals[name].writes > 0 }

// callGraph walks from functions to those that they call.
type callGraph struct {
	*unit
	// finished is false for a function whose visit is under way.
	finished map[*function]bool
	used     map[string]bool
}

func (g *callGraph) visit(f *function, depth int) {
	switch finished, seen := g.finished[f]; {
	case finished:
		return
	case seen:
		failAt(f.at, "%s calls itself, and GLSL has no recursion", f)
	case depth > maxInlinedDepth:
		failAt(f.at, "calls nest more than %d deep", maxInlinedDepth)
	}
	g.finished[f] = false
	g.spend(len(f.uses) + len(f.calls))
	for _, v := range f.uses {
		g.used[v.name] = true
	}
	for _, called := range f.calls {
		g.spend(len(called.parameters))
		if body := g.bodies[called.signature]; body != nil {
			checkAgreement(body, called)
			g.visit(body, depth+1)
		}
	}
	g.finished[f] = true
}
