package legacygl

import (
	"sync/atomic"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/immediate"
	"github.com/fixedfunc/glvk/internal/core/names"
	"github.com/fixedfunc/glvk/internal/core/program"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Context is an OpenGL context. Its methods are GL's commands, under GL's names.
// As in GL, a bad call changes nothing and records an error: see [Context.Err].
//
// A Context may move between goroutines, but only one may use it at a time.
type Context struct {
	phase     phase
	ended     atomic.Bool // whether the phase is closed, for other goroutines
	compiling bool        // between NewList and EndList, and not inside a called list
	// watched has the attributes for which setting the current value is not all there is to do.
	watched shaders.AttributeSet
	matrix  *state.Stack // the one that MatrixMode and ActiveTexture select

	state     state.State
	immediate immediate.Builder
	arrays    arrayState
	renderer  *render.Renderer
	device    *vkbackend.Device
	shared    *shareGroup
	queries   *queryIndex

	pixelStore   pixelStore
	pendingReads []pendingRead
	lastFormat   parsedFormat
	copyBuffers  copyBuffers
	lists        listState
	attribs      attribStacks
	textures     textureState
	framebuffers framebufferState
	evaluators   evaluatorState
	feedback     feedbackState
	occlusion    occlusionState
	programs     programState
	assemblies   assemblyState
	host         hostState
	errors       errorState
	debug        debugState
	drawCalls    int
	bitmapMask   []byte
}

// phase says which commands may run.
type phase uint8

const (
	ready phase = iota
	inBeginEnd
	closed
)

// shareGroup holds the objects that contexts can share.
type shareGroup struct {
	contexts atomic.Int32
	several  atomic.Bool // there has been more than one

	textures, renderbuffers names.Table[texture.Object]
	buffers                 names.Table[buffer.Object]
	lists                   names.Table[list]
	framebuffers            names.Table[framebuffer.Object]
	programs                sharedPrograms
	assemblies              names.Table[program.Assembly]
	syncs                   syncTable
}

// isUnused reports whether the group has one context, and no object.
func (g *shareGroup) isUnused() bool {
	objects := g.textures.Len() + g.renderbuffers.Len() + g.buffers.Len() + g.lists.Len()
	objects += g.framebuffers.Len() + g.programs.Len() + g.assemblies.Len() + g.syncs.fences.Len()
	return objects == 0 && g.contexts.Load() == 1
}

// join adds a context, unless the last one has left.
func (g *shareGroup) join() bool {
	for {
		count := g.contexts.Load()
		if count == 0 {
			return false
		}
		if g.contexts.CompareAndSwap(count, count+1) {
			g.several.Store(true)
			return true
		}
	}
}

// Name is the name of a texture, a buffer, a display list or another GL object.
type Name uint32

// outsideBeginEnd reports whether a command that Begin and End exclude may run.
func (c *Context) outsideBeginEnd() bool { return c.phase == ready || c.failPhase() }

func (c *Context) failPhase() bool {
	if c.phase == closed {
		c.fail(InvalidOperation, "the context is closed")
	} else {
		c.fail(InvalidOperation, "not allowed between Begin and End")
	}
	return false
}

// set changes a piece of state. Pending draws hold their own copy of what they need.
func set[T comparable](c *Context, field *T, value T, dirty state.Dirty) {
	if *field != value {
		*field = value
		c.state.Dirty |= dirty
	}
}

// About the most that a name takes in its table, and that an object takes before it is given any data.
const (
	reservedNameBytes = 64
	objectBytes       = 2 << 10
)

// canCreateObject comes before a name gets its object.
func (c *Context) canCreateObject() bool { return c.succeeded(hostmem.Claim(objectBytes)) }

// generate fills a list with unused names of a table.
func generate[T any](c *Context, table *names.Table[T], out []Name) {
	if !c.succeeded(hostmem.Claim(len(out) * reservedNameBytes)) {
		return
	}
	for i := range out {
		out[i] = Name(table.Reserve(1))
		if out[i] == 0 {
			c.fail(OutOfMemory, "no names are left")
			return
		}
	}
}
