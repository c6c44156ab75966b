package glsl

import (
	"slices"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// locationSet has a bit for each generic attribute.
type locationSet uint32

func locationsOf(first, columns int) locationSet { return (1<<columns - 1) << first }

// placeAttributes gives each active attribute its location. Those that the program has bound may overlap.
func (k *linker) placeAttributes(u *unit) {
	var attributes, unbound []*variable
	var taken locationSet
	for _, v := range u.active {
		if v.storage != storageAttribute {
			continue
		}
		attributes = append(attributes, v)
		switch location, bound := k.options.Locations[v.name]; {
		case v.builtIn != nil:
			k.locations[v.name] = -1
			if v.builtIn.port == ir.InPosition {
				taken |= locationsOf(0, 1)
			}
		case !bound:
			unbound = append(unbound, v)
		case location < 0 || location > ir.AttributeCount-v.typ.columns:
			failAt(v.at, "the %s `%s` does not fit at location %d; the last is %d", v.typ, v.name, location, ir.AttributeCount-1)
		default:
			k.locations[v.name] = location
			taken |= locationsOf(location, v.typ.columns)
		}
	}
	// Matrices go first, since they need neighbouring locations.
	slices.SortStableFunc(unbound, func(a, b *variable) int { return b.typ.columns - a.typ.columns })
	for _, v := range unbound {
		location := 0
		for taken&locationsOf(location, v.typ.columns) != 0 {
			location++
		}
		if location+v.typ.columns > ir.AttributeCount {
			failAt(v.at, "there is no room for the attribute `%s` among the %d locations", v.name, ir.AttributeCount)
		}
		k.locations[v.name] = location
		taken |= locationsOf(location, v.typ.columns)
	}
	for _, v := range attributes {
		k.program.Attributes = append(k.program.Attributes, Attribute{Name: v.name, Type: v.typ.enum, Location: k.locations[v.name]})
	}
}
