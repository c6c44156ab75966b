package displaylist

import (
	"runtime"
	"sync"

	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/translate"
)

// outline is the edges of a mesh's polygons, as one list of lines. Few meshes need it, so it is made at its first use.
type outline struct {
	lock    sync.Mutex
	deleted bool
	lines   vertex.Primitives // has no buffer until it is made
}

// DrawOutline hands draw the edges of a mesh of polygons, as lines.
func (m *Mesh) DrawOutline(draw func(*vertex.Arrays, *vertex.Primitives)) error {
	defer runtime.KeepAlive(m) // Another context may delete the list meanwhile.
	err := m.makeOutline()
	if err == nil {
		draw(&m.vertices, &m.outline.lines)
	}
	return err
}

func (p primitive) edgeIndices() int { return p.mode.Outline().IndexCount(p.mode.Complete(p.count)) }

func (m *Mesh) makeOutline() error {
	o := &m.outline
	o.lock.Lock()
	defer o.lock.Unlock()
	if o.lines.IndexBuffer != nil {
		return nil
	}
	count, storage := 0, buffer.New(0)
	for _, p := range m.primitives {
		count += p.edgeIndices()
	}
	if err := storage.Resize(count * indexBytes); err != nil {
		return err
	}
	list := translate.View[uint32](storage.Bytes)
	for _, p := range m.primitives {
		elements := m.elements[p.first:][:p.mode.Complete(p.count)]
		translate.AssembleElements(list, p.mode.Outline(), translate.ProvokingLast, elements, 0)
		list = list[p.edgeIndices():]
	}
	if o.deleted {
		storage.Delete()
	}
	o.lines = vertex.Primitives{
		Mode: translate.Lines, Count: count, Highest: m.lowered.Highest,
		Indices: storage.Bytes, IndexType: translate.Uint32, IndexBuffer: storage,
	}
	return nil
}

func (o *outline) delete() {
	o.lock.Lock()
	defer o.lock.Unlock()
	o.deleted = true
	if storage := o.lines.IndexBuffer; storage != nil {
		storage.Delete()
	}
}
