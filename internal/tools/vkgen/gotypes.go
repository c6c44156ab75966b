package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var vendorSuffix = regexp.MustCompile(`_?(KHR|EXT)$`)

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// goName names a type, a command or a constant as vulkan-go would.
func goName(name string) string {
	name = vendorSuffix.ReplaceAllString(name, "")
	words, isConstant := strings.CutPrefix(name, "VK_")
	if !isConstant {
		return name[len("vk"):]
	}
	name = ""
	for word := range strings.SplitSeq(strings.ToLower(words), "_") {
		name += capitalised(word)
	}
	return name
}

// goTypeName gives flags the type of their bits, so that the binding's constants need no conversion.
func (a *api) goTypeName(t *vkType) string {
	switch {
	case t.kind == scalarKind:
		return scalars[t.name].inGo
	case t.kind == functionKind:
		return "unsafe.Pointer"
	case t.kind == typedefKind, t.kind == enumKind && a.bindingEnums[goName(t.name)]:
		return "vk." + goName(t.name)
	case t.kind == flagsKind && t.bits != "":
		return a.goTypeName(a.types[t.bits])
	case t.kind == flagsKind, t.kind == enumKind && strings.Contains(t.name, "FlagBits"):
		return "vk.Flags"
	}
	return goName(t.name)
}

func (a *api) goType(v variable) string {
	name, pointers := a.goTypeName(a.types[v.typeName]), v.pointers
	if v.cType() == "void" {
		name, pointers = "unsafe.Pointer", pointers-1
	}
	name = strings.Repeat("*", pointers) + name
	if v.length > 0 {
		return fmt.Sprintf("[%d]%s", v.length, name)
	}
	return name
}

// goTypes has the constants, and the types that are declared alike on every platform.
func (a *api) goTypes() *source {
	s := newSource("types_gen.go")
	s.line("package native\n")
	s.goImports()
	s.line("\n// The constants that are newer than vulkan-go.\nconst (")
	for _, c := range a.inGo.constants {
		s.line("%s %s = %s", goName(c.name), a.goTypeName(a.types[c.typeName]), c.value)
	}
	s.line(")")
	for _, t := range a.inGo.types {
		switch {
		case t.kind == dispatchableKind:
			declare(s, t, "uintptr")
		case t.kind == handleKind:
			declare(s, t, "uint64")
		case t.kind == enumKind && a.goTypeName(t) == goName(t.name):
			declare(s, t, "int32")
		case t.kind == unionKind:
			a.goUnion(s, t)
		case t.kind == structKind && !a.needsPadding(t):
			a.goStruct(s, t, wide)
		}
	}
	return s
}

func (a *api) needsPadding(t *vkType) bool {
	return slices.Max(a.layoutOfMembers(t, narrowPadded).gaps) > 0
}

// goPadded has the other structs, either with their padding or without it.
func (a *api) goPadded(target abi) *source {
	name, constraint := "unpadded_gen.go", "!("+narrowPaddedPlatforms+")"
	if target == narrowPadded {
		name, constraint = "padded_gen.go", narrowPaddedPlatforms
	}
	s := newSource(name)
	s.line("//go:build %s\n\npackage native\n", constraint)
	s.goImports()
	s.line("\n// These structs need padding where C aligns a uint64 to 8 bytes and Go aligns it to 4.")
	for _, t := range a.inGo.types {
		if t.kind == structKind && a.needsPadding(t) {
			a.goStruct(s, t, target)
		}
	}
	return s
}

func declare(s *source, t *vkType, definition string) {
	s.line("\n// %s is %s.\ntype %[1]s %[3]s", goName(t.name), t.name, definition)
}

func (a *api) goStruct(s *source, t *vkType, target abi) {
	declare(s, t, "struct {")
	for i, gap := range a.layoutOfMembers(t, target).gaps {
		if gap > 0 {
			s.line("_ [%d]byte", gap)
		}
		if i < len(t.members) {
			s.line("%s %s", capitalised(t.members[i].name), a.goType(t.members[i]))
		}
	}
	s.line("}")
	if t.structureType != "" {
		s.line("\nfunc (*%s) structureType() vk.StructureType { return %s }", goName(t.name), a.constants[t.structureType].value)
	}
}

// goUnion writes an array with a method for each member.
func (a *api) goUnion(s *source, t *vkType) {
	l := a.layoutOfMembers(t, wide)
	declare(s, t, fmt.Sprintf("[%d]uint%d", l.size/l.alignment, 8*l.alignment))
	for _, member := range t.members {
		method := capitalised(member.name)
		s.line("\n// %s returns that member of the union.", method)
		s.line("func (u *%s) %s() *%s { return (*%[3]s)(unsafe.Pointer(u)) }", goName(t.name), method, a.goType(member))
	}
}
