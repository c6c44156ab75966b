package vkbackend

import (
	"strings"
	"testing"
)

// Every other test takes the layers' silence for approval.
func TestValidationMessagesArrive(t *testing.T) {
	r := newRig(t)
	sampler, err := r.buildSampler(Sampler{MinLOD: 2, MaxLOD: 1})
	r.check(err)
	sampler.Release()
	messages := strings.Join(TakeValidationMessages(), "\n")
	if !strings.Contains(messages, "maxLod") {
		t.Errorf("a sampler whose range of levels is backwards gave the messages %q", messages)
	}
}
