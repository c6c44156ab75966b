package legacygl

import (
	"maps"
	"math"
	"sync"

	"github.com/fixedfunc/glvk/internal/core/state"
)

// queryTable gives the answer to each name that Get takes.
type queryTable map[Enum]func(c *Context) Value

// queries is the one table behind every Get. Each topic's file adds its rows.
var queries = queryTable{}

func addQueries(rows queryTable) { maps.Copy(queries, rows) }

// queryIndex finds a row of the table several times as fast as the map does. Every name fits 16 bits.
type queryIndex struct {
	places [math.MaxUint16 + 1]uint16
	rows   []queryRow // the first is empty
}

type queryRow struct {
	value func(c *Context) Value
	stack func(c *Context) *state.Stack // if the value is the matrix on top of one
}

// stackTops has the stack of each name that stands for a matrix as it is stored.
var stackTops = map[Enum]func(c *Context) *state.Stack{}

var indexedQueries = sync.OnceValue(func() *queryIndex {
	index := &queryIndex{rows: make([]queryRow, 1, 1+len(queries))}
	for name, row := range queries {
		index.places[name] = uint16(len(index.rows))
		index.rows = append(index.rows, queryRow{row, stackTops[name]})
	}
	return index
})

// row returns an empty one for a name that is not in the table.
func (index *queryIndex) row(name Enum) queryRow {
	if name > math.MaxUint16 {
		return queryRow{}
	}
	return index.rows[index.places[name]]
}

func constant(values ...float64) func(*Context) Value {
	return func(*Context) Value { return numbers(values...) }
}

// get returns a piece of state. It stands for GetBooleanv, GetIntegerv, GetFloatv and GetDoublev.
//
//gl:command
func (c *Context) get(name Enum) Value {
	if query := c.queries.row(name).value; query != nil {
		return query(c)
	}
	if on, known := c.capability(name); known {
		return booleans(on)
	}
	return c.noValue("state name", name)
}

// noValue fails a query.
func (c *Context) noValue(argument string, value Enum) Value {
	c.failEnum(argument, value)
	return Value{}
}
