package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// resultSet is the descriptor set with an extractor's storage buffer.
const resultSet = SamplerSet + 1

// NewExtractor returns a program that is only a vertex shader, with one sampler and one storage buffer.
func NewExtractor(code []uint32) *Program {
	p := &Program{code: [stageCount][]uint32{VertexStage: code}}
	p.bindings.samplers[VertexStage], p.bindings.results = 1, true
	p.id = p.digest()
	return p
}

// extractedBytes is what an extractor stores for each vertex.
const extractedBytes = 4

// Extract runs an extractor for some vertices, on one aspect of a multisampled image, and waits for the bytes
// that it stores. They last as those of Read do. It needs Caps.Extracts.
func (r *Recorder) Extract(extractor *Program, from *Image, aspect Aspect, pushed []byte, vertices int) ([]byte, error) {
	size := vertices * extractedBytes
	if err := r.makeRoom(); err != nil {
		return nil, err
	}
	if err := r.reserveReadback(size); err != nil {
		return nil, err
	}
	if err := r.addExtraction(extractor, Texture{Image: from, Levels: 1, Aspect: aspect}, pushed, vertices); err != nil {
		return nil, err
	}
	return r.awaitReadback(size)
}

func (r *Recorder) addExtraction(extractor *Program, from Texture, pushed []byte, vertices int) error {
	l, err := r.device.layoutFor(extractor.bindings)
	if err != nil {
		return err
	}
	if r.nowhere == nil {
		if r.nowhere, err = r.device.NewTarget(Attachments{}); err != nil {
			return err
		}
	}
	setup := Setup{Target: r.nowhere, Program: extractor, Pipeline: PipelineKey{Topology: unrasterized}}
	setup.AddTexture(from)

	r.endPass()
	r.use(from.Image)
	r.hold(&r.readback.resource)
	Layer{Image: from.Image}.enter(&r.main, sampled)
	memoryBarrier(&r.main, r.device.readbackWrite(), r.device.readbackWrite()) // See addDownload.
	results := []native.DescriptorBufferInfo{{Buffer: r.readback.handle, Range: vk.DeviceSize(vertices * extractedBytes)}}
	r.main.Add(native.BindSet, uint64(l.pipeline), resultSet, defineSet(r, l.sets[resultSet], vk.DescriptorTypeStorageBuffer, results), 0)
	r.load.results++
	err = r.addDraw(&setup, pushed, &Geometry{Count: vertices})
	r.endPass()
	Layer{Image: from.Image}.leave(&r.main, sampled)
	memoryBarrier(&r.main, r.device.readbackWrite(), hostRead)
	return err
}
