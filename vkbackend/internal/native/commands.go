package native

// #include "native.h"
import "C"

import "slices"

// Op is a command of a stream.
type Op uint32

// The commands, with their arguments. What follows a semicolon is attached.
const (
	BeginPass         Op = C.OP_BEGIN_PASS          // pass, framebuffer, width, height, n; n ClearValues
	EndPass           Op = C.OP_END_PASS            //
	BindPipeline      Op = C.OP_BIND_PIPELINE       // pipeline
	DefineSet         Op = C.OP_DEFINE_SET          // slot, descriptor type, n; n DescriptorImageInfos or DescriptorBufferInfos
	BindSet           Op = C.OP_BIND_SET            // pipeline layout, set number, slot, n; n uint32 offsets
	PushConstants     Op = C.OP_PUSH_CONSTANTS      // pipeline layout, size; bytes
	BindVertices      Op = C.OP_BIND_VERTICES       // first binding, n; n buffers, n offsets
	BindIndices       Op = C.OP_BIND_INDICES        // buffer, index type
	Draw              Op = C.OP_DRAW                // count, first vertex
	DrawIndexed       Op = C.OP_DRAW_INDEXED        // count, first index, vertex offset
	ClearAttachments  Op = C.OP_CLEAR_ATTACHMENTS   // ; ClearAttachment, ClearRect
	SetViewport       Op = C.OP_SET_VIEWPORT        // bits of x, y, width, height, near and far
	SetScissor        Op = C.OP_SET_SCISSOR         // ; Rect2D
	SetDepthBias      Op = C.OP_SET_DEPTH_BIAS      // bits of the constant and of the slope factor
	SetBlendConstants Op = C.OP_SET_BLEND_CONSTANTS // ; four floats
	SetLineWidth      Op = C.OP_SET_LINE_WIDTH      // bits of the width
	SetStencilValues  Op = C.OP_SET_STENCIL_VALUES  // faces, reference, compare mask, write mask
	SetStencilOps     Op = C.OP_SET_STENCIL_OPS     // faces, fail, pass, depth fail, compare
	SetTests          Op = C.OP_SET_TESTS           // cull mode, front face, depth test, write and compare, stencil test
	SetBlending       Op = C.OP_SET_BLENDING        // colour attachment; PipelineColorBlendAttachmentState
	ResetQueries      Op = C.OP_RESET_QUERIES       // pool, count
	BeginQuery        Op = C.OP_BEGIN_QUERY         // pool, query, flags
	EndQuery          Op = C.OP_END_QUERY           // pool, query
	CopyQueries       Op = C.OP_COPY_QUERIES        // pool, count, buffer, flags
	WriteTimestamp    Op = C.OP_WRITE_TIMESTAMP     // stage, pool, query
	SetEvent          Op = C.OP_SET_EVENT           // event, stages
	barrier           Op = C.OP_BARRIER             // source and destination stages, and accesses to all memory, n; n ImageMemoryBarriers
	ClearColor        Op = C.OP_CLEAR_COLOR         // image; ClearValue, ImageSubresourceRange
	ClearDepthStencil Op = C.OP_CLEAR_DEPTH_STENCIL // image; ClearValue, ImageSubresourceRange
	CopyBuffer        Op = C.OP_COPY_BUFFER         // source, destination; BufferCopy
	BufferToImage     Op = C.OP_BUFFER_TO_IMAGE     // buffer, image; BufferImageCopy
	ImageToBuffer     Op = C.OP_IMAGE_TO_BUFFER     // image, buffer; BufferImageCopy
	CopyImage         Op = C.OP_COPY_IMAGE          // source, destination; ImageCopy
	ResolveImage      Op = C.OP_RESOLVE_IMAGE       // source, destination; ImageResolve
	BlitImage         Op = C.OP_BLIT_IMAGE          // source, destination, filter; ImageBlit
)

// MaxBindings is the most that a set has.
const MaxBindings = C.MAX_BINDINGS

// Commands is a stream of commands. Each is a word with its Op and its length, then its arguments.
type Commands struct {
	words []uint64
	last  int
	// joinable says that the last command is a barrier, which the next may join.
	joinable bool
}

// Len returns the length of the stream in words.
func (c *Commands) Len() int { return len(c.words) }

// Reset empties the stream.
func (c *Commands) Reset() { c.Truncate(0) }

// Mark returns a length for Truncate.
func (c *Commands) Mark() int {
	c.joinable = false
	return c.Len()
}

// Truncate drops the commands that came after a mark.
func (c *Commands) Truncate(mark int) { c.words, c.joinable = c.words[:mark], false }

// Add appends a command.
func (c *Commands) Add(op Op, args ...uint64) *Commands {
	c.last, c.joinable = len(c.words), false
	c.words = append(append(c.words, uint64(op)|uint64(1+len(args))<<32), args...)
	return c
}

// Attach appends values, which hold no Go pointers, to the last command. It pads them to whole words.
func Attach[T any](c *Commands, values ...T) {
	data := bytesOf(values)
	copy(bytesOf(c.extend(wordsFor(len(data)))), data)
}

func wordsFor(bytes int) int { return (bytes + 7) / 8 }

// extend returns more words for the last command.
func (c *Commands) extend(count int) []uint64 {
	start := len(c.words)
	c.words = slices.Grow(c.words, count)[:start+count]
	c.words[c.last] += uint64(count) << 32
	return c.words[start:]
}

// Append adds another stream's commands.
func (c *Commands) Append(other *Commands) {
	c.last, c.joinable = c.Len()+other.last, false
	c.words = append(c.words, other.words...)
}
