package model

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestUTF16WithNoMarkIsNamedAsTheCause(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		for name, text := range map[string]string{"a.obj": tentOBJ, "a.stl": tentSTL, "a.ply": tentPLY, "a.txt": tentPLY} {
			_, err := parse(name, inUTF16(text, order))
			if err == nil || !strings.Contains(err.Error(), unmarkedUTF16) {
				t.Errorf("%s in %v gives %v", name, order, err)
			}
		}
		folder := writeFiles(t, map[string]string{"a.mtl": inUTF16("newmtl red\nKd 1 0 0\n", order)})
		m := mustParse(t, filepath.Join(folder, "a.obj"), "mtllib a.mtl\n"+tentOBJ)
		if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], unmarkedUTF16) {
			t.Errorf("a library in %v gives %q", order, m.Warnings)
		}
	}
}

func TestNamesResolveInEveryEncoding(t *testing.T) {
	for encoding, c := range map[string]struct {
		name, mark string
		order      binary.ByteOrder
	}{
		"UTF-8": {name: "été"}, "marked": {name: "été", mark: "\uFEFF"}, "Latin-1": {name: "\xe9t\xe9"},
		"UTF-16LE": {"été", "\uFEFF", binary.LittleEndian}, "UTF-16BE": {"été", "\uFEFF", binary.BigEndian},
	} {
		t.Run(encoding, func(t *testing.T) {
			if err := os.Mkdir(filepath.Join(t.TempDir(), c.name), 0o700); err != nil {
				t.Skip("the file system refuses such a name:", err)
			}
			encode := func(text string) string {
				text = c.mark + strings.ReplaceAll(text, "NAME", c.name)
				if c.order == nil {
					return text
				}
				return inUTF16(text, c.order)
			}
			folder := writeFiles(t, map[string]string{c.name + ".mtl": encode("newmtl NAME\nKd 1 0 0\nmap_Kd NAME.png\n"), c.name + ".png": greyPNG()})
			m := mustParse(t, filepath.Join(folder, "a.obj"), encode("mtllib NAME.mtl\nusemtl NAME\n"+tentOBJ))
			if got := m.Parts[0].Material; got.Diffuse != (Vector{1}) || got.Texture == nil || m.Warnings != nil {
				t.Errorf("got %+v and %q", got, m.Warnings)
			}
		})
	}
}
