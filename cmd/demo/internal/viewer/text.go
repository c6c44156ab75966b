package viewer

import (
	"image"
	"strings"
	"unicode"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// strokes is a font of lines on a grid that is 4 wide and 6 high. Each word is a path of x and y digits.
var strokes = map[rune]string{
	'A': "0004264440 0242", 'B': "00063645443303 3342413000", 'C': "4536160501103041", 'D': "00062644422000",
	'E': "46060040 0333", 'F': "460600 0333", 'G': "45361605011030414323", 'H': "0006 4046 0343", 'I': "1636 2620 1030",
	'J': "4641301001", 'K': "0006 460340", 'L': "060040", 'M': "0006234640", 'N': "00064046", 'O': "100105163645413010",
	'P': "00063645443303", 'Q': "100105163645413010 2240", 'R': "00063645443303 2340", 'S': "453616050413334241301001",
	'T': "0646 2620", 'U': "060110304146", 'V': "062046", 'W': "0610233046", 'X': "0046 0640", 'Y': "062346 2320", 'Z': "06460040",
	'0': "100105163645413010 1234", '1': "152620 1030", '2': "05163645440040", '3': "05163645443323 334241301001", '4': "30360242",
	'5': "4606043443413000", '6': "36160501103041423303", '7': "064610", '8': "13040516364544331302011030414233", '9': "10304145361605041343",
	'.': "2021", ',': "2110", ':': "2122 2425", '-': "1333", '_': "0040", '/': "0046", '(': "36252130", ')': "16252110",
	'"': "1614 3634", '?': "05163645442322 2021", ' ': "",
}

// DrawText writes lines in capitals, on a dark panel at the top left of a framebuffer of some size.
func DrawText(g *gl.Context, size image.Point, lines []string) {
	const advance, lineHeight, margin = 6, 10, 5
	scale := float32(max(size.Y/400, 1)) * 1.5
	g.PushAttrib(gl.AllAttribBits)
	defer g.PopAttrib()
	g.Viewport(0, 0, size.X, size.Y)
	g.MatrixMode(gl.Projection)
	g.LoadIdentity()
	g.Ortho(0, float64(size.X), float64(size.Y), 0, -1, 1)
	g.MatrixMode(gl.Modelview)
	g.LoadIdentity()
	g.Translate(0.5, 0.5, 0)
	g.Scale(scale, scale, 1)
	longest := 0
	for _, line := range lines {
		longest = max(longest, len([]rune(line)))
	}
	g.Enable(gl.Blend)
	g.BlendFunc(gl.SrcAlpha, gl.OneMinusSrcAlpha)
	g.Color4(0, 0, 0, 0.55)
	g.Rect(-1, -1, float32(2*margin+advance*longest), float32(2*margin+lineHeight*len(lines)-4))
	g.Color3(0.95, 0.95, 0.95)
	g.LineWidth(scale * 0.8)
	for row, line := range lines {
		for column, letter := range []rune(line) {
			paths, known := strokes[unicode.ToUpper(letter)]
			if !known {
				paths = strokes['?']
			}
			for path := range strings.FieldsSeq(paths) {
				g.Begin(gl.LineStrip)
				for ; len(path) >= 2; path = path[2:] {
					g.Vertex2(float32(margin+advance*column+int(path[0]-'0')), float32(margin+lineHeight*row+6-int(path[1]-'0')))
				}
				g.End()
			}
		}
	}
}
