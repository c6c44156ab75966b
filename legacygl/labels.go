package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/names"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
)

// maxLabelLength includes the zero that ends a C string.
const maxLabelLength = 1024

// labelsOf returns the table of an object's label, or nil after an error.
func (c *Context) labelsOf(kind Enum, name Name) names.Labels {
	var labels names.Labels
	var exists bool
	switch kind {
	case LabelBuffer:
		labels, exists = &c.shared.buffers, c.isBuffer(name)
	case LabelShader:
		labels, exists = c.shared.programs.Labels(), c.isShader(name)
	case LabelProgram:
		labels, exists = c.shared.programs.Labels(), c.isProgram(name)
	case VertexArray:
		labels, exists = &c.arrays.objects, c.isVertexArray(name)
	case LabelQuery:
		labels, exists = &c.occlusion.objects, c.isQuery(name)
	case Texture:
		labels, exists = &c.shared.textures, c.isTexture(name)
	case Renderbuffer:
		labels, exists = &c.shared.renderbuffers, c.isRenderbuffer(name)
	case Framebuffer:
		labels, exists = &c.shared.framebuffers, c.isFramebuffer(name)
	case DisplayList:
		labels, exists = &c.shared.lists, c.isList(name)
	default:
		c.failEnum("kind of object", kind)
		return nil
	}
	if !exists {
		c.fail(InvalidValue, "%d is not the name of a %v", name, kind)
		return nil
	}
	return labels
}

func (c *Context) setLabel(labels names.Labels, name uint32, label string) {
	if c.isShorter("label", label, maxLabelLength) && c.succeeded(hostmem.Claim(reservedNameBytes+len(label))) {
		labels.SetLabel(name, label)
	}
}

// objectLabel gives an object a text, for debugging. The kind is LabelBuffer, LabelShader, LabelProgram,
// LabelQuery, VertexArray, Texture, Renderbuffer, Framebuffer or DisplayList.
//
//gl:command
func (c *Context) objectLabel(kind Enum, name Name, label string) {
	if labels := c.labelsOf(kind, name); labels != nil {
		c.setLabel(labels, uint32(name), label)
	}
}

// getObjectLabel returns what ObjectLabel gave an object. It reports false after an error.
//
//gl:command
func (c *Context) getObjectLabel(kind Enum, name Name) (string, bool) {
	labels := c.labelsOf(kind, name)
	if labels == nil {
		return "", false
	}
	return labels.Label(uint32(name)), true
}

// objectPtrLabel is ObjectLabel for a sync object.
//
//gl:command
func (c *Context) objectPtrLabel(sync Sync, label string) {
	if c.wantSync(sync) {
		c.setLabel(&c.shared.syncs.fences, sync.name(), label)
	}
}

// getObjectPtrLabel is GetObjectLabel for a sync object.
//
//gl:command
func (c *Context) getObjectPtrLabel(sync Sync) (string, bool) {
	if !c.wantSync(sync) {
		return "", false
	}
	return c.shared.syncs.fences.Label(sync.name()), true
}

func init() { queries[MaxLabelLength] = constant(maxLabelLength) }
