package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/support/glsupport"
	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// libglSources writes the drop-in library's C entry points, which put their arguments in a queue,
// and the Go table that hands those to package gl.
func libglSources(p *profile.Profile) []*source {
	c, table := newSource("internal/dropin/queue/commands_gen.c"), newSource("internal/dropin/queue/commands_gen.go")
	table.mayImport("unsafe", module+"/legacygl/gl")
	c.line("#include \"queue.h\"\n")
	writeParameterLength(c, p)
	table.line("// commands has a function for each opcode of the queue.\nvar commands = [...]func(a *arguments) uint64{")
	table.line("func(*arguments) uint64 { return 0 }, // NOTHING")
	exported, opcode := map[string]bool{}, 1
	linked, goNames := p.CommandsOf(p.Linked()), namesInGo(p)
	for _, command := range linked {
		exported[command.Name] = true
		if p.Canonical(command.Name) == command {
			f := gogl.Describe(command)
			writeEntryPoint(c, f, opcode)
			f.Name = goNames[command]
			writeDispatch(table, f)
			opcode++
		}
	}
	table.line("}")
	for _, command := range linked {
		if canonical := p.Canonical(command.Name); canonical != command {
			c.line("ALIAS(%s, %s)", command.Name, canonical.Name)
		}
	}
	for _, name := range sortedSet(slices.Collect(maps.Keys(p.Commands)), profile.UnregisteredCommands) {
		if !exported[name] {
			c.line("LINK_ONLY(%s)", name)
		}
	}
	return []*source{c, table}
}

// namesInGo gives each canonical command a function of package gl. That of a later version, such as
// glColorMaski, is there only under an extension's name.
func namesInGo(p *profile.Profile) map[*registry.Command]string {
	names := map[*registry.Command]string{}
	for _, f := range gogl.Functions(p) {
		if canonical := p.Canonical(f.Command.Name); "gl"+f.Name == canonical.Name || names[canonical] == "" {
			names[canonical] = f.Name
		}
	}
	return names
}

// glxStubsSource writes a symbol for each command of GLX that has no entry point.
func glxStubsSource(root string) (*source, error) {
	names, err := registry.GLXCommands()
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadFile(filepath.Join(root, "internal/dropin/glx/entries_linux.c"))
	if err != nil {
		return nil, err
	}
	written := regexp.MustCompile(`glX\w+`).FindAllString(string(entries), -1)
	c := newSource("internal/dropin/glx/unsupported_gen_linux.c")
	c.line("#include \"../queue/queue.h\"\n")
	for _, name := range sortedSet(names, profile.UnregisteredGLXCommands) {
		if !slices.Contains(written, name) {
			c.line("LINK_ONLY(%s)", name)
		}
	}
	return c, nil
}

