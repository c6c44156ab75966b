package arb

import "github.com/fixedfunc/glvk/shaders/ir"

func (s *syntax) usage() Usage {
	u := Usage{
		Instructions: len(s.instructions), Temporaries: s.temporaries, AddressRegisters: s.addresses, Parameters: s.countParameters(),
	}
	for range s.attributes.All {
		u.Attributes++
	}
	if s.stage == ir.Vertex {
		return u
	}
	for _, in := range s.instructions {
		if in.opcode.isTextureInstruction() {
			u.TextureInstructions++
		}
	}
	u.ALUInstructions = u.Instructions - u.TextureInstructions
	u.TextureIndirections = s.countIndirections()
	return u
}

// countParameters counts every element of the arrays that are addressed relatively, and each other vector once.
func (s *syntax) countParameters() (count int) {
	counted := map[ir.Parameter]bool{}
	for _, relative := range []bool{true, false} {
		for _, v := range s.parameters {
			if v.isRelative != relative {
				continue
			}
			for _, element := range v.elements {
				if relative || !counted[element] {
					count++
				}
				counted[element] = true
			}
		}
	}
	return count
}

// countIndirections counts the nodes of the chain of dependent lookups (§3.11.6).
func (s *syntax) countIndirections() int {
	nodes := 1
	written, usedByALU := map[*variable]bool{}, map[*variable]bool{} // In the current node.
	for _, in := range s.instructions {
		if !in.opcode.isTextureInstruction() {
			usedByALU[in.destination] = in.destination.kind == temporary
			for _, o := range in.operands {
				usedByALU[o.variable] = true
			}
		} else if written[in.operands[0].variable] || usedByALU[in.destination] {
			nodes++
			clear(written)
			clear(usedByALU)
		}
		written[in.destination] = true
	}
	return nodes
}
