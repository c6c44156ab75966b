package native

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Each barrier costs the driver a command, and a GPU a pause. So those with no command between them become one.

// maxJoined bounds the search among a barrier's images.
const maxJoined = 16

// barrierArguments are the words of a barrier, before its images.
type barrierArguments struct {
	sourceStages, destinationStages uint64
	sourceAccess, destinationAccess uint64
	imageCount                      uint64
}

// MemoryBarrier orders accesses to all memory.
func (c *Commands) MemoryBarrier(fromStages, toStages vk.PipelineStageFlagBits, fromAccess, toAccess vk.AccessFlagBits) {
	b := c.joinBarrier(fromStages, toStages)
	b.sourceAccess |= uint64(fromAccess)
	b.destinationAccess |= uint64(toAccess)
}

// ImageBarrier orders accesses to a part of an image, and may change its layout.
func (c *Commands) ImageBarrier(fromStages, toStages vk.PipelineStageFlagBits, next *ImageMemoryBarrier) {
	images := c.joinableImages()
	for i := range images {
		switch earlier := &images[i]; {
		case earlier.Image != next.Image:
		case earlier.SubresourceRange == next.SubresourceRange && earlier.NewLayout == next.OldLayout:
			// Nothing uses the layout in between.
			earlier.NewLayout, earlier.DstAccessMask = next.NewLayout, next.DstAccessMask
			c.joinBarrier(fromStages, toStages)
			return
		default:
			c.joinable = false // Vulkan gives no order to the changes of layout in one barrier.
		}
	}
	c.joinable = c.joinable && len(images) < maxJoined
	b := c.joinBarrier(fromStages, toStages)
	b.imageCount++
	last := int(b.imageCount) - 1
	// The array has no gaps, although on some platforms its elements are not whole words.
	c.extend(c.last + 1 + wordsFor(int(unsafe.Sizeof(*b))+(last+1)*int(unsafe.Sizeof(*next))) - c.Len())
	copy(bytesOf(c.joinableImages()[last:]), bytesOf(unsafe.Slice(next, 1))) // An assignment would take stale words for a pointer.
}

// joinBarrier adds stages to the last command if that is a barrier, and else to a new one.
func (c *Commands) joinBarrier(fromStages, toStages vk.PipelineStageFlagBits) *barrierArguments {
	if !c.joinable {
		Attach(c.Add(barrier), barrierArguments{})
		c.joinable = true
	}
	b := c.lastBarrier()
	b.sourceStages |= uint64(fromStages)
	b.destinationStages |= uint64(toStages)
	return b
}

func (c *Commands) lastBarrier() *barrierArguments {
	return (*barrierArguments)(unsafe.Pointer(&c.words[c.last+1]))
}

func (c *Commands) joinableImages() []ImageMemoryBarrier {
	if !c.joinable || c.lastBarrier().imageCount == 0 {
		return nil
	}
	b := c.lastBarrier()
	return unsafe.Slice((*ImageMemoryBarrier)(unsafe.Add(unsafe.Pointer(b), unsafe.Sizeof(*b))), b.imageCount)
}
