// Package program makes the back end's programs from keys, and says what the renderer may assume of them.
package program

import (
	"fmt"
	"slices"
	"sync"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Program is the back end's program, with what it takes to feed it.
type Program struct {
	*vkbackend.Program
	// Inputs has the attribute at each location.
	Inputs  []shaders.Attribute
	Formats []vkbackend.InputFormat // of each location
	Reads   shaders.AttributeSet
	// Compact is the same program with smaller inputs, for positions whose w is one and colours that may be clamped.
	Compact *Program
	// Samplers is the number in the stage that has more.
	Samplers int
	// RecordSize is the number of Vec4s in a record of the material table, if the program reads that.
	RecordSize int
	// InClipSpace says that it applies no matrix to positions.
	InClipSpace bool
	// ReadsDestination says that its last sampler takes a copy of the colours that are drawn into. It is then InClipSpace.
	ReadsDestination bool
	// HasOnePointSize says that it transforms points, and gives them all one size.
	HasOnePointSize bool
	// BySample says that each draw must be made once for each sample.
	BySample bool
}

// Block names a uniform block.
type Block uint8

// The blocks. A program has them all, so that they stay bound; only the fixed pipeline's go without the parameters.
const (
	TransformBlock     Block = shaders.TransformBinding
	LightingBlock      Block = shaders.LightingBinding
	MaterialsBlock     Block = shaders.MaterialsBinding
	CoordsBlock        Block = shaders.CoordsBinding
	TableBlock         Block = shaders.TableBinding
	VertexParameters   Block = shaders.ParametersBinding
	FragmentBlock      Block = shaders.VertexBindings
	FragmentParameters       = FragmentBlock + 1
	BlockCount               = FragmentParameters + 1
)

var blockSizes = [BlockCount]int{
	TransformBlock: int(unsafe.Sizeof(shaders.Transform{})),
	LightingBlock:  int(unsafe.Sizeof(shaders.Lighting{})),
	MaterialsBlock: int(unsafe.Sizeof(shaders.Materials{})),
	CoordsBlock:    int(unsafe.Sizeof(shaders.Coords{})),
	TableBlock:     int(unsafe.Sizeof([shaders.TableSize]linear.Vec4{})),
	FragmentBlock:  int(unsafe.Sizeof(shaders.Fragment{})),

	VertexParameters:   int(unsafe.Sizeof([ir.MaxParameters]ir.Bits{})),
	FragmentParameters: int(unsafe.Sizeof([ir.MaxParameters]ir.Bits{})),
}

// Place returns where the back end binds the block.
func (b Block) Place() (stage vkbackend.Stage, binding int) {
	if b >= FragmentBlock {
		return vkbackend.FragmentStage, int(b - FragmentBlock)
	}
	return vkbackend.VertexStage, int(b)
}

// Bytes returns the memory of a block's struct.
func Bytes[T any](block *T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(block)), unsafe.Sizeof(*block))
}

// WithUnits returns the memory of a block that ends with an array of units, as far as count of those.
func WithUnits[T shaders.Transform | shaders.Fragment](block *T, count int) []byte {
	all := Bytes(block)
	return all[:len(all)-(ir.MaxSamplers-count)*int(unsafe.Sizeof(shaders.Unit{}))]
}

// maxKept bounds the memory of a program that never repeats its state, or its shaders. One that
// is made again finds its pipelines, since the back end knows programs by their contents.
const (
	maxKept             = 1024
	maxKeptInstructions = 2 * ir.MaxInstructions
)

var kept = struct {
	sync.Mutex
	programs map[shaders.Key]*Program
	// held are the shaders that the keys keep alive, and instructions is their size.
	held         map[*ir.Shader]bool
	instructions int
}{programs: map[shaders.Key]*Program{}, held: map[*ir.Shader]bool{}}

// For returns the program of a key.
func For(key *shaders.Key) (*Program, error) {
	kept.Lock()
	known := kept.programs[*key]
	kept.Unlock()
	if known != nil {
		return known, nil
	}
	p, err := generate(*key)
	if err == nil {
		keep(key, p)
	}
	return p, err
}

