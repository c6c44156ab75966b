package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/methods"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// adaptation is the body of a function of package gl: its arguments, converted to its target's types.
type adaptation struct {
	early  []string // Statements that must run before the stack can grow.
	guards []string // Conditions for the call; each sets GL's error when it fails.
	setup  []string
	call   string
}

// operand is an argument that is still to be converted.
type operand struct {
	methods.Var
	length string // For a pointer: a number, or the name of the parameter that counts its elements.
}

func (o operand) isPointer() bool { return o.Type == "unsafe.Pointer" || o.Type[0] == '*' }
func (o operand) element() string { return strings.TrimPrefix(o.Type, "*") }

func (o operand) address() string {
	switch o.Type {
	case "unsafe.Pointer":
		return o.Name
	case "uintptr":
		return "PtrOffset(int(" + o.Name + "))"
	}
	return "unsafe.Pointer(" + o.Name + ")"
}

// operandsOf takes the lengths from the canonical command, for which the registry is most complete.
func operandsOf(f gogl.Function, canonical *registry.Command) []operand {
	operands := make([]operand, len(f.Params))
	for i, p := range canonical.Params {
		length := strings.TrimSuffix(strings.TrimPrefix(p.Len, "COMPSIZE("), ")")
		if at := slices.IndexFunc(canonical.Params, func(q registry.Param) bool { return q.Name == length }); at >= 0 {
			length = f.Params[at].Name
		}
		operands[i] = operand{f.Params[i], length}
	}
	return operands
}

func adapt(f gogl.Function, canonical *registry.Command, t target) (*adaptation, error) {
	a := &adaptation{}
	operands := operandsOf(f, canonical)
	if m := attributeCommand.FindStringSubmatch(strings.TrimPrefix(canonical.Name, "gl")); m != nil {
		normalizes := m[2] == "N" || slices.Contains(normalizedFamilies, m[1])
		operands = a.components(operands, len(t.Params), normalizes)
	}
	var output operand
	if t.result() == "legacygl.Value" {
		output, operands = operands[len(operands)-1], operands[:len(operands)-1]
	}
	if slices.ContainsFunc(t.Params, isSlice) && len(operands) == len(t.Params)+1 {
		operands = dropCount(operands)
	}
	if len(operands) != len(t.Params) {
		return nil, fmt.Errorf("%d arguments for %s%s", len(operands), t.Name, t.Signature())
	}
	args := make([]string, len(operands))
	for i, o := range operands {
		args[i] = a.argument(o, qualify(t.Params[i].Type))
	}
	a.call = t.call(args)
	switch {
	case output.Name != "":
		a.call = fmt.Sprintf("store%s(ctx, %s, %s)", storeKinds[output.element()], output.Name, a.call)
	case f.Result != "":
		a.call = "return " + convert(a.call, t.result(), f.Result)
	}
	return a, nil
}

var storeKinds = map[string]string{
	"bool": "Booleans", "int32": "Integers", "uint32": "Integers", "float32": "Floats", "float64": "Doubles",
}

func isSlice(v methods.Var) bool { return v.IsVariadic() || strings.HasPrefix(v.Type, "[]") }

// dropCount removes the operand that a slice's length replaces.
func dropCount(operands []operand) []operand {
	count := operands[slices.IndexFunc(operands, operand.isPointer)].length
	return slices.DeleteFunc(operands, func(o operand) bool { return o.Name == count })
}

var normalizedFamilies = []string{"Color", "SecondaryColor", "Normal"}

// components spells out an attribute command's vectors, maps its integers and fills in its defaults.
func (a *adaptation) components(operands []operand, want int, normalizes bool) []operand {
	var all []operand
	for _, o := range operands {
		if !o.isPointer() {
			all = append(all, o)
			continue
		}
		n, _ := strconv.Atoi(o.length)
		a.guards = append(a.guards, nonNil(o))
		a.setup = append(a.setup, fmt.Sprintf("%s := (*[%d]%s)(%s)", o.Name, n, o.element(), o.address()))
		for i := range n {
			all = append(all, operand{Var: methods.Var{Name: fmt.Sprintf("%s[%d]", o.Name, i), Type: o.element()}})
		}
	}
	if normalizes {
		for i, o := range all {
			if strings.Contains(o.Type, "int") && o.Name != "index" {
				all[i].Var = methods.Var{Name: "translate.Normalize(" + o.Name + ")", Type: "float32"}
			}
		}
	}
	for len(all) < want {
		value := "0"
		if len(all) == want-1 && want >= 4 {
			value = "1"
		}
		all = append(all, operand{Var: methods.Var{Name: value, Type: "float32"}})
	}
	return all
}

// nonNil tests in line, so that a good pointer costs no call.
func nonNil(o operand) string { return "(" + o.Name + " != nil || rejectNil(ctx))" }

func (a *adaptation) argument(o operand, want string) string {
	switch {
	case want == "legacygl.Data":
		return a.argument(o, "location") + ".data()"
	case want == "location":
		a.early = append(a.early, fmt.Sprintf("%sAt := locate(%s)", o.Name, o.address()))
		return o.Name + "At"
	case want == "...float32" && o.isPointer():
		a.guards = append(a.guards, nonNil(o))
		a.setup = append(a.setup, "var room [4]float32")
		return fmt.Sprintf("parameterValues(&room, legacygl.Enum(pname), %s)...", o.Name)
	case want == "...float32":
		return convert(o.Name, o.Type, "float32")
	case strings.HasPrefix(want, "[]"), strings.HasPrefix(want, "..."):
		a.guards = append(a.guards, fmt.Sprintf("readable(ctx, %s, %s)", o.address(), o.length))
		element, variadic := strings.CutPrefix(strings.TrimPrefix(want, "[]"), "...")
		slice := fmt.Sprintf("unsafe.Slice((*%s)(%s), %s)", element, o.address(), o.length)
		if element == o.element() {
			slice = fmt.Sprintf("unsafe.Slice(%s, %s)", o.Name, o.length)
		}
		if variadic {
			slice += "..."
		}
		return slice
	case strings.HasPrefix(want, "["):
		a.guards = append(a.guards, nonNil(o))
		if !strings.HasSuffix(want, o.element()) {
			return "narrowMatrix(" + o.Name + ")"
		}
		return fmt.Sprintf("*(*%s)(%s)", want, o.address())
	case want == "*unsafe.Pointer" && o.Type != want:
		return fmt.Sprintf("(%s)(%s)", want, o.address())
	case o.isPointer(), want == "T":
		return o.Name
	}
	return convert(o.Name, o.Type, want)
}

func convert(expression, from, to string) string {
	if from == to {
		return expression
	}
	return to + "(" + expression + ")"
}
