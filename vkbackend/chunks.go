package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// lavapipe sets triangles up on one thread, and fills them on others only when a submission ends. After
// Mesa 22 it then waits for those, and so the two kinds of work take turns. But it also starts filling at a
// timestamp, and then does not wait. So while it is busy, chunks are joined by timestamps that nobody reads.

// maxJoined is the most chunks that a submission has besides its first.
const maxJoined = 32

// unfinished returns how many of r's submissions the device has yet to finish.
func (r *Recorder) unfinished() int {
	r.retireFinished()
	return len(r.inFlight)
}

// RunsShort reports whether the device has nothing of r's to go on with, after what it may be doing now.
func (r *Recorder) RunsShort() bool { return r.unfinished() <= 1 }

// joinChunk starts another chunk in the same submission, and reports whether that was better than to submit.
func (r *Recorder) joinChunk() bool {
	return r.device.joinsChunks && r.load.joined < maxJoined && r.unfinished() > 0 && r.addTimestamp()
}

// addTimestamp reports whether it could.
func (r *Recorder) addTimestamp() bool {
	d := r.device
	if r.timestamps == 0 {
		var err error
		info := native.QueryPoolCreateInfo{QueryType: vk.QueryTypeTimestamp, QueryCount: maxJoined}
		if r.timestamps, err = create(d, "vkCreateQueryPool", d.calls.CreateQueryPool, &info); err != nil {
			return false
		}
	}
	if r.load.joined == 0 {
		r.early.Add(native.ResetQueries, uint64(r.timestamps), maxJoined)
	}
	r.main.Add(native.WriteTimestamp, uint64(vk.PipelineStageBottomOfPipeBit), uint64(r.timestamps), uint64(r.load.joined))
	r.load.joined++
	r.load.vertices, r.shortChunks = 0, 0
	return true
}
