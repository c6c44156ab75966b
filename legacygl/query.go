package legacygl

import (
	"maps"
	"math"
	"sync"
)

// queryTable gives the answer to each name that Get takes.
type queryTable map[Enum]func(c *Context) Value

// queries is the one table behind every Get. Each topic's file adds its rows.
var queries = queryTable{}

func addQueries(rows queryTable) { maps.Copy(queries, rows) }

// queryIndex finds a row of the table several times as fast as the map does. Every name fits 16 bits.
type queryIndex struct {
	places [math.MaxUint16 + 1]uint16
	rows   []func(c *Context) Value // the first is nil
}

var indexedQueries = sync.OnceValue(func() *queryIndex {
	index := &queryIndex{rows: make([]func(c *Context) Value, 1, 1+len(queries))}
	for name, row := range queries {
		index.places[name] = uint16(len(index.rows))
		index.rows = append(index.rows, row)
	}
	return index
})

// queryNamed returns a row of the table, or nil.
func queryNamed(name Enum) func(c *Context) Value {
	if name > math.MaxUint16 {
		return nil
	}
	index := indexedQueries()
	return index.rows[index.places[name]]
}

func constant(values ...float64) func(*Context) Value {
	return func(*Context) Value { return numbers(values...) }
}

// get returns a piece of state. It stands for GetBooleanv, GetIntegerv, GetFloatv and GetDoublev.
//
//gl:command
func (c *Context) get(name Enum) Value {
	if query := queryNamed(name); query != nil {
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
