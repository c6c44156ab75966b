package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

const cPointer = "const void *"

// cType returns the C type that has a Go type's size and way of being passed.
func cType(goType string) string {
	switch {
	case goType == "":
		return "void"
	case goType == "unsafe.Pointer" || goType == "DebugProc" || goType[0] == '*':
		return cPointer
	}
	if special, ok := map[string]string{"bool": "uint8_t", "float32": "float", "float64": "double", "int": "intptr_t"}[goType]; ok {
		return special
	}
	return goType + "_t"
}

var cSizes = map[string]int{
	"uint8_t": 1, "int8_t": 1, "uint16_t": 2, "int16_t": 2, "uint32_t": 4, "int32_t": 4, "float": 4, "double": 8,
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

// listCommand matches the commands that end in a list of count vectors or matrices of 32-bit numbers.
var listCommand = regexp.MustCompile(`^gl(?:Uniform|Program(?:Env|Local)Parameters|Uniform(Matrix))([1-4])(?:x([2-4]))?[fi]v(?:EXT)?$`)

// listItemBytes returns the size of one item of a listCommand's list, and zero for other commands.
func listItemBytes(command string) int {
	m := listCommand.FindStringSubmatch(command)
	if m == nil {
		return 0
	}
	columns, _ := strconv.Atoi(m[2])
	rows := 1
	if m[3] != "" {
		rows, _ = strconv.Atoi(m[3])
	} else if m[1] == "Matrix" {
		rows = columns
	}
	return 4 * columns * rows
}

// maxListBytes is the longest list that is copied. It keeps a command within queue.c's LONGEST_COMMAND.
const maxListBytes = 192

func writeShortListSlots(c *source) {
	c.line("// short_list_slots is zero for a list that is not copied, whose command then runs at once.")
	c.line("static inline uint32_t short_list_slots(int32_t count, int32_t item_bytes) {")
	c.line("\treturn count > 0 && count <= %d / item_bytes ? (count * item_bytes + 7) / 8 : 0;\n}\n", maxListBytes)
}

// mustRunAtOnce lists the commands with no result and no pointer that still cannot wait in the queue.
var mustRunAtOnce = []string{"glArrayElement", "glDrawArrays", "glDrawArraysInstanced", "glFinish", "glFlush"}

// recalled has the start of each query whose answer may be at hand: see queries.h.
var recalled = map[string]string{
	"glGetBooleanv": "if (recall(GET_BOOLEANS, pname, data)) return;",
	"glGetIntegerv": "if (recall(GET_INTEGERS, pname, data)) return;",
	"glGetFloatv":   "if (recall(GET_FLOATS, pname, data)) return;",
	"glGetDoublev":  "if (recall(GET_DOUBLES, pname, data)) return;",
	"glIsEnabled":   "uint8_t on; if (recall(IS_ENABLED, cap, &on)) return on;",
}

// notes has the start of the commands that elements.h and queries.h must know of. A list may have an End in it.
var notes = map[string]string{
	"glArrayElement": "if (queue_element(i)) return;",
	"glBegin":        "this_thread.in_primitive = 1;",
	"glEnd":          "this_thread.in_primitive = this_thread.knows_arrays = 0;",
	"glCallList":     "this_thread.knows_arrays = 0;",
	"glCallLists":    "this_thread.knows_arrays = 0;",
}

var drawingCommand = regexp.MustCompile(`^gl(?:Begin|End|Vertex[2-4][sifd]v?|Rect[sifd]v?|Draw(?:Arrays|Elements|RangeElements))$`)

func isQuery(command string) bool { return recalled[command] != "" || command == "glGetError" }

// keepsAnswers reports whether a command changes no state but the current values, which are never answered ahead.
func keepsAnswers(command string) bool {
	return isQuery(command) || drawingCommand.MatchString(command) || currentValueCommand.MatchString(command)
}

// entryPoint is the C function of a command, while its parameters are added.
type entryPoint struct {
	params, stores []string
	slots          int
	runsAtOnce     bool
	listItemBytes  int
}

func (e *entryPoint) store(format string, args ...any) {
	e.stores = append(e.stores, fmt.Sprintf(format, args...))
}

func (e *entryPoint) addParameter(f gogl.Function, i int) {
	name, typ := f.Params[i].Name, cType(f.Params[i].Type)
	if name == "a" { // That is the name of the command's slots.
		name = "alpha"
	}
	e.params = append(e.params, strings.Replace(typ+" "+name, "* ", "*", 1))
	most, length := copiedLength(f.Command, f.Command.Params[i])
	switch {
	case typ == cPointer && e.listItemBytes > 0:
		e.store("a[%d].pointer = list ? copy(a + %d, %s, count * %d) : %[3]s;", i, e.slots, name, e.listItemBytes)
	case most > 0:
		element := cType(f.Params[i].Type[1:])
		e.store("a[%d].pointer = copy(a + %d, %s, %s * sizeof(%s));", i, e.slots, name, length, element)
		e.slots += (most*cSizes[element] + 7) / 8
	case typ == cPointer:
		e.store("a[%d].pointer = %s;", i, name)
		e.runsAtOnce = e.runsAtOnce || !onlyKeepsAddress(f.Command.Name)
	case typ == "float" || typ == "double":
		e.store("a[%d].as_%s = %s;", i, typ, name)
	default:
		e.store("a[%d].integer = %s;", i, name)
	}
}

func onlyKeepsAddress(command string) bool {
	return !strings.HasPrefix(command, "glGet") && strings.HasSuffix(strings.TrimSuffix(command, "EXT"), "Pointer")
}

func writeEntryPoint(c *source, f gogl.Function, opcode int) {
	name := f.Command.Name
	e := entryPoint{slots: len(f.Params), runsAtOnce: slices.Contains(mustRunAtOnce, name), listItemBytes: listItemBytes(name)}
	for i := range f.Params {
		e.addParameter(f, i)
	}
	if len(e.params) == 0 {
		e.params = []string{"void"}
	}
	c.line("EXPORTED %s CONVENTION %s(%s) {", cType(f.Result), name, strings.Join(e.params, ", "))
	slots, run := strconv.Itoa(e.slots), "run_queue"
	if !keepsAnswers(name) {
		c.line("\tthis_thread.answers_hold = 0;")
	}
	if start := cmp.Or(recalled[name], notes[name]); start != "" {
		c.line("\t%s", start)
	}
	if isQuery(name) {
		run = "run_query"
	}
	if e.listItemBytes > 0 {
		c.line("\tuint32_t list = short_list_slots(count, %d);", e.listItemBytes)
		slots += " + list"
	}
	e.store("commit(a, %d, %s);", opcode, slots)
	c.line("\tslot *a = enqueue(%s);\n\t%s", slots, strings.Join(e.stores, " "))
	switch {
	case cType(f.Result) == cPointer:
		c.line("\treturn (%s)(uintptr_t)%s();", cPointer, run)
	case f.Result != "":
		c.line("\treturn (%s)%s();", cType(f.Result), run)
	case e.runsAtOnce:
		c.line("\t%s();", run)
	case e.listItemBytes > 0:
		c.line("\tif (list) run_if_synchronous(); else run_queue();")
	case name == "glEnable":
		c.line("\tif (cap == %#x) run_queue(); else run_if_synchronous();", uint32(glenum.DEBUG_OUTPUT_SYNCHRONOUS))
	default:
		c.line("\trun_if_synchronous();")
	}
	c.line("}\n")
}
