package legacygl

import "maps"

// queryTable gives the answer to each name that Get takes.
type queryTable map[Enum]func(c *Context) Value

// queries is the one table behind every Get. Each topic's file adds its rows.
var queries = queryTable{}

func addQueries(rows queryTable) { maps.Copy(queries, rows) }

// get returns a piece of state. It stands for GetBooleanv, GetIntegerv, GetFloatv and GetDoublev.
//
//gl:command
func (c *Context) get(name Enum) Value {
	if query, ok := queries[name]; ok {
		return query(c)
	}
	c.failEnum("state name", name)
	return Value{}
}
