package legacygl

import (
	"math"

	"github.com/fixedfunc/glvk/internal/core/names"
	"github.com/fixedfunc/glvk/vkbackend"
)

type occlusionQuery struct {
	target  Enum
	counter *vkbackend.Counter
}

type occlusionState struct {
	objects names.Table[occlusionQuery]
	active  Name
	target  Enum // of the active query, or zero
}

// genQueries fills a list with unused names of occlusion queries.
//
//gl:command
func (c *Context) genQueries(queries []Name) { generate(c, &c.occlusion.objects, queries) }

// deleteQueries deletes occlusion queries. One that is active ends.
//
//gl:command
func (c *Context) deleteQueries(queries []Name) {
	for _, name := range queries {
		if c.occlusion.objects.Remove(uint32(name)) != nil && name == c.occlusion.active {
			c.endQuery(c.occlusion.target)
		}
	}
}

// isQuery reports whether a name is that of a query that has been begun.
//
//gl:command
func (c *Context) isQuery(name Name) bool { return c.occlusion.objects.Get(uint32(name)) != nil }

func (c *Context) isQueryTarget(target Enum) bool {
	return c.oneOf("query target", target, SamplesPassed, AnySamplesPassed)
}

// beginQuery starts to count the samples that pass the depth test. The target is SamplesPassed,
// or AnySamplesPassed for a result that is one or zero.
//
//gl:command list
func (c *Context) beginQuery(target Enum, name Name) {
	s := &c.occlusion
	if !c.isQueryTarget(target) {
		return
	}
	if name == 0 || s.active != 0 {
		c.fail(InvalidOperation, "the name is zero, or a query is already active")
		return
	}
	q := s.objects.Get(uint32(name))
	if q != nil && q.target != target {
		c.fail(InvalidOperation, "query %d is for %v", name, q.target)
		return
	}
	if q == nil || q.counter.Pending() {
		q = &occlusionQuery{target, new(vkbackend.Counter)}
		s.objects.Set(uint32(name), q)
	}
	q.counter.Samples, s.active, s.target = 0, name, target
	c.recorder().Count(q.counter)
}

// endQuery stops counting.
//
//gl:command list
func (c *Context) endQuery(target Enum) {
	switch {
	case !c.isQueryTarget(target):
	case c.occlusion.target != target:
		c.fail(InvalidOperation, "no query of %v is active", target)
	default:
		c.occlusion.active, c.occlusion.target = 0, 0
		c.recorder().Count(nil)
	}
}

// getQuery returns the CurrentQuery or the QueryCounterBits.
//
//gl:command
func (c *Context) getQuery(target, name Enum) Value {
	switch {
	case !c.isQueryTarget(target):
		return Value{}
	case name == CurrentQuery && target != c.occlusion.target:
		return numbers(0)
	case name == CurrentQuery:
		return mask(uint32(c.occlusion.active))
	case name == QueryCounterBits && target == AnySamplesPassed:
		return numbers(1)
	case name == QueryCounterBits:
		return numbers(31)
	}
	return c.noValue("parameter name", name)
}

// getQueryObject returns the QueryResult, for which it waits, or whether that is QueryResultAvailable.
//
//gl:command
func (c *Context) getQueryObject(query Name, name Enum) Value {
	q := c.occlusion.objects.Get(uint32(query))
	if q == nil || query == c.occlusion.active {
		c.fail(InvalidOperation, "%d is not a query, or is active", query)
		return Value{}
	}
	if !c.inRange("parameter name", name, QueryResult, 2) {
		return Value{}
	}
	done, err := c.recorder().Counted(q.counter, name == QueryResult)
	// After a failure the result counts as there, so that no program waits for it for ever.
	if done = !c.succeeded(err) || done; name == QueryResultAvailable {
		return booleans(done)
	}
	if q.target == AnySamplesPassed {
		return booleans(q.counter.Samples > 0)
	}
	return numbers(int(min(q.counter.Samples, math.MaxInt32)))
}
