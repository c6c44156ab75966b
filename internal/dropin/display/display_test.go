package display

import (
	"math"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

func TestMain(m *testing.M) { headless.Main(m) }

// fakeWindow is a window system whose calls need the lock, as a program's error handler may.
type fakeWindow struct {
	side, shownSide, shownRed atomic.Int32
}

func (w *fakeWindow) AwaitProgram() { Lock()() }
func (w *fakeWindow) Refresh()      { Lock()() }
func (w *fakeWindow) Close()        { w.side.Store(0) }

func (w *fakeWindow) Size() (width, height int, exists bool) {
	side := int(w.side.Load())
	return side, side, side > 0
}

func (w *fakeWindow) Window() *winsys.Window {
	return &winsys.Window{Show: func(rgba []byte, width, _ int) {
		w.shownSide.Store(int32(width))
		w.shownRed.Store(int32(rgba[len(rgba)-4]))
	}}
}

// open makes a context current on a new window.
func open(t *testing.T, share *Context) (*Context, *Drawable, *fakeWindow) {
	defer Lock()()
	w := &fakeWindow{}
	w.side.Store(8)
	c, err := GLX.NewContext(1, Richest, share)
	if err != nil {
		panic(err)
	}
	d, err := NewDrawable(Window, Richest, w)
	if err == nil {
		err = c.MakeCurrent(d, d)
	}
	if err != nil {
		panic(err)
	}
	t.Cleanup(func() {
		defer Lock()()
		c.Destroy()
		d.Release()
	})
	return c, d, w
}

func release() {
	defer Lock()()
	GLX.ReleaseCurrent()
}

func paint(side int32, red uint8) {
	gl.Viewport(0, 0, side, side)
	FollowViewport(int(side), int(side))
	gl.Color3ub(red, 0, 0)
	gl.Rectf(-1, -1, 1, 1)
}

func swapLocked(d *Drawable) bool {
	defer Lock()()
	return d.Swap()
}

func TestThreadsResizeAndSwapTheirWindows(t *testing.T) {
	first, _, _ := open(t, nil)
	release()
	var threads sync.WaitGroup
	for range 4 {
		threads.Go(func() {
			_, d, w := open(t, first)
			defer release()
			for side := int32(8); side < 24; side++ {
				w.side.Store(side)
				paint(side, uint8(side))
				if !swapLocked(d) || w.shownSide.Load() != side || w.shownRed.Load() != side {
					t.Errorf("at size %d the window shows red %d at size %d", side, w.shownRed.Load(), w.shownSide.Load())
				}
			}
		})
	}
	threads.Wait()
}

func TestAWindowIsDetachedWhileItIsDrawnInto(t *testing.T) {
	_, d, _ := open(t, nil)
	defer release()
	go func() {
		defer Lock()()
		d.Detach()
	}()
	headless.Await(t, "a swap that finds no window", func() bool {
		paint(8, 1)
		return !swapLocked(d)
	})
	if code := gl.GetError(); code != gl.NO_ERROR {
		t.Errorf("error %#x", code)
	}
}

func TestLeavingAWindowShowsItsFrontBuffer(t *testing.T) {
	_, _, w := open(t, nil)
	gl.DrawBuffer(gl.FRONT)
	paint(8, 42)
	release()
	if red := w.shownRed.Load(); red != 42 {
		t.Errorf("the window shows red %d", red)
	}
}

func TestAViewportBeyondTheWindowIsBelievedOnce(t *testing.T) {
	_, d, w := open(t, nil)
	defer release()
	for _, want := range []int{20, 8} {
		paint(20, 1)
		if width, _ := d.Size(); width != want {
			t.Errorf("the buffers are %d wide, want %d", width, want)
		}
		swapLocked(d)
		if side := w.shownSide.Load(); side != 8 {
			t.Errorf("a picture of size %d was shown", side)
		}
	}
}

func TestAFenceIsMadeWithoutAWaitAndOutlivesItsContext(t *testing.T) {
	c, _, _ := open(t, nil)
	paint(8, 1)
	defer Lock()()
	before := c.binding.DeviceStats()
	fence, err := NewFence()
	if err != nil {
		t.Fatal(err)
	}
	defer fence.Release()
	if after := c.binding.DeviceStats(); after.HostWaits != before.HostWaits || after.Submissions != before.Submissions+1 {
		t.Errorf("the counts went from %+v to %+v", before, after)
	}
	GLX.ReleaseCurrent()
	c.Destroy()
	if !fence.Wait(math.MaxUint64) {
		t.Error("the fence was not signalled")
	}
}
