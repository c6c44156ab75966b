package legacygl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

func debugContext(t *testing.T) *gl.Context {
	c := newContext(t)
	c.Enable(gl.DebugOutput)
	return c
}

func wantLoggedIDs(t *testing.T, c *gl.Context, want ...uint32) {
	t.Helper()
	var got []uint32
	for _, m := range c.GetDebugMessageLog(1000, 1<<20) {
		got = append(got, m.ID)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the log has %v, want %v", got, want)
	}
}

func TestDebugOutputCarriesReasonsAndWarnings(t *testing.T) {
	c := newContext(t)
	var got []gl.DebugMessage
	c.DebugMessageCallback(func(m gl.DebugMessage) {
		got = append(got, m)
		c.Get(0) // An error of the callback's own must not call it again.
	})
	c.PopMatrix()
	c.Enable(gl.DebugOutput)
	c.DepthFunc(gl.Fog)
	c.DepthFunc(gl.Blend)
	c.Enable(gl.Lighting)
	c.Rect(0, 0, 1, 1)
	c.Rect(0, 0, 1, 1)
	c.Finish()
	c.GetError()
	if len(got) != 3 {
		t.Fatal(got)
	}
	want := gl.DebugMessage{
		Source: gl.DebugSourceAPI, Type: gl.DebugTypeError, ID: got[1].ID, Severity: gl.DebugSeverityHigh,
		Text: "DepthFunc: GL_INVALID_ENUM: GL_FOG is not a valid comparison",
	}
	if got[0] != want || got[2].Type != gl.DebugTypeOther || got[2].ID == want.ID || !strings.Contains(got[2].Text, "enable LIGHT0") {
		t.Error(got)
	}
}

func TestControlLastsUntilItsGroupEnds(t *testing.T) {
	const source, marker = gl.DebugSourceApplication, gl.DebugTypeMarker
	c := debugContext(t)
	insert := func() {
		c.DebugMessageInsert(source, marker, 1, gl.DebugSeverityLow, "")
		c.DebugMessageInsert(source, marker, 2, gl.DebugSeverityHigh, "")
		c.DebugMessageInsert(gl.DebugSourceThirdParty, marker, 3, gl.DebugSeverityHigh, "")
	}
	insert()
	wantLoggedIDs(t, c, 2, 3)
	c.DebugMessageControl(source, marker, gl.DontCare, []uint32{1}, true)
	c.PushDebugGroup(source, 7, "group")
	c.DebugMessageControl(source, gl.DontCare, gl.DebugSeverityHigh, nil, false)
	insert()
	wantLoggedIDs(t, c, 7, 1, 3)
	c.DebugMessageControl(gl.DontCare, gl.DontCare, gl.DontCare, nil, false)
	insert()
	c.PopDebugGroup()
	insert()
	wantLoggedIDs(t, c, 7, 1, 2, 3)
}

func TestTheLogAndTheGroupsHaveLimits(t *testing.T) {
	c := debugContext(t)
	room, depth := c.Get(gl.MaxDebugLoggedMessages).Int(0), c.Get(gl.MaxDebugGroupStackDepth).Int(0)
	for id := range room + 5 {
		c.DebugMessageInsert(gl.DebugSourceApplication, gl.DebugTypeOther, uint32(id), gl.DebugSeverityHigh, "abc")
	}
	wantQuery(t, c, gl.DebugNextLoggedMessageLength, 4)
	if got := c.GetDebugMessageLog(9, 11); len(got) != 2 || got[1].ID != 1 {
		t.Error("eleven bytes hold", got)
	}
	wantQuery(t, c, gl.DebugLoggedMessages, room-2)
	c.PopDebugGroup()
	wantErrorCode(t, c, "popping the default group", gl.StackUnderflow)
	for range depth {
		c.PushDebugGroup(gl.DebugSourceApplication, 0, "")
	}
	wantErrorCode(t, c, "pushing too many groups", gl.StackOverflow)
	wantQuery(t, c, gl.DebugGroupStackDepth, depth)
}

func TestALabelGoesWithItsObject(t *testing.T) {
	const n = 5
	c := newContext(t)
	one := []gl.Name{n}
	for kind, object := range map[gl.Enum]struct{ create, remove func() }{
		gl.LabelBuffer:  {func() { c.BindBuffer(gl.ArrayBuffer, n) }, func() { c.DeleteBuffers(one) }},
		gl.Texture:      {func() { c.BindTexture(gl.Texture2D, n) }, func() { c.DeleteTextures(one) }},
		gl.Framebuffer:  {func() { c.BindFramebuffer(gl.Framebuffer, n) }, func() { c.DeleteFramebuffers(one) }},
		gl.Renderbuffer: {func() { c.BindRenderbuffer(gl.Renderbuffer, n) }, func() { c.DeleteRenderbuffers(one) }},
		gl.DisplayList:  {func() { c.NewList(n, gl.Compile); c.EndList() }, func() { c.DeleteLists(n, 1) }},
		gl.LabelQuery:   {func() { c.BeginQuery(gl.SamplesPassed, n) }, func() { c.DeleteQueries(one) }},
	} {
		for range 2 {
			object.create()
			wantFreshLabel(t, c, kind, n)
			object.remove()
		}
		c.ObjectLabel(kind, n, "gone")
		wantErrorCode(t, c, kind.String(), gl.InvalidValue)
	}
	array, shader := name(c.GenVertexArrays), c.CreateShader(gl.VertexShader)
	c.BindVertexArray(array)
	wantFreshLabel(t, c, gl.VertexArray, array)
	wantFreshLabel(t, c, gl.LabelShader, shader)
	wantFreshLabel(t, c, gl.LabelProgram, c.CreateProgram())
	c.ObjectLabel(gl.LabelProgram, shader, "a shader")
	wantErrorCode(t, c, "a shader as a program", gl.InvalidValue)

	fence := c.FenceSync(gl.SyncGPUCommandsComplete, 0)
	c.ObjectPtrLabel(fence, "fence")
	if got, _ := headless.New(t, 1, 1, gl.SharingWith(c)).GetObjectPtrLabel(fence); got != "fence" {
		t.Errorf("another context sees the label %q", got)
	}
}

// wantFreshLabel checks that an object has no label, and takes one.
func wantFreshLabel(t *testing.T, c *gl.Context, kind gl.Enum, object gl.Name) {
	t.Helper()
	before, _ := c.GetObjectLabel(kind, object)
	c.ObjectLabel(kind, object, "label")
	if after, _ := c.GetObjectLabel(kind, object); before != "" || after != "label" {
		t.Errorf("the label of a %v goes from %q to %q (%v)", kind, before, after, c.Err())
	}
}

func TestDebugOutputCarriesAShadersLog(t *testing.T) {
	c := debugContext(t)
	shader := c.CreateShader(gl.FragmentShader)
	c.ShaderSource(shader, "void main() { gl_FragColor = missing; }")
	c.CompileShader(shader)
	got := c.GetDebugMessageLog(9, 1<<20)
	if len(got) != 1 || got[0].Source != gl.DebugSourceShaderCompiler || !strings.Contains(got[0].Text, "missing") {
		t.Error(got)
	}
}
