package vkbackend

import (
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// A software device does a little work in less time than it takes to put this thread to sleep and
// wake it again. So a wait starts by polling, for as long as waits turn out to be short.
const (
	maxPoll = 300 * time.Microsecond
	// maxUnpolled is the most waits that go without, after polls that did not pay.
	maxUnpolled = 64
)

type polling struct{ skip, nextSkip int }

// poll may return before the submission has run.
func (r *Recorder) poll(s *submission) {
	p := &r.polling
	if !r.device.CPU {
		return
	}
	if p.skip > 0 {
		p.skip--
		return
	}
	start := time.Now()
	for r.device.calls.GetFenceStatus(s.fence) == vk.NotReady {
		native.Yield() // The driver's threads may need this core.
		if time.Since(start) > maxPoll {
			p.skip, p.nextSkip = p.nextSkip, min(2*p.nextSkip+1, maxUnpolled)
			return
		}
	}
	p.nextSkip = 0
}
