package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/support/glsupport"
	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// firstOpcode follows those that queue.h has.
const firstOpcode = 3

// libglSources writes the drop-in library's C entry points, which put their arguments in a queue,
// and the Go table that hands those to package gl.
func libglSources(p *profile.Profile) []*source {
	c, table := newSource("internal/dropin/queue/commands_gen.c"), newSource("internal/dropin/queue/commands_gen.go")
	table.mayImport("unsafe", module+"/legacygl/gl")
	c.line("#include \"queue.h\"\n")
	writeParameterLength(c, p)
	writeShortListSlots(c)
	table.line("// commands has a function for each opcode of the queue.\nvar commands = [...]func(a *arguments) uint64{")
	table.line("func(*arguments) uint64 { return 0 }, // NOTHING")
	table.line("describeArrays,\nelement,")
	exported, opcodes := map[string]bool{}, map[string]int{}
	linked, goNames := p.CommandsOf(p.Linked()), namesInGo(p)
	for _, command := range linked {
		exported[command.Name] = true
		if p.Canonical(command.Name) == command {
			f := gogl.Describe(command)
			opcode := firstOpcode + len(opcodes)
			opcodes[command.Name] = opcode
			writeEntryPoint(c, f, opcode)
			f.Name = goNames[command]
			if command.Name == "glGetAttachedObjectsARB" { // Its handles have 32 bits in C, and more in package gl.
				f = gogl.Describe(p.Commands["glGetAttachedShaders"])
			}
			writeDispatch(table, f)
		}
	}
	table.line("}")
	writeOpcodes(table, opcodes)
	c.line("ALIASES(")
	for _, command := range linked {
		if canonical := p.Canonical(command.Name); canonical != command {
			c.line("ALIAS(%s, %s)", command.Name, canonical.Name)
		}
	}
	c.line(")")
	for _, name := range sortedSet(slices.Collect(maps.Keys(p.Commands)), profile.UnregisteredCommands) {
		if !exported[name] {
			c.line("LINK_ONLY(%s)", name)
		}
	}
	return []*source{c, table}
}

// currentValueCommand matches commands that, in the fixed pipeline, do the same inside Begin and End as outside.
var currentValueCommand = regexp.MustCompile(`^gl(?:(?:Color|SecondaryColor|Normal|TexCoord|MultiTexCoord)[1-4]|FogCoord)u?[bsifd]v?$`)

// writeOpcodes writes what package queue must know to look ahead.
func writeOpcodes(table *source, opcodes map[string]int) {
	table.line("\nconst opBegin, opEnd = %d, %d\n", opcodes["glBegin"], opcodes["glEnd"])
	table.line("var setsCurrentValue = [len(commands)]bool{")
	for _, name := range slices.Sorted(maps.Keys(opcodes)) {
		if currentValueCommand.MatchString(name) {
			table.line("%d: true, // %s", opcodes[name], name)
		}
	}
	table.line("}")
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

// ownFunctions names the queue's functions for the commands that concern the window system, or call C.
var ownFunctions = map[string]string{
	"Finish": "finish", "Flush": "flush", "Viewport": "viewport", "GetString": "getString",
	"DebugMessageCallback": "debugMessageCallback",
}

func writeDispatch(table *source, f gogl.Function) {
	args := make([]string, len(f.Params))
	for i, p := range f.Params {
		switch {
		case p.Type == "bool":
			args[i] = fmt.Sprintf("a[%d] != 0", i)
		case f.Name == "DebugMessageCallback":
			args[i] = fmt.Sprintf("uintptr(a[%d])", i)
		case p.Type == "float32" || p.Type == "float64" || cType(p.Type) == cPointer:
			args[i] = fmt.Sprintf("*(*%s)(unsafe.Pointer(&a[%d]))", p.Type, i)
		default:
			args[i] = fmt.Sprintf("%s(a[%d])", p.Type, i)
		}
	}
	call := fmt.Sprintf("%s(%s)", cmp.Or(ownFunctions[f.Name], "gl."+f.Name), strings.Join(args, ", "))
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
