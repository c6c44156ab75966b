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

// poll reports whether something has happened. It may give up at once.
func (r *Recorder) poll(happened func() bool) bool {
	p := &r.polling
	if !r.device.CPU {
		return false
	}
	if p.skip > 0 {
		p.skip--
		return false
	}
	_, _ = r.prepareSubmission() // Now it costs the program no time. A failure shows again at the next submission.
	start := time.Now()
	for !happened() {
		native.Yield() // The driver's threads may need this core.
		if time.Since(start) > maxPoll {
			p.skip, p.nextSkip = p.nextSkip, min(2*p.nextSkip+1, maxUnpolled)
			return false
		}
	}
	p.nextSkip = 0
	return true
}

// A software device tidies up after each submission, before it signals the fence. An event tells
// the host sooner that a download is there, and the program goes on meanwhile.
type landing struct {
	event native.Event
	setBy uint64 // the submission that sets it, or zero if none has since it was reset
}

// markLanding records that the event is set after the downloads so far, and reports whether it could.
func (r *Recorder) markLanding() bool {
	d, l := r.device, &r.landing
	if !d.CPU {
		return false
	}
	var err error
	switch {
	case l.event == 0:
		l.event, err = create(d, "vkCreateEvent", d.calls.CreateEvent, &native.EventCreateInfo{})
	case l.setBy != 0 && !r.hasLanded(): // A wait has failed, and the event may be set at any time.
		return false
	default:
		err = d.try("vkResetEvent", func() vk.Result { return d.calls.ResetEvent(l.event) })
	}
	if err != nil {
		return false
	}
	l.setBy = r.id
	r.main.Add(native.SetEvent, uint64(l.event), uint64(d.readbackWrite().stages))
	return true
}

func (r *Recorder) hasLanded() bool {
	return r.device.calls.GetEventStatus(r.landing.event) == vk.EventSet
}

// awaitDownload submits, and waits for the download that the commands end with. The submission may still be in flight then.
func (r *Recorder) awaitDownload() error {
	if !r.markLanding() {
		return r.Finish()
	}
	if err := r.Submit(); err != nil {
		return err
	}
	r.Stats.HostWaits++
	if r.poll(r.hasLanded) {
		r.shortChunks = 2
		return nil
	}
	return r.retireAll()
}
