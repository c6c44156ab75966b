package main

import (
	"os"
	"regexp"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
	"github.com/fixedfunc/glvk/legacygl"
)

func TestMain(m *testing.M) { headless.Main(m) }

// The registry's group GetPName lists only some of the names that Get takes. The differential
// test asks Mesa about all the others.
func TestEveryQueryInTheRegistryIsAnswered(t *testing.T) {
	p, err := profile.Load()
	if err != nil {
		t.Fatal(err)
	}
	text, _ := os.ReadFile(registry.Path)
	queries := map[string]bool{}
	for _, match := range regexp.MustCompile(`<enum [^>]*name="(\w+)"[^>]*group="[^"]*\bGetPName\b`).FindAllSubmatch(text, -1) {
		queries[string(match[1])] = true
	}
	c, count := headless.New(t, 4, 4), 0
	for _, e := range p.EnumsOf(p.Implemented()) {
		if queries[e.Name] {
			if count++; c.Get(legacygl.Enum(e.Value())).Len() == 0 {
				t.Errorf("%s: %v", e.Name, c.Err())
			}
		}
	}
	if count < 250 {
		t.Errorf("the registry gave only %d queries", count)
	}
}
