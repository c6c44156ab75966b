package vkbackend

import (
	"fmt"
	"slices"
	"sync"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

const (
	// slabSize keeps the number of allocations far below the 4,096 that a device may stop at.
	slabSize       = 16 << 20
	maxAllocations = 4096
	// MaxResourceSize is the size of the largest image or buffer, and the least that Vulkan promises.
	MaxResourceSize = 1 << 30
)

// memoryUse says what memory is for. Images and buffers never share a slab, so
// bufferImageGranularity does not apply.
type memoryUse uint8

const (
	forImages memoryUse = iota
	forResident
	forStaging
	forStreams // staging that draws read in place
	forReadback
	forRelays // from one image to another
)

const (
	deviceLocal  = vk.MemoryPropertyDeviceLocalBit
	hostVisible  = vk.MemoryPropertyHostVisibleBit
	hostCoherent = vk.MemoryPropertyHostCoherentBit
	hostCached   = vk.MemoryPropertyHostCachedBit
)

// memoryWishes lists the properties to look for, from the best to the least that will do.
var memoryWishes = [...][]vk.MemoryPropertyFlagBits{
	forImages:   {deviceLocal, 0},
	forResident: {deviceLocal, 0},
	forRelays:   {deviceLocal, 0},
	forStaging:  {hostVisible | hostCoherent, hostVisible},
	forStreams:  {deviceLocal | hostVisible | hostCoherent, hostVisible | hostCoherent, hostVisible},
	forReadback: {hostVisible | hostCached, hostVisible},
}

// slab is one Vulkan allocation.
type slab struct {
	pool     poolKey
	memory   native.DeviceMemory
	size     int
	free     extents
	mapped   []byte // nil unless the host can see it
	coherent bool
	cache    *fakeCache // on a fake discrete device, where it holds mapped
}

type poolKey struct {
	use        memoryUse
	memoryType uint32
}

// allocation is a part of a slab.
type allocation struct {
	slab *slab
	extent
}

type allocator struct {
	device *Device
	types  []vk.MemoryPropertyFlagBits

	lock  sync.Mutex
	pools map[poolKey][]*slab
	slabs int
	used  int
}

func (a *allocator) init(d *Device) {
	var properties native.PhysicalDeviceMemoryProperties
	d.instance.calls.GetPhysicalDeviceMemoryProperties(d.adapter.handle, &properties)
	for _, t := range properties.MemoryTypes[:properties.MemoryTypeCount] {
		a.types = append(a.types, t.PropertyFlags)
	}
	a.device, a.pools = d, map[poolKey][]*slab{}
}

// MemoryInUse returns the bytes that images and buffers occupy.
func (d *Device) MemoryInUse() int {
	d.memory.lock.Lock()
	defer d.memory.lock.Unlock()
	return d.memory.used
}

var errNoMemoryType = fmt.Errorf("no memory type fits: %w", ErrOutOfMemory)

// allocate tries each memory type that will do, so that a full heap spills into the next.
func (a *allocator) allocate(needs *native.MemoryRequirements, use memoryUse) (allocation, error) {
	// Whole atoms let an allocation be flushed without touching its neighbours.
	alignment := max(int(needs.Alignment), a.device.atomSize)
	size := alignUp(int(needs.Size), alignment)
	a.lock.Lock()
	defer a.lock.Unlock()
	const ordinary = deviceLocal | hostVisible | hostCoherent | hostCached
	err, untried := errNoMemoryType, needs.MemoryTypeBits
	for _, wish := range memoryWishes[use] {
		for i, properties := range a.types {
			if untried>>i&1 == 0 || properties&wish != wish || properties&^ordinary != 0 {
				continue
			}
			untried &^= 1 << i
			var found allocation
			if found, err = a.allocateFrom(poolKey{use, uint32(i)}, size, alignment); err == nil {
				a.used += size
				return found, nil
			}
		}
	}
	return allocation{}, err
}

func (a *allocator) allocateFrom(key poolKey, size, alignment int) (allocation, error) {
	for _, s := range slices.Backward(a.pools[key]) {
		if taken, ok := s.free.take(size, alignment); ok {
			return allocation{s, taken}, nil
		}
	}
	total := slabSize
	if size > slabSize/2 {
		total = size
	}
	s, err := a.newSlab(key, total)
	if err != nil {
		return allocation{}, err
	}
	taken, _ := s.free.take(size, alignment)
	return allocation{s, taken}, nil
}

func (a *allocator) newSlab(key poolKey, size int) (*slab, error) {
	d := a.device
	if a.slabs >= maxAllocations {
		return nil, fmt.Errorf("%d allocations: %w", a.slabs, ErrOutOfMemory)
	}
	if err := a.claimHostMemory(key, size); err != nil {
		return nil, err
	}
	info := native.MemoryAllocateInfo{AllocationSize: vk.DeviceSize(size), MemoryTypeIndex: key.memoryType}
	memory, err := create(d, "vkAllocateMemory", d.calls.AllocateMemory, &info)
	if err != nil {
		return nil, err
	}
	s := &slab{pool: key, memory: memory, size: size, free: extents{{0, size}}}
	if err := a.mapSlab(s); err != nil {
		d.calls.FreeMemory(memory)
		return nil, err
	}
	a.pools[key] = append(a.pools[key], s)
	a.slabs++
	return s, nil
}

func (a *allocator) onHost(key poolKey) bool {
	return a.device.CPU || a.types[key.memoryType]&hostVisible != 0
}

// claimHostMemory keeps a program's objects from taking the last of the host's memory. Ordinary
// slabs for transfers may: their number is bounded, and without them nothing can be drawn or read.
func (a *allocator) claimHostMemory(key poolKey, size int) error {
	forTransfers := key.use == forStaging || key.use == forStreams || key.use == forReadback
	if !a.onHost(key) || forTransfers && size == slabSize {
		return nil
	}
	return hostmem.ClaimOutsideHeap(size)
}

func (a *allocator) mapSlab(s *slab) error {
	d, properties := a.device, a.types[s.pool.memoryType]
	s.coherent = properties&hostCoherent != 0 && d.fake&discrete == 0
	if properties&hostVisible == 0 || s.pool.use == forImages || s.pool.use == forRelays || s.pool.use == forResident && !s.coherent {
		return nil
	}
	var address unsafe.Pointer
	if err := d.try("vkMapMemory", func() vk.Result { return d.calls.MapMemory(s.memory, 0, vk.DeviceSize(s.size), 0, &address) }); err != nil {
		return err
	}
	s.mapped = unsafe.Slice((*byte)(address), s.size)
	if d.fake&discrete != 0 {
		s.cache = newFakeCache(s.mapped, s.pool.use)
		s.mapped = s.cache.lines
	}
	return nil
}

// release keeps a pool's last ordinary slab, so that one short-lived resource costs no allocation.
func (a *allocator) release(m allocation) {
	a.lock.Lock()
	defer a.lock.Unlock()
	s := m.slab
	s.free.give(m.extent)
	a.used -= m.size
	if s.empty() && (s.size != slabSize || slices.ContainsFunc(a.pools[s.pool], func(o *slab) bool { return o != s && o.empty() })) {
		a.freeSlab(s)
	}
}

// trim frees the slabs that hold nothing.
func (a *allocator) trim() {
	a.lock.Lock()
	defer a.lock.Unlock()
	for _, pool := range a.pools {
		for _, s := range slices.Clone(pool) {
			if s.empty() {
				a.freeSlab(s)
			}
		}
	}
}

func (a *allocator) freeSlab(s *slab) {
	a.pools[s.pool] = slices.DeleteFunc(a.pools[s.pool], func(o *slab) bool { return o == s })
	a.slabs--
	a.device.calls.FreeMemory(s.memory)
	if a.onHost(s.pool) {
		hostmem.Dropped(s.size)
	}
}

func (s *slab) empty() bool { return len(s.free) == 1 && s.free[0].size == s.size }

// flush makes the host's writes available to the device.
func (d *Device) flush(m allocation) error {
	if cache := m.slab.cache; cache != nil {
		cache.flush(m.extent)
	}
	return d.try("vkFlushMappedMemoryRanges", func() vk.Result { return d.calls.Flush(m.slab.memory, m.offset, m.size) })
}

// invalidate makes the device's writes visible to the host.
func (d *Device) invalidate(m allocation) error {
	s := m.slab
	err := d.try("vkInvalidateMappedMemoryRanges", func() vk.Result { return d.calls.Invalidate(s.memory, m.offset, m.size) })
	if s.cache != nil {
		s.cache.invalidate(m.extent)
	}
	return err
}
