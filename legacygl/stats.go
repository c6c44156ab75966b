package legacygl

import "github.com/fixedfunc/glvk/internal/render"

// Stats count a context's work since it was created.
type Stats struct {
	// DrawCalls counts draw commands, pairs of Begin and End or the parts that they are cut into, and
	// the meshes of called lists.
	DrawCalls int
	// VulkanDraws counts the draws that those were merged or cut into.
	VulkanDraws int
	// BytesStaged counts the vertices, indices, uniforms and texels that were sent to the device.
	BytesStaged int
	// PipelinesBuilt counts the mixes of state that were new to the process.
	PipelinesBuilt int
	// Submissions counts the batches of commands that were given to the device.
	Submissions int

	// The rest count the DrawCalls by the route that each took.

	// SkippedDraws had no whole primitive, or no pixel to write.
	SkippedDraws int
	// CPUDraws were transformed and clipped in Go, as for polygon modes and selection. They are the slowest.
	CPUDraws int
	// ResidentDraws used buffers or lists that stay on the device.
	ResidentDraws int
	// StreamedDraws had their vertices packed and sent afresh.
	StreamedDraws int
}

// Stats returns the context's counts.
func (c *Context) Stats() Stats {
	s, routes := c.recorder().Stats, c.renderer.Stats().Routes
	return Stats{
		DrawCalls: c.drawCalls, VulkanDraws: s.Draws, BytesStaged: s.BytesStaged, PipelinesBuilt: s.PipelinesBuilt, Submissions: s.Submissions,
		SkippedDraws: routes[render.Skipped], CPUDraws: routes[render.OnCPU], ResidentDraws: routes[render.Resident], StreamedDraws: routes[render.Streamed],
	}
}
