// Package program holds GLSL's shader and program objects, and ARB programs.
package program

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Executable is what one successful link made, with the present values of its uniforms.
// Only those ever change. As with a buffer's bytes, it is for the application to order
// one context's change and another's use.
type Executable struct {
	*glsl.Program
	// Values has a vector for each slot.
	Values []ir.Bits

	// elements has one for each location. Those of an array are neighbours.
	elements       []Element
	firstLocations map[string]int
}

// NewExecutable gives a program's uniforms their locations and first values.
func NewExecutable(linked *glsl.Program) *Executable {
	e := &Executable{Program: linked, Values: slices.Clone(linked.Initial), firstLocations: map[string]int{}}
	for i := range linked.Uniforms {
		u := &linked.Uniforms[i]
		if u.Slot < 0 {
			continue
		}
		e.firstLocations[u.Name] = len(e.elements)
		for index := range u.Length {
			slots := e.Values[u.Slot+index*u.Columns : u.Slot+u.Length*u.Columns]
			e.elements = append(e.elements, Element{u, slots})
		}
	}
	return e
}

// bytesOf returns about how much memory an executable of a program takes.
func bytesOf(linked *glsl.Program) int {
	const (
		instructionBytes = 2 * int(unsafe.Sizeof(ir.Value{}))
		slotBytes        = 2*int(unsafe.Sizeof(ir.Bits{})) + int(unsafe.Sizeof(Element{}))
	)
	total := len(linked.Uniforms)*entryBytes + len(linked.Initial)*slotBytes
	for _, shader := range linked.Stages {
		if shader != nil {
			total += shader.Size * instructionBytes
		}
	}
	return total
}

func (e *Executable) bytes() int {
	if e == nil {
		return 0
	}
	return bytesOf(e.Program)
}

// UniformLocation returns the location of a uniform, or of an element such as "weights[2]", or else -1.
func (e *Executable) UniformLocation(name string) int {
	if first, ok := e.firstLocations[name]; ok {
		return first
	}
	array, index, ok := cutIndex(name)
	first, known := e.firstLocations[array]
	if !ok || !known {
		return -1
	}
	if u := e.elements[first].Uniform; !u.IsArray || index >= u.Length {
		return -1
	}
	return first + index
}

// cutIndex takes apart a name that ends with an index, in decimal with no sign or leading zero.
func cutIndex(name string) (array string, index int, ok bool) {
	bracket := strings.LastIndexByte(name, '[')
	if bracket < 0 || !strings.HasSuffix(name, "]") {
		return "", 0, false
	}
	digits := name[bracket+1 : len(name)-1]
	index, err := strconv.Atoi(digits)
	return name[:bracket], index, err == nil && index >= 0 && strconv.Itoa(index) == digits
}

// Element returns what a location refers to, or nil.
func (e *Executable) Element(location int) *Element {
	if location < 0 || location >= len(e.elements) {
		return nil
	}
	return &e.elements[location]
}

// AttributeLocation returns the generic attribute of an active attribute variable, or -1.
func (e *Executable) AttributeLocation(name string) int {
	at := slices.IndexFunc(e.Attributes, func(a glsl.Attribute) bool { return a.Name == name })
	if at < 0 {
		return -1
	}
	return e.Attributes[at].Location
}

// Samplers yields the image unit and the target of each sampler that a stage reads.
func (e *Executable) Samplers(yield func(unit int, target ir.Target) bool) {
	for _, shader := range e.Stages {
		if shader == nil {
			continue
		}
		for _, s := range shader.Samplers {
			if !yield(int(e.Values[s.Unit][0]), s.Target) {
				return
			}
		}
	}
}

// SamplerConflict returns why the samplers forbid a draw, or "" (GL 2.1 §2.15.4).
// As in Mesa, a shadow sampler may share a unit with a plain one of its target.
func (e *Executable) SamplerConflict() string {
	var (
		taken   [ir.ImageUnitCount]bool
		targets [ir.ImageUnitCount]ir.Target
	)
	for unit, target := range e.Samplers {
		if taken[unit] && targets[unit] != target {
			return fmt.Sprintf("samplers of different types use texture unit %d", unit)
		}
		taken[unit], targets[unit] = true, target
	}
	return ""
}
