package program

import "github.com/fixedfunc/glvk/internal/core/names"

// Labels returns those of the shaders and programs.
func (t *Objects) Labels() names.Labels { return &t.table }
