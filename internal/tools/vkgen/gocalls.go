package main

import (
	"fmt"
	"slices"
	"strings"
)

// goCalls has the functions that fill the tables, and a method of its table for each command that Go calls.
func (a *api) goCalls() *source {
	s := newSource("calls_gen.go")
	s.line("package native\n\n/*\n#include %q", headerName)
	for _, t := range tables {
		a.cFill(s, t)
	}
	s.line("")
	for _, c := range a.inGo.commands {
		cTrampoline(s, c)
	}
	s.line("*/\nimport \"C\"\n")
	s.goImports()
	for _, t := range tables {
		s.line("\nfunc (t %sCalls) fill(lookUp C.PFN_%s) { C.fill_%s(t.functions, lookUp) }", capitalised(t.name), t.lookUp, t.name)
		for _, c := range a.inGo.commandsOf(t) {
			a.goMethod(s, c)
		}
	}
	return s
}

func (a *api) cFill(s *source, t table) {
	handle := "table->handle"
	if t.handleType == "" {
		handle = "0"
	}
	s.line("\nstatic void fill_%s(%[1]s_functions *table, PFN_%s look_up) {", t.name, t.lookUp)
	for _, c := range a.inEither.commandsOf(t) {
		s.line("\ttable->%s = (PFN_%s)look_up(%s, %[2]q);", c.field(), c.name, handle)
	}
	s.line("}")
}

// cTrampoline is there because cgo cannot call through a function pointer.
func cTrampoline(s *source, c command) {
	declarations := slices.Insert(cDeclarations(c.parameters), 0, "PFN_"+c.name+" f")
	var names []string
	for _, p := range c.parameters {
		names = append(names, p.name)
	}
	statement := "f(" + strings.Join(names, ", ") + ")"
	if c.result != "void" {
		statement = "return " + statement
	}
	s.line("static %s call_%s(%s) { %s; }", c.result, c.name, strings.Join(declarations, ", "), statement)
}

func (a *api) goMethod(s *source, c command) {
	function := "t.functions." + c.field()
	arguments := []string{function}
	var parameters, preparations []string
	if c.result == "VkResult" && vendorSuffix.MatchString(c.name) {
		preparations = append(preparations, "if "+function+" == nil {\nreturn vk.ErrorExtensionNotPresent\n}")
	}
	for _, p := range c.parameters {
		switch p.typeName {
		case c.table().handleType:
			arguments = append(arguments, "t.functions.handle")
		case allocator:
			arguments = append(arguments, "nil")
		default:
			parameters = append(parameters, p.name+" "+a.goType(p))
			arguments = append(arguments, p.toC())
		}
		if a.types[p.typeName].structureType != "" {
			preparations = append(preparations, fmt.Sprintf("%s.SType = %[1]s.structureType()", p.name))
		}
	}
	result, call := "", fmt.Sprintf("C.call_%s(%s)", c.name, strings.Join(arguments, ", "))
	if c.result != "void" {
		result = a.goTypeName(a.types[c.result])
		call = fmt.Sprintf("return %s(%s)", result, call)
	}
	s.line("\n// %s calls %s.", goName(c.name), c.name)
	s.line("func (t %sCalls) %s(%s) %s {", capitalised(c.table().name), goName(c.name), strings.Join(parameters, ", "), result)
	s.line("%s\n}", strings.Join(append(preparations, call), "\n"))
}

// toC converts a Go parameter to cgo's type.
func (v variable) toC() string {
	switch {
	case v.cType() == "void":
		return v.name
	case v.pointers > 0:
		return fmt.Sprintf("(%sC.%s)(unsafe.Pointer(%s))", strings.Repeat("*", v.pointers), v.cType(), v.name)
	}
	return fmt.Sprintf("C.%s(%s)", v.cType(), v.name)
}