func keep(key *shaders.Key, p *Program) {
	kept.Lock()
	defer kept.Unlock()
	if len(kept.programs) >= maxKept || kept.instructions > maxKeptInstructions {
		clear(kept.programs)
		clear(kept.held)
		kept.instructions = 0
	}
	kept.programs[*key] = p
	for _, shader := range [...]*ir.Shader{key.Vertex.Program.Code().Shader, key.Fragment.Program.Code().Shader} {
		if shader != nil && !kept.held[shader] {
			kept.held[shader] = true
			kept.instructions += shader.Size
		}
	}
}

func generate(key shaders.Key) (_ *Program, err error) {
	p := &Program{Reads: key.Attributes(), RecordSize: key.Vertex.RecordSize(), ReadsDestination: key.Fragment.LogicOp != 0}
	p.InClipSpace, p.BySample = key.Vertex.Source == shaders.ClipSpace, key.Fragment.BySample
	p.HasOnePointSize = key.Vertex.Point == shaders.PointFixed && !p.InClipSpace
	p.Inputs = slices.Collect(p.Reads.All)
	p.Formats = make([]vkbackend.InputFormat, len(p.Inputs))
	if location := slices.Index(p.Inputs, shaders.Record); location >= 0 {
		p.Formats[location] = vkbackend.UintInput
	}
	vertex := vkbackend.Shader{Code: shaders.Vertex(&key), Blocks: blockSizes[:FragmentBlock], Samplers: key.Vertex.Samplers()}
	fragment := vkbackend.Shader{Code: shaders.FragmentShader(&key), Blocks: blockSizes[FragmentBlock:], Samplers: key.Fragment.Samplers()}
	fixed := !key.Vertex.Program.IsSet() && !key.Fragment.Program.IsSet()
	if fixed {
		vertex.Blocks, fragment.Blocks = blockSizes[:VertexParameters], blockSizes[FragmentBlock:FragmentParameters]
	}
	p.Samplers = max(vertex.Samplers, fragment.Samplers)
	p.Compact = p
	if p.Program, err = vkbackend.NewProgram(vertex, fragment, p.Formats); err != nil || !fixed || key.Vertex.Source == shaders.ClipSpace {
		return p, err
	}
	compact := *p
	compact.Formats = nil
	for _, a := range p.Inputs {
		compact.Formats = append(compact.Formats, compactFormat(&key, a))
	}
	compact.Program, err = vkbackend.NewProgram(vertex, fragment, compact.Formats)
	p.Compact = &compact
	return p, err
}

var floatInputs = [...]vkbackend.InputFormat{1: vkbackend.FloatInput, 2: vkbackend.Vec2Input, 3: vkbackend.Vec3Input, 4: vkbackend.Vec4Input}

// compactFormat depends on the key alone, so that the formats of a program's arrays take no pipelines of their own.
func compactFormat(key *shaders.Key, a shaders.Attribute) vkbackend.InputFormat {
	exactColors := key.Vertex.Unclamped || key.Fragment.FloatTargets
	switch {
	case a == shaders.Position, a == shaders.Normal:
		return vkbackend.Vec3Input
	case (a == shaders.Color || a == shaders.SecondaryColor) && !exactColors:
		return vkbackend.FractionsInput
	case a == shaders.FogCoord:
		return vkbackend.FloatInput
	case a-shaders.TexCoord0 < shaders.MaxTextureUnits:
		return floatInputs[key.CoordsRead(int(a-shaders.TexCoord0))]
	case a == shaders.Record:
		return vkbackend.UintInput
	}
	return vkbackend.Vec4Input
}

// Check returns an error if a device has too few inputs or samplers for the program.
func (p *Program) Check(caps *vkbackend.Caps) error {
	if len(p.Inputs) > caps.Inputs || p.Samplers > caps.StageSamplers {
		return fmt.Errorf("a draw needs %d vertex inputs, and %d samplers in one stage; the device has %d and %d",
			len(p.Inputs), p.Samplers, caps.Inputs, caps.StageSamplers)
	}
	return nil
}
