package main

import (
	"cmp"
	"fmt"
	"strings"
)

const headerName = "vulkan_gen.h"

const headerStart = `#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#define VKAPI_PTR __stdcall
#else
#define VKAPI_PTR
#endif
`

// header has the C types and the function tables.
func (a *api) header() *source {
	s := newSource(headerName)
	s.line("%s", headerStart)
	a.cConstants(s)
	for _, t := range a.inEither.types {
		switch t.kind {
		case typedefKind, flagsKind:
			s.line("typedef %s %s;", t.base, t.name)
		case enumKind:
			s.line("typedef int32_t %s;", t.name)
		case dispatchableKind:
			s.line("typedef uintptr_t %s;", t.name)
		case handleKind:
			s.line("typedef uint64_t %s;", t.name)
		case functionKind:
			s.line("typedef void *%s;", t.name)
		}
	}
	for _, t := range a.inEither.types {
		if t.members != nil {
			cStruct(s, t)
		}
	}
	s.line("\ntypedef void (VKAPI_PTR *PFN_vkVoidFunction)(void);")
	for _, c := range append([]command{a.commands[instanceTable.lookUp], a.commands[deviceTable.lookUp]}, a.inEither.commands...) {
		s.line("typedef %s (VKAPI_PTR *PFN_%s)(%s);", c.result, c.name, strings.Join(cDeclarations(c.parameters), ", "))
	}
	for _, t := range tables {
		a.cTable(s, t)
	}
	return s
}

func (a *api) cConstants(s *source) {
	s.line("enum {")
	for _, c := range a.inC.constants {
		s.line("\t%s = %s,", c.name, c.value)
	}
	for _, t := range a.inC.types {
		if t.structureType != "" {
			s.line("\t%s = %s,", t.structureType, a.constants[t.structureType].value)
		}
	}
	s.line("};\n")
}

func cStruct(s *source, t *vkType) {
	keyword := "struct"
	if t.kind == unionKind {
		keyword = "union"
	}
	s.line("\ntypedef %s %s {", keyword, t.name)
	for _, member := range t.members {
		if member.typeName == t.name { // The typedef is not yet known.
			member.typeName = keyword + " " + t.name
		}
		s.line("\t%s;", member.cDeclaration())
	}
	s.line("} %s;", t.name)
}

func (a *api) cTable(s *source, t table) {
	s.line("\ntypedef struct {")
	if t.handleType != "" {
		s.line("\t%s handle;", t.handleType)
	}
	for _, c := range a.inEither.commandsOf(t) {
		s.line("\tPFN_%s %s;", c.name, c.field())
	}
	s.line("} %s_functions;", t.name)
}

// field returns the command's name in its table.
func (c command) field() string { return strings.TrimPrefix(c.name, "vk") }

func (v variable) cType() string { return cmp.Or(scalars[v.typeName].inC, v.typeName) }

func (v variable) cDeclaration() string {
	text := v.cType() + " " + strings.Repeat("*", v.pointers) + v.name
	if v.isConst {
		text = "const " + text
	}
	if v.length > 0 {
		text += fmt.Sprintf("[%d]", v.length)
	}
	return text
}

func cDeclarations(variables []variable) (all []string) {
	for _, v := range variables {
		all = append(all, v.cDeclaration())
	}
	return all
}
