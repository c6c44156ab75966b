package vkbackend

import (
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

func TestJoinedChunksRunInOrderInOneSubmission(t *testing.T) {
	r := newRig(t)
	color := r.layer(ImageInfo{})
	setup := r.setup(r.plain(1), Attachments{Colors: [MaxColors]Layer{color}})
	for round := range 3 { // Each uses the timestamps again.
		for chunk := range maxJoined {
			r.cover(setup, bytesOf(linear.Vec4{float32(chunk) / 255, float32(round) / 255, 0, 1}), 1)
			if !r.addTimestamp() {
				t.Fatal("there was no timestamp")
			}
		}
		r.want(color, Color, []byte{maxJoined - 1, byte(round), 0, 255})
		if r.Stats.Submissions != round+1 {
			t.Errorf("%d rounds took %d submissions", round+1, r.Stats.Submissions)
		}
	}
}
