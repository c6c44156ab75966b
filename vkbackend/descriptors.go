package vkbackend

import (
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Newer releases of lavapipe map memory for each descriptor set that they allocate, which costs more than a
// small draw. So a submission keeps its sets, and the next one in its place writes them again.

// The limits of one submission. Its pool has room for as much again, of sets that earlier ones have left.
const (
	maxSets      = 512
	maxDescribed = 4 * maxSets // of one type
	maxResults   = 1           // storage buffers, whose sets all have one layout, and so are never left over
)

// setShape is what a slot of DefineSet needs.
type setShape struct {
	layout      native.DescriptorSetLayout
	descriptors int
}

type descriptor interface {
	native.DescriptorImageInfo | native.DescriptorBufferInfo
}

// defineSet returns the slot of a descriptor set that lasts for this submission.
func defineSet[D descriptor](r *Recorder, layout native.DescriptorSetLayout, kind vk.DescriptorType, descriptors []D) uint64 {
	slot := uint64(len(r.sets))
	r.sets = append(r.sets, setShape{layout, len(descriptors)})
	native.Attach(r.main.Add(native.DefineSet, slot, uint64(kind), uint64(len(descriptors))), descriptors...)
	return slot
}

// blockType is that of the descriptors of uniform blocks. A dynamic offset makes lavapipe allocate a copy of the set.
func (c *Caps) blockType() vk.DescriptorType {
	if c.CPU {
		return vk.DescriptorTypeUniformBuffer
	}
	return vk.DescriptorTypeUniformBufferDynamic
}

// setStock has a submission's descriptor sets.
type setStock struct {
	pool        native.DescriptorPool
	handles     []native.DescriptorSet
	layouts     []native.DescriptorSetLayout // of each
	descriptors int                          // in all
}

func (s *setStock) create(d *Device) (err error) {
	s.handles, s.layouts = make([]native.DescriptorSet, 0, 2*maxSets), make([]native.DescriptorSetLayout, 0, 2*maxSets)
	var arena native.Arena
	defer arena.Free()
	sizes := []native.DescriptorPoolSize{
		{Type: d.blockType(), DescriptorCount: 2 * maxDescribed},
		{Type: vk.DescriptorTypeCombinedImageSampler, DescriptorCount: 2 * maxDescribed},
		{Type: vk.DescriptorTypeStorageBuffer, DescriptorCount: maxResults},
	}
	s.pool, err = create(d, "vkCreateDescriptorPool", d.calls.CreateDescriptorPool, &native.DescriptorPoolCreateInfo{
		MaxSets: 2 * maxSets, PoolSizeCount: uint32(len(sizes)), PPoolSizes: native.Put(&arena, sizes...),
	})
	return err
}

// assign returns a set for each slot. The device must be done with those of the last call.
func (s *setStock) assign(d *Device, slots []setShape) ([]native.DescriptorSet, error) {
	if len(s.handles) > maxSets || s.descriptors > maxDescribed {
		if err := d.try("vkResetDescriptorPool", func() vk.Result { return d.calls.ResetDescriptorPool(s.pool, 0) }); err != nil {
			return nil, err
		}
		s.handles, s.layouts, s.descriptors = s.handles[:0], s.layouts[:0], 0
	}
	for slot, shape := range slots {
		found := slot + slices.Index(s.layouts[slot:], shape.layout)
		if found < slot {
			found = len(s.handles)
			if err := s.add(d, shape); err != nil {
				return nil, err
			}
		}
		s.handles[slot], s.handles[found] = s.handles[found], s.handles[slot]
		s.layouts[slot], s.layouts[found] = s.layouts[found], s.layouts[slot]
	}
	return s.handles[:len(slots)], nil
}

func (s *setStock) add(d *Device, shape setShape) error {
	handles := append(s.handles, 0)
	err := d.try("vkAllocateDescriptorSets", func() vk.Result { return d.calls.AllocateSet(s.pool, shape.layout, &handles[len(handles)-1]) })
	if err == nil {
		s.handles, s.layouts, s.descriptors = handles, append(s.layouts, shape.layout), s.descriptors+shape.descriptors
	}
	return err
}
