package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// kind is what sort of thing a type is.
type kind int

const (
	scalarKind kind = iota // of C, or of a window system
	typedefKind
	enumKind
	flagsKind
	dispatchableKind
	handleKind
	functionKind
	structKind
	unionKind
)

var kinds = map[string]kind{
	"basetype": typedefKind, "enum": enumKind, "bitmask": flagsKind, "handle": handleKind,
	"funcpointer": functionKind, "struct": structKind, "union": unionKind,
}

type vkType struct {
	name          string
	kind          kind
	base          string // of a typedef or of flags
	bits          string // the enum with the bits of flags, if they have any
	members       []variable
	structureType string // the constant that belongs in sType, if there is one
}

// variable is a member or a parameter.
type variable struct {
	name, typeName string
	isConst        bool
	pointers       int
	length         int // zero unless it is an array
}

type command struct {
	name, result string
	parameters   []variable
}

type constant struct{ name, typeName, value string }

// registry has all of Vulkan by name. An alias is an entry of its own.
type registry struct {
	types     map[string]*vkType
	commands  map[string]command
	constants map[string]constant
}

func loadRegistry() (*registry, error) {
	file, err := readXML()
	if err != nil {
		return nil, err
	}
	r := &registry{map[string]*vkType{}, map[string]command{}, map[string]constant{}}
	r.addConstants(file)
	r.addTypes(file.Types)
	r.addCommands(file.Commands)
	return r, nil
}

func (r *registry) addConstants(file *xmlRegistry) {
	aliases := map[string]string{}
	add := func(values []xmlEnum, typeName string, extension int) {
		for _, e := range values {
			value := e.value(cmp.Or(e.Extension, extension))
			switch {
			case !e.isVulkan():
			case e.Alias != "":
				aliases[e.Name] = e.Alias
			case value != "": // An element without one only mentions the constant.
				r.constants[e.Name] = constant{e.Name, cmp.Or(e.Extends, typeName), value}
			}
		}
	}
	for _, group := range file.Enums {
		add(group.Values, group.Name, 0)
	}
	add(file.Versions, "", 0)
	for _, extension := range file.Extensions {
		add(extension.Values, "", extension.Number)
	}
	for name, original := range aliases {
		for aliases[original] != "" {
			original = aliases[original]
		}
		r.constants[name] = constant{name, r.constants[original].typeName, r.constants[original].value}
	}
}

func (e xmlEnum) value(extension int) string {
	const firstOfExtensions, perExtension = 1_000_000_000, 1000
	switch {
	case e.Bit != nil:
		return fmt.Sprintf("1 << %d", *e.Bit)
	case e.Offset != nil:
		return e.Sign + strconv.Itoa(firstOfExtensions+(extension-1)*perExtension+*e.Offset)
	}
	return e.Value
}

func (r *registry) addTypes(types []xmlType) {
	for _, x := range types {
		if !x.isVulkan() || x.Alias != "" {
			continue
		}
		t := &vkType{name: cmp.Or(x.Name, x.InnerName), kind: kinds[x.Category], members: r.variables(x.Members)}
		switch {
		case t.kind == typedefKind || t.kind == flagsKind:
			t.base, t.bits = x.Base, x.Requires
		case t.kind == handleKind && x.Base == "VK_DEFINE_HANDLE":
			t.kind = dispatchableKind
		case t.kind == structKind:
			t.structureType = x.Members[0].Values
		}
		r.types[t.name] = t
	}
	for _, x := range types {
		if original := r.types[x.Alias]; original != nil {
			alias := *original
			alias.name = x.Name
			r.types[x.Name] = &alias
		}
	}
}

func (r *registry) addCommands(commands []xmlCommand) {
	for _, x := range commands {
		if name := x.Prototype.InnerName; x.isVulkan() && x.Alias == "" {
			r.commands[name] = command{name, x.Prototype.Type, r.variables(x.Parameters)}
		}
	}
	for _, x := range commands {
		if original, ok := r.commands[x.Alias]; ok {
			r.commands[x.Name] = command{x.Name, original.result, original.parameters}
		}
	}
}

func (r *registry) variables(elements []xmlVariable) (all []variable) {
	for _, x := range elements {
		if !x.isVulkan() {
			continue
		}
		_, brackets, _ := strings.Cut(x.Punctuation, "[")
		length, _ := strconv.Atoi(cmp.Or(r.constants[x.LengthName].value, strings.Trim(brackets, "] ")))
		all = append(all, variable{
			name: x.InnerName, typeName: x.Type, length: length,
			isConst: strings.HasPrefix(x.Punctuation, "const"), pointers: strings.Count(x.Punctuation, "*"),
		})
	}
	return all
}
