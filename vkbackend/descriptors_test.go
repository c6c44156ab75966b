package vkbackend

import (
	"math/rand/v2"
	"slices"
	"testing"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

func TestAStockGivesEachSlotASetOfItsOwnAndKeepsThem(t *testing.T) {
	d := newRig(t).device
	var shapes []setShape
	for count := 1; count <= 4; count++ {
		l, err := d.layoutFor(bindingCounts{samplers: [stageCount]uint8{FragmentStage: uint8(count)}})
		if err != nil {
			t.Fatal(err)
		}
		shapes = append(shapes, setShape{l.sets[SamplerSet], count})
	}
	var stock setStock
	if err := stock.create(d); err != nil {
		t.Fatal(err)
	}
	defer d.calls.DestroyDescriptorPool(stock.pool)
	calls := map[string]int{}
	watch := func(call string) vk.Result {
		calls[call]++
		return vk.Success
	}
	Testing.Fault.Store(&watch)
	defer Testing.Fault.Store(nil)

	r := rand.New(rand.NewPCG(1, 2))
	assign := func(slots []setShape) {
		sets, err := stock.assign(d, slots)
		if err != nil {
			t.Fatal(err)
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(sets))); len(distinct) != len(slots) {
			t.Fatalf("%d slots got %d sets", len(slots), len(distinct))
		}
		if !slices.EqualFunc(stock.layouts[:len(slots)], slots, func(l native.DescriptorSetLayout, s setShape) bool { return l == s.layout }) {
			t.Fatal("a slot got a set of another layout")
		}
	}
	slots := slices.Repeat(shapes, 50)
	for range 10 {
		r.Shuffle(len(slots), func(i, j int) { slots[i], slots[j] = slots[j], slots[i] })
		assign(slots)
	}
	if got := calls["vkAllocateDescriptorSets"]; got != len(slots) {
		t.Errorf("%d sets were allocated for %d slots", got, len(slots))
	}
	for _, shape := range shapes { // Together these are more than the pool holds.
		assign(slices.Repeat([]setShape{shape}, maxSets))
	}
	if calls["vkResetDescriptorPool"] == 0 {
		t.Error("the pool was never reset")
	}
}
