package legacygl_test

import (
	"sync"
	"testing"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

const slowSide, slowLayers = 256, 100

// fenceAfterSlowWork returns a fence, and a query that counts the samples of the work before it.
func fenceAfterSlowWork(c *gl.Context) (gl.Sync, gl.Name) {
	query := name(c.GenQueries)
	c.Enable(gl.Blend)
	c.BlendFunc(gl.One, gl.One)
	c.BeginQuery(gl.SamplesPassed, query)
	for range slowLayers {
		c.Rect(-1, -1, 1, 1)
	}
	c.EndQuery(gl.SamplesPassed)
	return c.FenceSync(gl.SyncGPUCommandsComplete, 0), query
}

func TestAFenceIsSignalledOnlyAfterEarlierWork(t *testing.T) {
	c := headless.New(t, slowSide, slowSide)
	for way, wait := range map[string]func(gl.Sync){
		"waiting": func(s gl.Sync) { c.ClientWaitSync(s, 0, gl.TimeoutIgnored) },
		"polling": func(s gl.Sync) {
			headless.Await(t, "the fence", func() bool { return c.GetSync(s, gl.SyncStatus).Enum(0) == gl.Signaled })
		},
	} {
		fence, query := fenceAfterSlowWork(c)
		wait(fence)
		if !c.GetQueryObject(query, gl.QueryResultAvailable).Bool(0) {
			t.Errorf("%s ended before the work did", way)
		}
		if got := c.ClientWaitSync(fence, gl.SyncFlushCommandsBit, 0); got != gl.AlreadySignaled {
			t.Errorf("after %s, a wait gives %v", way, got)
		}
	}
}

func TestAWaitEndsAtItsTimeout(t *testing.T) {
	c := headless.New(t, slowSide, slowSide)
	headless.Await(t, "a timeout", func() bool {
		fence, _ := fenceAfterSlowWork(c)
		defer c.DeleteSync(fence) // The device has yet to signal it.
		return c.ClientWaitSync(fence, 0, 1) == gl.TimeoutExpired
	})
}

func TestOtherContextsWaitForAFenceWhileItIsDeleted(t *testing.T) {
	maker := headless.New(t, slowSide, slowSide)
	others := []*gl.Context{headless.New(t, 1, 1, gl.SharingWith(maker)), headless.New(t, 1, 1, gl.SharingWith(maker))}
	kept, _ := fenceAfterSlowWork(maker)
	deleted, _ := fenceAfterSlowWork(maker)
	var waits sync.WaitGroup
	for _, c := range others {
		waits.Go(func() {
			c.ClientWaitSync(deleted, 0, gl.TimeoutIgnored)
			c.GetError() // It may have gone already.
			c.WaitSync(kept, 0, gl.TimeoutIgnored)
			if got := c.ClientWaitSync(kept, 0, gl.TimeoutIgnored); got != gl.AlreadySignaled && got != gl.ConditionSatisfied {
				t.Errorf("the wait gives %v (%v)", got, c.Err())
			}
		})
	}
	maker.DeleteSync(deleted)
	if err := maker.Close(); err != nil {
		t.Error(err)
	}
	waits.Wait()
	if others[0].IsSync(deleted) || !others[0].IsSync(kept) || newContext(t).IsSync(kept) {
		t.Error("a sync object is not to be seen in its group alone, until it is deleted")
	}
}

func TestBadCallsOfSyncObjects(t *testing.T) {
	c := newContext(t)
	fence := c.FenceSync(gl.SyncGPUCommandsComplete, 0)
	for what, call := range map[string]func(){
		"flags of a fence": func() { c.FenceSync(gl.SyncGPUCommandsComplete, 1) },
		"flags of a wait":  func() { c.ClientWaitSync(fence, 2, 0) },
		"a timeout":        func() { c.WaitSync(fence, 0, 5) },
		"a small number":   func() { c.DeleteSync(1) },
		"the next number":  func() { c.GetSync(fence+1, gl.SyncStatus) },
	} {
		call()
		wantErrorCode(t, c, what, gl.InvalidValue)
	}
	if got := c.GetSync(fence, gl.SyncObjectType).Enum(0); got != gl.SyncFence {
		t.Errorf("the type is %v", got)
	}
}

func TestAnySamplesPassedIsOneOrZero(t *testing.T) {
	c := newContext(t)
	query := name(c.GenQueries)
	for want, right := range []float32{-1, 1} {
		c.BeginQuery(gl.AnySamplesPassed, query)
		c.Rect(-1, -1, right, 1)
		c.EndQuery(gl.SamplesPassed)
		wantErrorCode(t, c, "ending the other target", gl.InvalidOperation)
		c.EndQuery(gl.AnySamplesPassed)
		if got := c.GetQueryObject(query, gl.QueryResult).Int(0); got != want {
			t.Errorf("the result is %d, want %d", got, want)
		}
	}
	c.BeginQuery(gl.SamplesPassed, query)
	wantErrorCode(t, c, "changing a query's target", gl.InvalidOperation)
}

func TestAFenceOnAFailingDevice(t *testing.T) {
	withNewDevice(t)
	c, err := gl.NewHeadless(slowSide, slowSide)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = c.Close() }()
	stop := failEvery(t, "vkCreateFence")
	refused, _ := fenceAfterSlowWork(c)
	stop()
	wantErrorCode(t, c, "a fence with no memory", gl.OutOfMemory)
	if refused != 0 {
		t.Errorf("a failure gives the sync object %#x", refused)
	}

	fence, _ := fenceAfterSlowWork(c)
	defer failCall(0, vk.ErrorDeviceLost)()
	c.Finish()
	if status := c.GetSync(fence, gl.SyncStatus).Enum(0); status != gl.Signaled {
		t.Errorf("on a lost device the status is %v, which a program would poll for ever", status)
	}
}
