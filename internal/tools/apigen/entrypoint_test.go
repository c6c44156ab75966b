package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
)

func TestListsAreCopiedWithTheRegistrysLengths(t *testing.T) {
	p, err := profile.Load()
	if err != nil {
		t.Fatal(err)
	}
	lists := 0
	for _, c := range p.CommandsOf(p.Linked()) {
		bytes := listItemBytes(c.Name)
		if bytes == 0 || p.Canonical(c.Name) != c {
			continue
		}
		lists++
		got, want := fmt.Sprint("count*", bytes/4), c.Params[len(c.Params)-1].Len
		if strings.TrimSuffix(got, "*1") != strings.TrimSuffix(want, "*1") {
			t.Errorf("%s copies %s numbers, want %s", c.Name, got, want)
		}
	}
	if want := 8 + 9 + 2; lists != want { // Vectors, matrices and the parameters of ARB programs.
		t.Errorf("%d commands have a list, want %d", lists, want)
	}
}
