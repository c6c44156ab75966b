package vkbackend

import (
	"slices"
	"sync/atomic"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Stats count a recorder's work.
type Stats struct {
	Draws, Submissions, BytesStaged, PipelinesBuilt, PipelinesBound int
	// Passes counts render passes, and Copies the transfers from one image to another.
	Passes, Copies int
	// HostWaits counts the times that the host needed the device's results before it could go on.
	// The waits that only bound the work in flight are left out, since they depend on timing.
	HostWaits int
}

// Recorder gathers one context's commands and submits them in chunks, so that the device works
// while the program goes on. One goroutine uses it at a time.
//
// A call that fails records nothing, and what was recorded before it is still submitted later.
type Recorder struct {
	Stats Stats
	// Shared, if set, says whether other recorders may use what this one makes.
	Shared *atomic.Bool

	device *Device

	id uint64 // of the submission being gathered
	// early holds the uploads that nothing in main depends on being late. They run first, and
	// so do not interrupt the render pass.
	early, main native.Commands
	held        []*resource
	fresh       []freshImage    // those of held that no submission has initialised
	written     []*Image        // those of held that change
	prologue    native.Commands // initialises them, and then has the early commands
	uploaded    []*Buffer       // those of held whose contents early has
	unflushed   []allocation
	load        load
	sets        []setShape // by slot
	bound       bound
	uniforms    uniforms
	queries     queries
	standIns    standIns
	timestamps  native.QueryPool // for joinChunk

	staging      stagingPool
	uploads      Stream
	readback     *Buffer
	nowhere      *Target // with no attachment, for Extract
	readbackCopy []byte  // of a readback buffer that is not coherent

	shortChunks    int // that are still to come, each twice as long as the last
	polling        polling
	landing        landing
	idle, inFlight []*submission
	fences         []*Fence // those that may still be in the queue, oldest first
}

// load measures the submission being gathered.
type load struct {
	vertices                  int // of the last chunk
	changes                   int // of state
	joined                    int // chunks
	bytes                     int // of staging and of new resources, which cannot be reused or freed until it ends
	samplers                  int // new ones, likewise
	pipelines                 int // new ones
	blocks, textures, results int // of the descriptor pool
}

// The limits of one submission, and of those in flight.
const (
	maxWords            = 64 << 10
	maxNewSamplers      = 32
	maxInFlight         = 16
	gpuVerticesPerChunk = 1 << 20
	// cpuVerticesPerChunk is small because a software driver keeps every triangle of a
	// submission in memory, and starts only when it has them all.
	cpuVerticesPerChunk = 24 << 10
	// verticesPerDraw is what a draw itself counts for, so that many small ones start early too.
	verticesPerDraw = 64
)

// budget bounds the bytes that one recorder ties up.
type budget struct {
	submission, inFlight int // of staging and of new resources
	staging              int // that is kept for reuse
	standIns             int
	// changes of state count too, since a software driver keeps tens of kilobytes for each until the submission ends.
	changes int
}

// budget is larger on a GPU, where a submission ends the render pass, and that is costly.
func (c *Caps) budget() budget {
	if c.CPU {
		return budget{submission: 8 << 20, inFlight: 32 << 20, staging: 48 << 20, standIns: 12 << 20, changes: 128}
	}
	return budget{submission: 32 << 20, inFlight: 64 << 20, staging: 80 << 20, standIns: 64 << 20, changes: maxWords}
}

// NewRecorder returns a recorder, which must be closed.
func (d *Device) NewRecorder() *Recorder {
	r := &Recorder{device: d}
	d.recorders.Add(1)
	r.bound.textureSets = map[textureSetKey]uint64{}
	r.restart()
	return r
}

// Device returns the device that r records for.
func (r *Recorder) Device() *Device { return r.device }

// ChunkVertices returns how many vertices a draw should have at most.
func (r *Recorder) ChunkVertices() int {
	if r.device.CPU {
		// After a wait the device is idle, so the first chunks are shorter.
		return cpuVerticesPerChunk >> r.shortChunks
	}
	return gpuVerticesPerChunk
}

// Close finishes the recorded work and frees the recorder. Its Streams must be closed already.
func (r *Recorder) Close() error {
	err := r.Finish()
	if err != nil {
		r.device.waitIdle()
	}
	for _, s := range r.inFlight {
		s.releaseHeld()
	}
	r.releaseFences()
	r.discard()
	r.standIns.close()
	for _, s := range slices.Concat(r.idle, r.inFlight) {
		s.destroy(r.device)
	}
	r.uploads.Close()
	r.uniforms.stream.Close()
	r.shrinkStaging(0)
	r.dropReadback()
	if r.nowhere != nil {
		r.nowhere.Release()
	}
	r.queries.destroy(r.device)
	r.device.calls.DestroyQueryPool(r.timestamps)
	r.device.calls.DestroyEvent(r.landing.event)
	r.device.recorders.Add(-1)
	return err
}

// hold keeps a resource alive until the current submission has run.
func (r *Recorder) hold(res *resource) (first bool) {
	first = res.heldBy.Load() != r.id
	if first {
		res.heldBy.Store(r.id)
		res.Retain()
		r.held = append(r.held, res)
	}
	return first
}

func (r *Recorder) holdBuffer(b *Buffer) {
	if r.hold(&b.resource) && b.bytes != nil && !b.memory.slab.coherent {
		r.unflushed = append(r.unflushed, b.memory)
	}
}

// use notes that the main commands refer to an image. If it has a stand-in, no render pass is open.
func (r *Recorder) use(im *Image) {
	r.holdImage(im, kept)
	raise(&im.usedBy, r.id)
	if v := r.standIns.of(im); v != nil {
		r.bringHome(v)
	}
}

// useToWrite is use for a command that changes the image.
func (r *Recorder) useToWrite(im *Image, f fate) {
	r.useToDraw(im, f)
	im.even.forget()
}

// useToDraw is use for a render pass, whose draws and clears each say whether they change the depths.
func (r *Recorder) useToDraw(im *Image, f fate) {
	r.holdImage(im, f)
	r.use(im)
	raise(&im.writtenBy, r.id)
	r.countChange(im)
}

func (r *Recorder) noteChange(im *Image) {
	r.countChange(im)
	im.even.forget()
}

func (r *Recorder) countChange(im *Image) {
	im.changes.Add(1)
	if last := len(r.written) - 1; last < 0 || r.written[last] != im {
		r.written = append(r.written, im)
	}
}

func raise(newest *atomic.Uint64, id uint64) {
	for last := newest.Load(); last < id && !newest.CompareAndSwap(last, id); {
		last = newest.Load()
	}
}

// makeRoom submits if another command might not fit.
func (r *Recorder) makeRoom() error {
	l, budget := &r.load, r.device.budget()
	tiesUpEnough := l.bytes >= budget.submission || l.changes >= budget.changes || l.samplers >= maxNewSamplers
	poolsAreFull := len(r.sets)+3 > maxSets || l.blocks+MaxBlocks > maxDescribed || l.textures+MaxTextures > maxDescribed ||
		l.results == maxResults || r.queries.full()
	if tiesUpEnough || poolsAreFull || r.main.Len()+r.early.Len() >= maxWords || l.vertices >= r.ChunkVertices() && !r.joinChunk() {
		return r.Submit()
	}
	return nil
}

// restart begins the next submission.
func (r *Recorder) restart() {
	r.id = r.device.lastID.Add(1)
	r.early.Reset()
	r.main.Reset()
	clear(r.fresh)
	clear(r.uploaded)
	clear(r.written)
	r.fresh, r.uploaded, r.written = r.fresh[:0], r.uploaded[:0], r.written[:0]
	r.standIns.prune(r.Stats.Submissions)
	r.unflushed, r.sets, r.load = r.unflushed[:0], r.sets[:0], load{}
	r.bound.reset()
	r.uniforms.defined = false
}

// discard drops what has been recorded.
func (r *Recorder) discard() {
	if len(r.written) > 0 {
		r.standIns.close()
	}
	for _, im := range r.written {
		im.even.forget()
	}
	if r.landing.setBy == r.id {
		r.landing.setBy = 0
	}
	r.held = releaseAll(r.held)
	r.queries.abandon()
	r.restart()
}

func releaseAll(held []*resource) []*resource {
	for _, res := range held {
		res.Release()
	}
	clear(held)
	return held[:0]
}

// Submit hands the recorded commands to the device.
func (r *Recorder) Submit() error { return r.submit(semaphores{}) }

func (r *Recorder) isShared() bool { return r.Shared != nil && r.Shared.Load() }

// Publish submits if other recorders may use an upload that the program did not ask for, and so
// cannot know to flush.
func (r *Recorder) Publish() error {
	if !r.isShared() || r.early.Len()+r.main.Len() == 0 {
		return nil
	}
	return r.Submit()
}

// windUp records what must end a submission.
func (r *Recorder) windUp() {
	r.endPass()
	for _, v := range r.standIns.all {
		r.bringHome(v)
	}
	r.copyQueries()
}

func (r *Recorder) submit(order semaphores) error {
	d := r.device
	r.windUp()
	switch {
	case d.lost.Load():
		r.discard()
		return ErrDeviceLost
	case r.early.Len()+r.main.Len()+len(r.fresh) == 0, Testing.DropCommands.Load() && r.early.Len()+len(r.fresh) == 0:
		r.discard()
		return nil
	}
	s, err := r.nextSubmission()
	if err != nil {
		return err
	}
	for _, memory := range r.unflushed {
		if err := d.flush(memory); err != nil {
			return err
		}
	}
	if err := r.recordAndEnqueue(s, order); err != nil {
		return err
	}
	s.id, s.signals, s.bytes, s.compiles = r.id, true, r.load.bytes, r.load.pipelines > 0
	s.held, r.held = r.held, s.held
	s.queries = r.queries.handOver()
	r.idle, r.inFlight = r.idle[:len(r.idle)-1], append(r.inFlight, s)
	r.Stats.Submissions++
	r.shortChunks = max(r.shortChunks-1, 0)
	r.restart()
	return nil
}

func (r *Recorder) recordAndEnqueue(s *submission, order semaphores) error {
	d, first := r.device, &r.early
	sets, err := s.descriptors.assign(d, r.sets)
	if err != nil {
		return err
	}
	if len(r.fresh) > 0 {
		d.initialising.Lock()
		defer d.initialising.Unlock()
		first = r.recordPrologue()
	}
	s.recorded = true
	if err := d.try("vkEndCommandBuffer", func() vk.Result {
		return d.calls.Record(s.commands, sets, first, &r.main)
	}); err != nil {
		return err
	}
	if err := s.enqueue(d, order); err != nil {
		return err
	}
	r.markInitialised()
	for _, im := range r.written {
		im.changes.Add(1) // Another recorder may have read the texels since the write was recorded.
		im.even.forgetUnlessKnownBy(r)
		if v := r.standIns.of(im); v != nil {
			v.changes++
		}
	}
	for _, b := range r.uploaded {
		b.awaited.Store(0)
	}
	return nil
}

// Finish submits, and waits until the device has done everything.
func (r *Recorder) Finish() error {
	if err := r.Submit(); err != nil {
		return err
	}
	if len(r.inFlight) > 0 {
		r.Stats.HostWaits++
		last := r.inFlight[len(r.inFlight)-1]
		r.poll(func() bool { return r.device.calls.GetFenceStatus(last.fence) != vk.NotReady })
	}
	return r.retireAll()
}

func (r *Recorder) retireAll() error {
	for len(r.inFlight) > 0 {
		if err := r.retireOldest(); err != nil {
			return err
		}
	}
	r.standIns.prune(r.Stats.Submissions)
	r.shortChunks = 2
	return nil
}
