package vkbackend

import (
	"errors"
	"time"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// maxAcquiring is how long a window is given to name an image, and a closing swapchain to get its last.
const maxAcquiring = time.Second

// acquiring follows the images that a swapchain asks its window for. The device waits for each, by a
// semaphore. The host waits by a fence, which paces the program: a frame later, if it has only one context.
type acquiring struct {
	index    uint32   // of the last image
	arrival  *arrival // of that image
	arrivals []*arrival
	fence    native.Fence
	pending  bool // the fence is signalled, or will be
	// wasShown says that the last image has been presented before, so its return shows that a frame has passed.
	wasShown bool
}

// arrival is a semaphore that is signalled when an acquired image may be written.
type arrival struct {
	lent
	semaphore native.Semaphore
}

func (a *acquiring) freeArrivals(d *Device) {
	for _, arrival := range a.arrivals {
		d.calls.DestroySemaphore(arrival.semaphore)
	}
	d.calls.DestroyFence(a.fence)
	*a = acquiring{}
}

// prepare finds a fence and a semaphore for the next image.
func (a *acquiring) prepare(d *Device) (err error) {
	if a.fence == 0 {
		if a.fence, err = d.newFence(); err != nil {
			return err
		}
	}
	for _, a.arrival = range a.arrivals {
		if !a.arrival.inUse() {
			return nil
		}
	}
	semaphore, err := d.newSemaphore()
	if err != nil {
		return err
	}
	a.arrival = &arrival{semaphore: semaphore}
	a.arrival.init()
	a.arrivals = append(a.arrivals, a.arrival)
	return nil
}

// acquire reports whether it got an image, whose arrival the next submission must then wait for.
func (s *Swapchain) acquire() (ready bool, err error) {
	d := s.device
	if err := s.awaitAcquired(); err != nil {
		return false, err
	}
	for range 2 {
		if s.current == nil || s.current.outOfDate {
			if made, err := s.create(); !made {
				return false, err
			}
		}
		if err := s.prepare(d); err != nil {
			return false, err
		}
		var status vk.Result
		err = d.try("vkAcquireNextImageKHR", func() vk.Result {
			status = d.calls.AcquireNextImage(s.current.handle, uint64(maxAcquiring), s.arrival.semaphore, s.fence, &s.index)
			return status
		})
		if errors.Is(err, errOutOfDate) {
			s.current.outOfDate = true
			continue
		}
		if err != nil || status == vk.Timeout || status == vk.NotReady {
			return false, err
		}
		s.pending, s.wasShown = true, s.current.images[s.index].presented
		if d.recorders.Load() > 1 { // They all draw with one queue, which must not wait for this window.
			err = s.awaitAcquired()
		}
		return err == nil, err
	}
	return false, nil
}

// awaitAcquired waits for the last image that was acquired.
func (s *Swapchain) awaitAcquired() error {
	if !s.pending {
		return nil
	}
	if err := s.device.waitFor(&s.fence); err != nil {
		return err
	}
	if err := s.device.resetFence(&s.fence); err != nil {
		return err
	}
	s.pending = false
	if s.wasShown {
		s.freeRetired()
	}
	return nil
}

// abandonAcquired comes before the fence and the semaphores are destroyed. An idle device does not mean that they are free.
func (s *Swapchain) abandonAcquired() {
	if s.pending {
		s.device.calls.WaitForFences(1, &s.fence, vk.True, uint64(maxAcquiring))
	}
}
