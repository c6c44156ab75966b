package vkbackend

import (
	"sync"
	"sync/atomic"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// shared holds the process's devices. They outlive their users, so that pipelines stay warm.
var shared struct {
	sync.Mutex
	instance *instance
	// devices are by the name that they were asked for. One may have several, and the default one has "".
	devices map[string]*Device
}

// Device is a Vulkan device, which many contexts may share. It is safe for concurrent use.
type Device struct {
	Caps
	Description Description
	instance    *instance
	adapter     *adapter
	host        *Host // nil unless the device is adopted
	calls       native.DeviceCalls
	users       int // guarded by shared
	lost        atomic.Bool

	canPresent bool
	fake       fakeTraits

	drawing *queue
	// spareQueues are the rest of its family, and otherQueues has one of each other family.
	spareQueues, otherQueues []*queue
	windows                  atomic.Uint32 // counts the swapchains ever made
	recorders                atomic.Int32  // that are open
	// initialising is held from the choice of the images to initialise until they are in the queue.
	initialising sync.Mutex

	memory    allocator
	layouts   layouts
	passes    passCache
	pipelines cache[pipelineID]
	samplers  cache[Sampler]
	disk      diskCache
	lastID    atomic.Uint64 // of a submission
}

// Open returns the process's default device. Each call needs a Close.
func Open() (*Device, error) { return OpenNamed("") }

// OpenNamed is Open for the device whose name contains a text, unless that is empty.
func OpenNamed(name string) (*Device, error) {
	shared.Lock()
	defer shared.Unlock()
	retire((*Device).Lost)
	if shared.devices[name] == nil {
		in, err := openInstance()
		if err != nil {
			return nil, err
		}
		d, err := in.choose(name)
		if err != nil {
			return nil, err
		}
		if shared.devices == nil {
			shared.devices = map[string]*Device{}
		}
		shared.devices[name] = d
		RenewExitHandler()
	}
	shared.devices[name].users++
	return shared.devices[name], nil
}

func (d *Device) isKept() bool {
	for _, kept := range shared.devices {
		if kept == d {
			return true
		}
	}
	return false
}

// Retain adds a use of a device that the caller is using. It too needs a Close.
func (d *Device) Retain() *Device {
	shared.Lock()
	defer shared.Unlock()
	d.users++
	return d
}

// RetainIfOpen is Retain for a device that someone else is using, or was.
func (d *Device) RetainIfOpen() bool {
	shared.Lock()
	defer shared.Unlock()
	if d.users == 0 {
		return false
	}
	d.users++
	return true
}

// Close ends one use of the device. All that its user made must have been released.
func (d *Device) Close() {
	shared.Lock()
	defer shared.Unlock()
	d.users--
	if !d.isKept() {
		d.destroyIfUnused()
	} else if d.users == 0 {
		d.saveDiskCache()
		d.memory.trim()
	}
}

// Retire makes the next Open create a new device. The present one goes when its last user does.
func Retire() {
	shared.Lock()
	defer shared.Unlock()
	retire(func(*Device) bool { return true })
}

func retire(chosen func(*Device) bool) {
	for name, d := range shared.devices {
		if !chosen(d) {
			continue
		}
		if delete(shared.devices, name); !d.isKept() {
			d.destroyIfUnused()
		}
	}
}

// RenewExitHandler is called whenever a driver may have registered handlers to run at exit: when
// it has started, and when it has compiled. Set it before the first Open.
var RenewExitHandler = func() {}

// Settle waits until the device is idle and saves its pipelines. A process should not exit while
// a driver's threads are at work.
func Settle() {
	shared.Lock()
	defer shared.Unlock()
	for _, d := range shared.devices {
		d.waitIdle()
		d.saveDiskCache()
	}
}

// Lost reports whether the device has failed for good.
func (d *Device) Lost() bool { return d.lost.Load() }

func (in *instance) open(a *adapter) (*Device, error) {
	for _, d := range shared.devices {
		if d.adapter.handle == a.handle && d.fake == a.fake {
			return d, nil
		}
	}
	if a.fake&cannotOpen != 0 {
		return nil, asError("vkCreateDevice", vk.ErrorInitializationFailed)
	}
	d := &Device{instance: in, adapter: a, fake: a.fake}
	if err := d.createHandle(); err != nil {
		return nil, err
	}
	d.memory.init(d)
	if err := d.openDiskCache(); err != nil {
		d.destroyIfUnused()
		return nil, err
	}
	return d, nil
}

func (d *Device) createHandle() error {
	var w wishes
	defer w.arena.Free()
	if err := d.survey(&w); err != nil {
		return err
	}
	d.describe(&w)
	queues := d.adapter.queueRequests(&w.arena)
	info := native.DeviceCreateInfo{
		PNext: w.chain, PEnabledFeatures: native.Put(&w.arena, w.core),
		QueueCreateInfoCount: uint32(len(queues)), PQueueCreateInfos: native.Put(&w.arena, queues...),
		EnabledExtensionCount: uint32(len(w.extensions)), PpEnabledExtensionNames: w.arena.Strings(w.extensions...),
	}
	var handle native.Device
	create := func() vk.Result { return d.instance.calls.CreateDevice(d.adapter.handle, &info, &handle) }
	if err := try("vkCreateDevice", func() vk.Result { return native.StartingDriver(create) }); err != nil {
		return err
	}
	d.calls = d.instance.calls.ForDevice(handle)
	d.fetchQueues(queues)
	return nil
}

// create makes an object. A failure gives the null handle, whatever the driver wrote.
func create[Info any, Handle ~uint64 | ~uintptr](d *Device, name string, call func(*Info, *Handle) vk.Result, info *Info) (Handle, error) {
	var handle Handle
	if err := d.try(name, func() vk.Result { return call(info, &handle) }); err != nil {
		return 0, err
	}
	return handle, nil
}

// waitIdle waits for the drawing. Each swapchain waits for its own presents.
func (d *Device) waitIdle() { d.drawing.waitIdle(d) }

func (d *Device) destroyIfUnused() {
	if d.users > 0 {
		return
	}
	d.waitIdle()
	d.closeDiskCache()
	d.pipelines.clear()
	d.samplers.clear()
	d.destroyPasses()
	d.destroyLayouts()
	d.memory.trim()
	if d.host == nil {
		d.calls.DestroyDevice()
	}
	d.calls.Free()
}
