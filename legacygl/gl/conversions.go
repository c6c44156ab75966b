package gl

import (
	"fmt"
	"reflect"
	"strings"
	"unsafe"
)

// Ptr returns the address of a slice's first element, or the address that a pointer or a uintptr
// holds. For nil and for an empty slice it returns nil. It panics for any other type.
func Ptr(data any) unsafe.Pointer {
	switch v := reflect.ValueOf(data); v.Kind() {
	case reflect.Invalid:
		return nil
	case reflect.Uintptr:
		return PtrOffset(int(v.Uint()))
	case reflect.Slice:
		if v.Len() == 0 {
			return nil
		}
		return v.UnsafePointer()
	case reflect.Pointer:
		if isPlain(v.Type().Elem()) {
			return v.UnsafePointer()
		}
	}
	panic(fmt.Errorf("gl.Ptr: unsupported type %T; want a slice of numbers, or a pointer to the first one", data))
}

// isPlain reports whether a value holds its numbers itself. It catches gl.Ptr(&slice).
func isPlain(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return isPlain(t.Elem())
	case reflect.Struct:
		return t.NumField() > 0 && isPlain(t.Field(0).Type)
	}
	return t.Kind() >= reflect.Bool && t.Kind() <= reflect.Float64
}

// PtrOffset turns an offset into a buffer object into the pointer that a command takes for it.
// Pass the result straight to the command: Go's runtime does not allow a small integer to stay in a
// variable of a pointer type.
//
//go:nocheckptr
func PtrOffset(offset int) unsafe.Pointer { return unsafe.Add(nil, offset) }

// Str returns the address of a string that ends in "\x00", and panics for one that does not.
func Str(str string) *uint8 {
	if !strings.HasSuffix(str, "\x00") {
		panic(fmt.Errorf(`gl.Str: %q does not end in "\x00"`, str))
	}
	return unsafe.StringData(str)
}

// Strs returns an array of C strings, and a function to call when they are no longer needed.
// It panics if there are none.
func Strs(strs ...string) (cstrs **uint8, free func()) {
	if len(strs) == 0 {
		panic("gl.Strs: no strings")
	}
	pointers := make([]*uint8, len(strs))
	for i, s := range strs {
		pointers[i] = Str(s + "\x00")
	}
	return &pointers[0], func() {} // The collector frees them.
}

// GoStr returns a copy of a C string, such as GetString returns. For nil it returns "".
//
//go:nocheckptr
func GoStr(cstr *uint8) string {
	if cstr == nil {
		return ""
	}
	length := 0
	for *(*uint8)(unsafe.Add(unsafe.Pointer(cstr), length)) != 0 {
		length++
	}
	return string(unsafe.Slice(cstr, length))
}
