package vkbackend

import (
	"slices"
	"sync"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// queue is a Vulkan queue, which one thread may use at a time.
type queue struct {
	lock    sync.Locker
	handle  native.Queue
	family  uint32
	started bool
	real    *queue // of one that the test device only pretends to have
}

// maxQueuesInFamily is enough for drawing, and for three windows that do not hold each other up.
const maxQueuesInFamily = 4

func (a *adapter) queueRequests(arena *native.Arena) []native.DeviceQueueCreateInfo {
	// Which family can present is known only once there is a window.
	requests := make([]native.DeviceQueueCreateInfo, len(a.families))
	priorities := native.Put(arena, slices.Repeat([]float32{1}, maxQueuesInFamily)...)
	for i := range requests {
		requests[i] = native.DeviceQueueCreateInfo{QueueFamilyIndex: uint32(i), QueueCount: 1, PQueuePriorities: priorities}
	}
	requests[a.family].QueueCount = min(a.families[a.family].QueueCount, maxQueuesInFamily)
	return requests
}

func (d *Device) fetchQueues(requests []native.DeviceQueueCreateInfo) {
	for _, request := range requests {
		for index := range request.QueueCount {
			q := &queue{lock: new(sync.Mutex), family: request.QueueFamilyIndex}
			d.calls.GetDeviceQueue(q.family, index, &q.handle)
			switch {
			case q.family != d.adapter.family:
				d.otherQueues = append(d.otherQueues, q)
			case index == 0:
				d.drawing = q
			default:
				d.spareQueues = append(d.spareQueues, q)
			}
		}
	}
	if d.fake&hasTwoQueues != 0 {
		d.spareQueues = append(d.spareQueues, &queue{lock: new(sync.Mutex), handle: d.drawing.handle, family: d.drawing.family, real: d.drawing})
	}
}

// presentingQueues returns the queues that a new window should try, in order. A present may block for as
// long as its window is covered, so the queue that every context draws with comes last.
func (d *Device) presentingQueues() (order []*queue) {
	if count := len(d.spareQueues); count > 0 {
		order = append(order, d.spareQueues[int(d.windows.Add(1)%uint32(count))])
	}
	return append(append(order, d.otherQueues...), d.drawing)
}

// use makes a fallible call that has the queue to itself.
func (q *queue) use(d *Device, name string, call func(native.Queue) vk.Result) error {
	q.lock.Lock()
	defer q.lock.Unlock()
	return d.try(name, func() vk.Result { return q.call(call) })
}

func (q *queue) call(call func(native.Queue) vk.Result) vk.Result {
	if q.real != nil {
		q.real.lock.Lock()
		defer q.real.lock.Unlock()
	}
	if q.started {
		return call(q.handle)
	}
	result := native.StartingDriver(func() vk.Result { return call(q.handle) }) // A queue may get its thread only now.
	q.started = result == vk.Success
	return result
}

// waitIdle has no error: whatever it returns, nothing is left to wait for.
func (q *queue) waitIdle(d *Device) {
	q.lock.Lock()
	defer q.lock.Unlock()
	Testing.Idlings.Add(1)
	if q.call(d.calls.QueueWaitIdle) == vk.ErrorDeviceLost {
		d.lost.Store(true)
	}
}
