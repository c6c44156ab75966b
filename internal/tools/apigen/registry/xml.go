package registry

import (
	"regexp"
	"slices"
	"strings"
)

type document struct {
	Groups []struct {
		Type  string `xml:"type,attr"`
		Enums []struct {
			Name  string `xml:"name,attr"`
			Value string `xml:"value,attr"`
			API   string `xml:"api,attr"`
		} `xml:"enum"`
	} `xml:"enums"`
	Commands []struct {
		Proto  declaration   `xml:"proto"`
		Params []declaration `xml:"param"`
		Alias  reference     `xml:"alias"`
	} `xml:"commands>command"`
	Versions   []featureElement `xml:"feature"`
	Extensions []featureElement `xml:"extensions>extension"`
}

type reference struct {
	Name string `xml:"name,attr"`
}

type declaration struct {
	Name   string `xml:"name"`
	Len    string `xml:"len,attr"`
	Markup string `xml:",innerxml"`
}

type featureElement struct {
	Name      string `xml:"name,attr"`
	Number    string `xml:"number,attr"`
	API       string `xml:"api,attr"`
	Supported string `xml:"supported,attr"`
	Requires  []struct {
		API      string      `xml:"api,attr"`
		Commands []reference `xml:"command"`
		Enums    []reference `xml:"enum"`
	} `xml:"require"`
}

func isDesktop(api string) bool { return api == "" || api == "gl" }

func (d *document) registry() *Registry {
	r := &Registry{Commands: map[string]*Command{}, Enums: map[string]Enum{}}
	for _, group := range d.Groups {
		for _, e := range group.Enums {
			if isDesktop(e.API) {
				r.Enums[e.Name] = Enum{Name: e.Name, Literal: e.Value, Bitmask: group.Type == "bitmask"}
			}
		}
	}
	for _, c := range d.Commands {
		command := &Command{Name: c.Proto.Name, Alias: c.Alias.Name, Result: c.Proto.cType()}
		for _, p := range c.Params {
			command.Params = append(command.Params, Param{Name: p.Name, Type: p.cType(), Len: p.Len})
		}
		r.Commands[command.Name] = command
	}
	for _, v := range d.Versions {
		if isDesktop(v.API) {
			r.Versions = append(r.Versions, v.feature(v.Number))
		}
	}
	for _, e := range d.Extensions {
		if slices.Contains(strings.Split(e.Supported, "|"), "gl") {
			r.Extensions = append(r.Extensions, e.feature(e.Name))
		}
	}
	return r
}

func (e featureElement) feature(name string) Feature {
	f := Feature{Name: name}
	for _, require := range e.Requires {
		commands, enums := &f.Commands, &f.Enums
		if !isDesktop(require.API) {
			commands, enums = &f.ESCommands, &f.ESEnums
		}
		for _, c := range require.Commands {
			*commands = append(*commands, c.Name)
		}
		for _, e := range require.Enums {
			*enums = append(*enums, e.Name)
		}
	}
	return f
}

var tag = regexp.MustCompile(`<[^>]*>`)

func (d declaration) cType() Type {
	before, after, _ := strings.Cut(d.Markup, "<name>")
	c := strings.TrimSpace(tag.ReplaceAllString(before, ""))
	if strings.HasSuffix(after, "]") { // An array parameter is a pointer.
		c += " *"
	}
	base := strings.NewReplacer("const", "", "*", "").Replace(c)
	return Type{
		C:        c,
		Base:     strings.TrimSpace(base),
		Pointers: strings.Count(c, "*"),
		Const:    strings.HasPrefix(c, "const"),
	}
}
