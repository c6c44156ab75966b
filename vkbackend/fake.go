package vkbackend

import (
	"os"
	"strings"

	vk "github.com/vulkan-go/vulkan"
)

// fakeTraits are what the test device pretends, so that a software driver shows what some GPUs do.
type fakeTraits uint8

const (
	// discrete is a device with memory of its own, a write-back cache, and Vulkan's least limits.
	discrete fakeTraits = 1 << iota
	cannotPresent
	cannotOpen
	hasTwoQueues
	lacksD24S8
	copiesBothAspects
)

var fakeTraitNames = map[string]fakeTraits{
	"no-present": cannotPresent, "broken": cannotOpen, "two-queues": hasTwoQueues, "no-d24s8": lacksD24S8, "joined-aspects": copiesBothAspects,
}

func fakeTraitsFromEnvironment() (traits fakeTraits) {
	const variable = "LEGACYGL_FAKE_DISCRETE"
	if !switchedOn(variable) {
		return 0
	}
	for name := range strings.SplitSeq(os.Getenv(variable), ",") {
		traits |= fakeTraitNames[name]
	}
	return traits | discrete
}

// withFake puts the test device in place of the first. One that cannot present or open goes before it, as a second device.
func withFake(all []adapter, traits fakeTraits) []adapter {
	if traits&(cannotPresent|cannotOpen) != 0 {
		all = append([]adapter{all[0]}, all...)
		all[0].name, all[0].kind = "Fake GPU", vk.PhysicalDeviceTypeDiscreteGpu
		all[0].fake = traits
		return all
	}
	for i := range all {
		all[i].fake = traits
	}
	return all
}

// shrinkToMinimum takes the least limits and the coarsest alignments that Vulkan allows.
func (c *Caps) shrinkToMinimum() {
	c.CPU, c.joinsChunks, c.Extracts, c.MaxColors = false, false, false, 4
	c.MaxImageSize, c.MaxCubeSize, c.MaxTargetSize, c.MaxViewportSize, c.MaxVolumeSize = 4096, 4096, 4096, 4096, 256
	c.ViewportBounds = [2]float32{-8192, 8191}
	c.MaxPointSize, c.MaxLineWidth = min(c.MaxPointSize, 64), min(c.MaxLineWidth, 8)
	c.uniformAlignment, c.atomSize = 256, 256
}
