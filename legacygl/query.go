package legacygl

import "maps"

// queryTable gives the answer to each name that Get takes.
type queryTable map[Enum]func(c *Context) Value

// queries is the one table behind every Get. Each topic's file adds its rows.
var queries = queryTable{}

func addQueries(rows queryTable) { maps.Copy(queries, rows) }

func constant(values ...float64) func(*Context) Value {
	return func(*Context) Value { return numbers(values...) }
}

// get returns a piece of state. It stands for GetBooleanv, GetIntegerv, GetFloatv and GetDoublev.
//
//gl:command
func (c *Context) get(name Enum) Value {
	if query, ok := queries[name]; ok {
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
