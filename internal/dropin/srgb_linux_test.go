package dropin_test

import (
	"os"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/xserver"
)

func TestSRGBSurfaces(t *testing.T) {
	xserver.Start(t)
	for _, scenario := range scenarios(t, "srgb") {
		t.Run(scenario, func(t *testing.T) { run(t, "srgb", scenario, "", "DISPLAY="+os.Getenv("DISPLAY")) })
	}
}
