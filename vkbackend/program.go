package vkbackend

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// Stage is a programmable stage. Its value is also the number of the descriptor set with its uniform blocks.
type Stage uint8

// The stages.
const (
	VertexStage Stage = iota
	FragmentStage
	stageCount
)

// SamplerSet is the descriptor set with the combined image samplers: the vertex stage's at
// the first bindings, and then the fragment stage's.
const SamplerSet = 2

// The limits of a program. Vulkan promises all but the first, of which a device may have only Caps.Inputs.
const (
	MaxInputs     = 22
	MaxBlocks     = 8 // in both stages together
	MaxBlockBytes = 16 << 10
	MaxPushBytes  = 128 // of the vertex stage's push constants
)

// InputFormat is how a vertex input is stored. Its values are packed.
type InputFormat uint8

// The input formats.
const (
	Vec4Input InputFormat = iota // four float32s
	UintInput                    // one uint32
	// A shader reads the rest as it does Vec4Input, with missing components from (0, 0, 0, 1).
	FloatInput
	Vec2Input
	Vec3Input
	FractionsInput // four uint16s, each for a number in [0, 1]
)

var inputBytes = [...]uint8{Vec4Input: 16, UintInput: 4, FloatInput: 4, Vec2Input: 8, Vec3Input: 12, FractionsInput: 8}

// Bytes returns the size of one value.
func (f InputFormat) Bytes() int { return int(inputBytes[f]) }

// Shader is one stage of a program.
type Shader struct {
	Code     []uint32 // SPIR-V, with an entry point named main
	Blocks   []int    // the size of the uniform block at each binding
	Samplers int
}

// Program is a pair of shaders, of which the back end knows only the interface. It is never
// changed, belongs to no device, and shares its pipelines with any program that is equal to it.
type Program struct {
	id       programID
	code     [stageCount][]uint32
	inputs   []InputFormat
	blocks   blockSizes
	bindings bindingCounts
}

type programID [16]byte

// blockSizes has a stage's blocks with no gaps, and then zeros.
type blockSizes [stageCount][MaxBlocks]uint16

// bindingCounts decides a pipeline's layout.
type bindingCounts struct {
	blocks, samplers [stageCount]uint8
	results          bool // it is an extractor
}

// NewProgram keeps the slices. Inputs has the format of each location.
func NewProgram(vertex, fragment Shader, inputs []InputFormat) (*Program, error) {
	blocks, samplers := len(vertex.Blocks)+len(fragment.Blocks), vertex.Samplers+fragment.Samplers
	if len(inputs) > MaxInputs || blocks > MaxBlocks || samplers > MaxTextures {
		return nil, fmt.Errorf("a program has %d inputs, %d uniform blocks and %d samplers; the limits are %d, %d and %d",
			len(inputs), blocks, samplers, MaxInputs, MaxBlocks, MaxTextures)
	}
	p := &Program{inputs: inputs}
	for stage, shader := range [stageCount]Shader{vertex, fragment} {
		p.code[stage] = shader.Code
		p.bindings.blocks[stage], p.bindings.samplers[stage] = uint8(len(shader.Blocks)), uint8(shader.Samplers)
		for binding, size := range shader.Blocks {
			if size < 1 || size > MaxBlockBytes {
				return nil, fmt.Errorf("a uniform block has %d bytes; the limit is %d", size, MaxBlockBytes)
			}
			p.blocks[stage][binding] = uint16(size)
		}
	}
	p.id = p.digest()
	return p, nil
}

func (p *Program) digest() programID {
	text := fmt.Append(nil, p.inputs, p.blocks, p.bindings, len(p.code[VertexStage]))
	for _, code := range p.code {
		text, _ = binary.Append(text, binary.NativeEndian, code) // It cannot fail for numbers.
	}
	sum := sha256.Sum256(text)
	return programID(sum[:])
}
