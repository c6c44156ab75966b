package native

import (
	"testing"

	vk "github.com/vulkan-go/vulkan"
)

const (
	sampled  = vk.ImageLayoutShaderReadOnlyOptimal
	written  = vk.ImageLayoutTransferDstOptimal
	attached = vk.ImageLayoutColorAttachmentOptimal
)

func transition(image Image, level uint32, from, to vk.ImageLayout) *ImageMemoryBarrier {
	return &ImageMemoryBarrier{Image: image, OldLayout: from, NewLayout: to, SubresourceRange: ImageSubresourceRange{BaseMipLevel: level}}
}

func commandCount(c *Commands) (count int) {
	for at := 0; at < c.Len(); at += int(c.words[at] >> 32) {
		count++
	}
	return count
}

func TestNeighbouringBarriersBecomeOne(t *testing.T) {
	var c Commands
	c.ImageBarrier(1, 2, transition(7, 0, written, sampled))
	c.MemoryBarrier(4, 8, 16, 32)
	c.ImageBarrier(1, 2, transition(8, 0, sampled, written))
	c.ImageBarrier(64, 128, transition(7, 0, sampled, attached))
	if got, want := *c.lastBarrier(), (barrierArguments{1 | 4 | 64, 2 | 8 | 128, 16, 32, 2}); commandCount(&c) != 1 || got != want {
		t.Fatalf("%d commands, the last with %v; want one with %v", commandCount(&c), got, want)
	}
	if images := c.joinableImages(); images[0] != *transition(7, 0, written, attached) || images[1] != *transition(8, 0, sampled, written) {
		t.Errorf("the images are %+v", images)
	}
}

func TestSomeBarriersStayApart(t *testing.T) {
	for title, between := range map[string]func(*Commands){
		"a command":           func(c *Commands) { c.Add(EndPass) },
		"a mark":              func(c *Commands) { c.Mark() },
		"a part of the image": func(c *Commands) { c.ImageBarrier(1, 2, transition(7, 1, sampled, written)) },
	} {
		var c Commands
		c.ImageBarrier(1, 2, transition(7, 0, written, sampled))
		first := c.last
		between(&c)
		c.ImageBarrier(1, 2, transition(7, 0, sampled, attached))
		if c.last == first || c.joinableImages()[0] != *transition(7, 0, sampled, attached) {
			t.Errorf("barriers were joined across %s", title)
		}
	}
}
