package main

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

//go:embed used.txt
var usedList string

// usedNames returns the names in the two sections of used.txt.
func usedNames() (inGo, inC []string) {
	text := regexp.MustCompile(`#.*|\[Go\]`).ReplaceAllString(usedList, "")
	goText, cText, _ := strings.Cut(text, "[C]")
	return strings.Fields(goText), strings.Fields(cText)
}

// selection is a part of the registry. Each type comes after those that it needs.
type selection struct {
	types     []*vkType
	commands  []command
	constants []constant
}

// api is what is to be generated.
type api struct {
	*registry
	inGo, inC    selection
	inEither     selection
	bindingEnums map[string]bool
}

func loadAPI() (*api, error) {
	r, err := loadRegistry()
	if err != nil {
		return nil, err
	}
	inGo, inC := usedNames()
	all := slices.Concat(inGo, inC)
	for _, name := range all {
		if r.types[name] == nil && r.commands[name].name == "" && r.constants[name].name == "" {
			return nil, fmt.Errorf("used.txt names %s, which %s lacks", name, registryPath)
		}
	}
	enums, err := readBindingEnums()
	return &api{r, r.choose(inGo), r.choose(inC), r.choose(all), enums}, err
}

func readBindingEnums() (map[string]bool, error) {
	folder, err := goList("{{.Dir}}", bindingPackage)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(folder, "const.go"))
	enums := map[string]bool{}
	for _, match := range regexp.MustCompile(`(?m)^type (\w+) int32`).FindAllSubmatch(text, -1) {
		enums[string(match[1])] = true
	}
	return enums, err
}

// allocator is the type of a parameter that is always null, and so is left out.
const allocator = "VkAllocationCallbacks"

func (r *registry) choose(names []string) (s selection) {
	seen := map[string]bool{allocator: true}
	var addType func(name string)
	addType = func(name string) {
		t := r.types[name]
		if t == nil || t.kind == scalarKind || seen[name] {
			return
		}
		seen[name] = true
		addType(t.base)
		for _, member := range t.members {
			addType(member.typeName)
		}
		s.types = append(s.types, t)
	}
	for _, name := range names {
		addType(name)
		if c, ok := r.constants[name]; ok {
			s.constants = append(s.constants, c)
		}
		if c, ok := r.commands[name]; ok {
			s.commands = append(s.commands, c)
			addType(c.result)
			for _, parameter := range c.parameters {
				addType(parameter.typeName)
			}
		}
	}
	return s
}

// table is a set of functions that are looked up together.
type table struct {
	name       string
	handleType string // of the object that the functions belong to; the loader has none
	lookUp     string // the command that finds them
}

var (
	loaderTable   = table{"loader", "", "vkGetInstanceProcAddr"}
	instanceTable = table{"instance", "VkInstance", "vkGetInstanceProcAddr"}
	deviceTable   = table{"device", "VkDevice", "vkGetDeviceProcAddr"}
	tables        = []table{loaderTable, instanceTable, deviceTable}
)

func (c command) table() table {
	switch c.parameters[0].typeName {
	case "VkInstance", "VkPhysicalDevice":
		return instanceTable
	case "VkDevice", "VkQueue", "VkCommandBuffer":
		return deviceTable
	}
	return loaderTable
}

func (s selection) commandsOf(t table) []command {
	return slices.DeleteFunc(slices.Clone(s.commands), func(c command) bool { return c.table() != t })
}
