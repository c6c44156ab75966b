//go:build !cgo

package vkbackend

import _ "github.com/fixedfunc/glvk/internal/support/needcgo" // Stops the build, and says why.
