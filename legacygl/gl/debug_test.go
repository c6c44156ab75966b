package gl_test

import (
	"testing"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

func TestDebugOutputThroughPointers(t *testing.T) {
	gl.MakeCurrent(headless.New(t, 1, 1))
	defer gl.MakeCurrent(nil)
	gl.Enable(gl.DEBUG_OUTPUT)
	insert := func(length int32) {
		gl.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_MARKER, 1, gl.DEBUG_SEVERITY_HIGH, length, gl.Str("hello\x00"))
	}
	insert(-1)
	insert(2)
	insert(3)
	var lengths [3]int32
	texts := []byte("............")
	count := gl.GetDebugMessageLogARB(3, int32(len(texts)), nil, nil, nil, nil, &lengths[0], &texts[0])
	if count != 2 || lengths != [3]int32{6, 3} || string(texts) != "hello\x00he\x00..." {
		t.Errorf("%d messages of lengths %v: %q", count, lengths, texts)
	}

	var received string
	gl.DebugMessageCallback(func(_, _, _, _ uint32, _ int32, message string, userParam unsafe.Pointer) {
		*(*string)(userParam) = message
	}, unsafe.Pointer(&received))
	insert(4)
	var userParam unsafe.Pointer
	gl.GetPointerv(gl.DEBUG_CALLBACK_USER_PARAM, &userParam)
	if received != "hell" || userParam != unsafe.Pointer(&received) {
		t.Errorf("the callback got %q, and its parameter is %p", received, userParam)
	}
}
