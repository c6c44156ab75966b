// Package program makes the back end's programs for the fixed pipeline, and says what the renderer may assume of them.
package program

import (
	"slices"
	"sync"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Program is the back end's program, with what it takes to feed it.
type Program struct {
	*vkbackend.Program
	// Inputs has the attribute at each location.
	Inputs []shaders.Attribute
	Reads  shaders.AttributeSet
	// RecordSize is the number of Vec4s in a record of the material table, if the program reads that.
	RecordSize int
	// ReadsDestination says that its last sampler takes a copy of the colours that are drawn into.
	ReadsDestination bool
}

// Block names a uniform block.
type Block uint8

// The blocks of the fixed pipeline. Every one of its programs has them all, so they stay bound.
const (
	TransformBlock Block = shaders.TransformBinding
	LightingBlock  Block = shaders.LightingBinding
	MaterialsBlock Block = shaders.MaterialsBinding
	CoordsBlock    Block = shaders.CoordsBinding
	TableBlock     Block = shaders.TableBinding
	FragmentBlock  Block = shaders.VertexBindings
	BlockCount           = FragmentBlock + 1
)

var blockSizes = [BlockCount]int{
	TransformBlock: int(unsafe.Sizeof(shaders.Transform{})),
	LightingBlock:  int(unsafe.Sizeof(shaders.Lighting{})),
	MaterialsBlock: int(unsafe.Sizeof(shaders.Materials{})),
	CoordsBlock:    int(unsafe.Sizeof(shaders.Coords{})),
	TableBlock:     int(unsafe.Sizeof([shaders.TableSize]linear.Vec4{})),
	FragmentBlock:  int(unsafe.Sizeof(shaders.Fragment{})),
}

// Place returns where the back end binds the block.
func (b Block) Place() (stage vkbackend.Stage, binding int) {
	if b == FragmentBlock {
		return vkbackend.FragmentStage, 0
	}
	return vkbackend.VertexStage, int(b)
}

// Bytes returns the memory of a block's struct.
func Bytes[T any](block *T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(block)), unsafe.Sizeof(*block))
}

// maxKept bounds the memory of a program that never repeats its state. One that is made again
// finds its pipelines, since the back end knows programs by their contents.
const maxKept = 1024

var fixed = struct {
	sync.Mutex
	programs map[shaders.Key]*Program
}{programs: map[shaders.Key]*Program{}}

// Fixed returns the fixed pipeline's program for a key.
func Fixed(key *shaders.Key) (*Program, error) {
	fixed.Lock()
	known := fixed.programs[*key]
	fixed.Unlock()
	if known != nil {
		return known, nil
	}
	p, err := generate(*key)
	if err != nil {
		return nil, err
	}
	fixed.Lock()
	defer fixed.Unlock()
	if len(fixed.programs) >= maxKept {
		clear(fixed.programs)
	}
	fixed.programs[*key] = p
	return p, nil
}

func generate(key shaders.Key) (_ *Program, err error) {
	p := &Program{Reads: key.Attributes(), RecordSize: key.Vertex.RecordSize(), ReadsDestination: key.Fragment.LogicOp != 0}
	p.Inputs = slices.Collect(p.Reads.All)
	formats := make([]vkbackend.InputFormat, len(p.Inputs))
	if location := slices.Index(p.Inputs, shaders.Record); location >= 0 {
		formats[location] = vkbackend.UintInput
	}
	p.Program, err = vkbackend.NewProgram(
		vkbackend.Shader{Code: shaders.Vertex(&key), Blocks: blockSizes[:FragmentBlock]},
		vkbackend.Shader{Code: shaders.FragmentShader(&key), Blocks: blockSizes[FragmentBlock:], Samplers: key.Samplers()},
		formats)
	return p, err
}
