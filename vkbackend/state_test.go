package vkbackend

import (
	"encoding/binary"
	"testing"
	"unsafe"
)

// Go hashes and compares a struct with padding field by field, which each draw would pay for.
func TestAPipelinesKeyHasNoPadding(t *testing.T) {
	var key PipelineKey
	if fields, size := binary.Size(key), int(unsafe.Sizeof(key)); fields != size {
		t.Errorf("the key's fields have %d bytes, and the key has %d", fields, size)
	}
}