func sortedSet(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

func writeParameterLength(c *source, p *profile.Profile) {
	lengths := map[uint64]int{}
	for _, e := range p.EnumsOf(p.Linked()) {
		if count, _ := glsupport.ParameterShape(glenum.Enum(e.Value())); count > 1 {
			lengths[e.Value()] = count
		}
	}
	c.line("static int parameter_length(uint32_t name) {\n\tswitch (name) {")
	for _, name := range slices.Sorted(maps.Keys(lengths)) {
		c.line("\tcase %#x: return %d;", name, lengths[name])
	}
	c.line("\t}\n\treturn 1;\n}\n")
}

// cType returns the C type that has a Go type's size and way of being passed.
func cType(goType string) string {
	switch {
	case goType == "":
		return "void"
	case goType == "unsafe.Pointer" || goType == "DebugProc" || goType[0] == '*':
		return "const void *"
	}
	if special, ok := map[string]string{"bool": "uint8_t", "float32": "float", "float64": "double", "int": "intptr_t"}[goType]; ok {
		return special
	}
	return goType + "_t"
}

// copiedLength returns how many elements of a pointer are copied into the queue, at most and as
// an expression. It returns zero for memory that the command must see in place.
func copiedLength(command *registry.Command, p registry.Param) (most int, expression string) {
	if !p.Type.Const || p.Type.Pointers != 1 || p.Type.Base == "void" {
		return 0, ""
	}
	if count, err := strconv.Atoi(p.Len); err == nil && !strings.Contains(command.Name, "Pointer") {
		return count, p.Len
	}
	if p.Len == "COMPSIZE(pname)" {
		return 4, "parameter_length(pname)"
	}
	return 0, ""
}

// mustRunAtOnce lists the commands with no result and no pointer that still cannot wait in the queue.
var mustRunAtOnce = []string{"glArrayElement", "glDrawArrays", "glFinish", "glFlush"}

func writeEntryPoint(c *source, f gogl.Function, opcode int) {
	name := f.Command.Name
	onlyKeepsAddress := !strings.HasPrefix(name, "glGet") && strings.HasSuffix(strings.TrimSuffix(name, "EXT"), "Pointer")
	queued := f.Result == "" && !slices.Contains(mustRunAtOnce, name)
	var params, stores []string
	slots := len(f.Params)
	for i, p := range f.Params {
		typ := cType(p.Type)
		if p.Name == "a" { // That is the name of the command's slots.
			p.Name = "alpha"
		}
		params = append(params, strings.TrimSuffix(typ+" ", "* ")+map[bool]string{true: "*"}[strings.HasSuffix(typ, "*")]+p.Name)
		most, length := copiedLength(f.Command, f.Command.Params[i])
		switch {
		case most > 0:
			element := cType(p.Type[1:])
			stores = append(stores, fmt.Sprintf("a[%d].pointer = copy(a + %d, %s, %s * sizeof(%s));", i, slots, p.Name, length, element))
			slots += (most*cSizes[element] + 7) / 8
		case typ == "const void *":
			stores, queued = append(stores, fmt.Sprintf("a[%d].pointer = %s;", i, p.Name)), queued && onlyKeepsAddress
		case typ == "float" || typ == "double":
			stores = append(stores, fmt.Sprintf("a[%d].as_%s = %s;", i, typ, p.Name))
		default:
			stores = append(stores, fmt.Sprintf("a[%d].integer = %s;", i, p.Name))
		}
	}
	if len(params) == 0 {
		params = []string{"void"}
	}
	c.line("%s %s(%s) {", cType(f.Result), name, strings.Join(params, ", "))
	stores = append(stores, fmt.Sprintf("commit(a, %d, %d);", opcode, slots))
	c.line("\tslot *a = enqueue(%d);\n\t%s", slots, strings.Join(stores, " "))
	if f.Result != "" {
		c.line("\treturn (%s)run_queue();", cType(f.Result))
	} else if !queued {
		c.line("\trun_queue();")
	}
	c.line("}\n")
}

var cSizes = map[string]int{
	"uint8_t": 1, "int8_t": 1, "uint16_t": 2, "int16_t": 2, "uint32_t": 4, "int32_t": 4, "float": 4, "double": 8,
}

// concernWindow names the queue's own functions for the commands that the window system must know of.
var concernWindow = map[string]string{"Finish": "finish", "Flush": "flush", "Viewport": "viewport"}

func writeDispatch(table *source, f gogl.Function) {
	args := make([]string, len(f.Params))
	for i, p := range f.Params {
		switch {
		case p.Type == "bool":
			args[i] = fmt.Sprintf("a[%d] != 0", i)
		case p.Type == "DebugProc":
			args[i] = fmt.Sprintf("debugProc(uintptr(a[%d]))", i)
		case p.Type == "float32" || p.Type == "float64" || cType(p.Type) == "const void *":
			args[i] = fmt.Sprintf("*(*%s)(unsafe.Pointer(&a[%d]))", p.Type, i)
		default:
			args[i] = fmt.Sprintf("%s(a[%d])", p.Type, i)
		}
	}
	call := fmt.Sprintf("%s(%s)", cmp.Or(concernWindow[f.Name], "gl."+f.Name), strings.Join(args, ", "))
	switch {
	case f.Result == "":
		call += "; return 0"
	case f.Result == "bool":
		call = "return fromBool(" + call + ")"
	case f.Result == "unsafe.Pointer":
		call = "return uint64(uintptr(" + call + "))"
	case f.Result[0] == '*':
		call = "return uint64(uintptr(unsafe.Pointer(" + call + ")))"
	default:
		call = "return uint64(" + call + ")"
	}
	table.line("func(a *arguments) uint64 { %s },", call)
}
