package vkbackend

import (
	"sync"
	"sync/atomic"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// shared holds the process's device. It outlives its users, so that pipelines stay warm.
var shared struct {
	sync.Mutex
	instance *instance
	device   *Device
}

// Device is a Vulkan device, which many contexts may share. It is safe for concurrent use.
type Device struct {
	Caps
	instance *instance
	adapter  *adapter
	handle   vk.Device
	calls    native.Device
	users    int // guarded by shared
	lost     atomic.Bool

	canPresent   bool
	fakeDiscrete bool

	queueLock    sync.Mutex
	queues       []vk.Queue // one of each family
	queueStarted bool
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
func Open() (*Device, error) {
	shared.Lock()
	defer shared.Unlock()
	if d := shared.device; d != nil && d.lost.Load() {
		shared.device = nil
		d.destroyIfUnused()
	}
	if shared.device == nil {
		d, err := newDevice()
		if err != nil {
			return nil, err
		}
		shared.device = d
		RenewExitHandler()
	}
	shared.device.users++
	return shared.device, nil
}

// Retain adds a use of a device that the caller is using. It too needs a Close.
func (d *Device) Retain() *Device {
	shared.Lock()
	defer shared.Unlock()
	d.users++
	return d
}

// Close ends one use of the device. All that its user made must have been released.
func (d *Device) Close() {
	shared.Lock()
	defer shared.Unlock()
	if d.users--; d != shared.device {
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
	if d := shared.device; d != nil {
		shared.device = nil
		d.destroyIfUnused()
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
	if d := shared.device; d != nil {
		d.waitIdle()
		d.saveDiskCache()
	}
}

// Lost reports whether the device has failed for good.
func (d *Device) Lost() bool { return d.lost.Load() }

func newDevice() (*Device, error) {
	in, err := openInstance()
	if err != nil {
		return nil, err
	}
	d := &Device{instance: in, fakeDiscrete: switchedOn("LEGACYGL_FAKE_DISCRETE")}
	if d.adapter, err = in.chooseAdapter(); err != nil {
		return nil, err
	}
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
	// Which family can present is known only once there is a window.
	queues := make([]native.QueueInfo, d.adapter.families)
	for i := range queues {
		queues[i] = native.QueueInfo{
			Header: native.Of(vk.StructureTypeDeviceQueueCreateInfo),
			Family: uint32(i), Count: 1, Priorities: native.Put[float32](&w.arena, 1),
		}
	}
	var names []*byte
	for _, name := range w.extensions {
		names = append(names, w.arena.String(name))
	}
	core, _ := w.core.PassRef()
	defer w.core.Free()
	info := native.Put(&w.arena, native.DeviceInfo{
		Header:     native.Header{Type: vk.StructureTypeDeviceCreateInfo, Next: w.chain},
		QueueCount: uint32(len(queues)), Queues: native.Put(&w.arena, queues...),
		ExtensionCount: uint32(len(names)), Extensions: native.Put(&w.arena, names...),
		Features: unsafe.Pointer(core),
	})
	var handle native.Handle
	create := func() vk.Result {
		return native.Create(d.instance.calls, "vkCreateDevice", native.Raw(d.adapter.handle), info, &handle)
	}
	if err := try("vkCreateDevice", func() vk.Result { return native.StartingDriver(create) }); err != nil {
		return err
	}
	d.handle, d.calls = native.Typed[vk.Device](handle), native.LoadDevice(handle)
	for family := range queues {
		var queue vk.Queue
		vk.GetDeviceQueue(d.handle, uint32(family), 0, &queue)
		d.queues = append(d.queues, queue)
	}
	return nil
}

// create makes an object from a mirror struct, whose pointers lead into the arena.
func create[T any](d *Device, name string, arena *native.Arena, info T) (handle native.Handle, err error) {
	err = d.try(name, func() vk.Result {
		return native.Create(d.instance.calls, name, native.Raw(d.handle), native.Put(arena, info), &handle)
	})
	return handle, err
}

// waitIdle has no error: whatever it returns, nothing is left to wait for.
func (d *Device) waitIdle() {
	d.queueLock.Lock()
	defer d.queueLock.Unlock()
	if vk.DeviceWaitIdle(d.handle) == vk.ErrorDeviceLost {
		d.lost.Store(true)
	}
}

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
	vk.DestroyDevice(d.handle, nil)
	d.calls.Free()
}
