package main

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/testkit/xserver"
)

// After each action the window must come to show what the headless viewer draws with the matching flags.
func TestTheWindowFollowsThePointerAndTheKeys(t *testing.T) {
	server, folder := xserver.Start(t), t.TempDir()
	program, _ := filepath.Abs(os.Args[0])
	var output strings.Builder
	command := headless.Command(t, program, "-size", "180x180")
	command.Dir, command.Env, command.Stdout, command.Stderr = folder, append(command.Env, asDemo+"=1"), &output, &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	xdotool := func(words string) string {
		return strings.TrimSpace(headless.Run(t, headless.Command(t, "xdotool", strings.Fields(words)...)))
	}
	window := xdotool("search --sync --onlyvisible --name built-in")
	headless.Await(t, "the first frame", func() bool { return server.At(t, 179, 179).B > 0 })
	xdotool("mousemove 60 60 windowfocus --sync " + window)

	var want *image.RGBA
	for _, step := range [][2]string{
		{"key h", ""},
		{"mousedown 1 mousemove 100 70 sleep 0.2 mouseup 1", "-yaw 15 -pitch 28"},
		{"click 4", "-yaw 15 -pitch 28 -zoom 1.15"},
		{"key r key l key l key f", "-lights colored -shading flat"},
		{"key m key w windowsize " + window + " 300 220", "-lights colored -shading flat -wireframe on -size 300x220"},
	} {
		want = render(t, strings.Fields("-size 180x180 "+step[1])...)
		xdotool(step[0])
		headless.Await(t, step[0], func() bool { return headless.Differing(server.Screen(t, want.Rect).Pix, want.Pix, 2) < 20 })
	}
	xdotool("key s key q")
	if err := command.Wait(); err != nil || output.String() != "demo: saved screenshot-1.png\n" {
		t.Fatalf("%v: %s", err, &output)
	}
	if wrong := headless.Differing(readPNG(t, filepath.Join(folder, "screenshot-1.png")).Pix, want.Pix, 2); wrong >= 20 {
		t.Errorf("%d pixels of the screenshot differ", wrong)
	}
}
