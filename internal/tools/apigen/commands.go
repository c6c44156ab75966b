package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/methods"
)

const (
	commandsFile     = "commands_gen.go"
	commandDirective = "//gl:command"
)

// command is an unexported method of Context that carries the command directive.
type command struct {
	methods.Func
	listable bool
}

func capitalise(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// contextMethods returns the hand-written methods of Context: the exported ones and the commands.
func contextMethods(root string) (exported []methods.Func, commands []command, err error) {
	funcs, err := methods.Parse(filepath.Join(root, "legacygl"), commandsFile)
	if err != nil {
		return nil, nil, err
	}
	for _, f := range funcs {
		if f.Receiver != "*Context" {
			continue
		}
		if f.Name == capitalise(f.Name) {
			exported = append(exported, f)
			continue
		}
		at := slices.IndexFunc(f.Doc, func(line string) bool { return strings.HasPrefix(line, commandDirective) })
		if at < 0 {
			continue
		}
		option := strings.TrimSpace(strings.TrimPrefix(f.Doc[at], commandDirective))
		if option != "" && option != "list" {
			return nil, nil, fmt.Errorf("%s: %s: unknown option %q", f.File, f.Name, option)
		}
		for f.Doc = f.Doc[:at]; len(f.Doc) > 0 && f.Doc[len(f.Doc)-1] == "//"; {
			f.Doc = f.Doc[:len(f.Doc)-1]
		}
		commands = append(commands, command{f, option == "list"})
	}
	return exported, commands, nil
}

func commandsSource(commands []command) *source {
	s := newSource("legacygl/" + commandsFile)
	for _, c := range commands {
		s.mayImport(c.Imports...)
		c.write(s)
	}
	return s
}

func (c command) sliceParams() []methods.Var {
	return slices.DeleteFunc(slices.Clone(c.Params), func(p methods.Var) bool {
		return !p.IsVariadic() && !strings.HasPrefix(p.Type, "[]")
	})
}

func (c command) write(s *source) {
	name := capitalise(c.Name)
	for i, line := range c.Doc {
		if text, ok := strings.CutPrefix(line, "// "); ok && i == 0 {
			line = "// " + capitalise(text)
		}
		s.line("%s", line)
	}
	c.Params = slices.Clone(c.Params)
	for i := range c.Params {
		if c.Params[i].Name == "_" || c.Params[i].Name == "" {
			c.Params[i].Name = fmt.Sprint("unused", i)
		}
	}
	args := methods.Forward(c.Params)
	s.line("func (c *Context) %s%s {", name, c.Signature())
	if c.listable {
		c.writeRecording(s, fmt.Sprintf("c.record(func(c *Context) { c.%s(%s) })", name, args))
	}
	if len(c.Results) == 0 {
		s.line("if c.outsideBeginEnd() {\nc.%s(%s)\n}", c.Name, args)
	} else {
		s.line("if c.outsideBeginEnd() {\nreturn c.%s(%s)\n}\n%s", c.Name, args, c.refusal())
	}
	s.line("}\n")
}

// writeRecording clones slices into new variables, so that the caller's never escape.
// slices.Clone will not do: its result may share the argument's pointer.
func (c command) writeRecording(s *source, record string) {
	cloned := c.sliceParams()
	if len(cloned) == 0 {
		s.line("if c.compiling && %s {\n%s\n}", record, c.refusal())
		return
	}
	s.line("if c.compiling {")
	for _, p := range cloned {
		s.line("%s := append(%s(nil), %[1]s...)", p.Name, strings.Replace(p.Type, "...", "[]", 1))
	}
	s.line("if %s {\n%s\n}\n}", record, c.refusal())
}

func (c command) refusal() string {
	zeros := make([]string, len(c.Results))
	for i, r := range c.Results {
		zeros[i] = zeroValue(r.Type)
	}
	return "return " + strings.Join(zeros, ", ")
}

func zeroValue(typ string) string {
	switch {
	case typ == "bool":
		return "false"
	case typ == "string":
		return `""`
	case typ == "error", typ == "unsafe.Pointer", strings.HasPrefix(typ, "[]"), strings.HasPrefix(typ, "*"):
		return "nil"
	case typ == "Value", typ == "Data", strings.HasPrefix(typ, "["):
		return typ + "{}"
	case typ == "Enum", typ == "Name", strings.HasPrefix(typ, "int"), strings.HasPrefix(typ, "uint"), strings.HasPrefix(typ, "float"):
		return "0"
	}
	return "*new(" + typ + ")"
}
