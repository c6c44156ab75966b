package dropin_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/testkit/xserver"
)

// The game makes X requests, sets many viewports and draws slow frames, all from one thread. Its
// clock moves the sky and its debug line changes, so a still screen means that it is stuck.
func TestARealGameKeepsDrawing(t *testing.T) {
	const changes, settings = 60, "enable_shaders = false\nscreen_w = 640\nscreen_h = 480\nshow_debug = true\nenable_sound = false\n" +
		"mg_name = flat\nviewing_range = 40\npause_on_lost_focus = false\nbind_address = 127.0.0.1\nipv6_server = false\n"
	server, home := xserver.Start(t), t.TempDir()
	config, world := filepath.Join(home, "minetest.conf"), t.TempDir()
	err := errors.Join(os.WriteFile(config, []byte(settings), 0o600), os.WriteFile(filepath.Join(world, "world.mt"), []byte("gameid = devtest\n"), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	var output bytes.Buffer
	game := headless.Command(t, "/usr/games/minetest", "--config", config, "--world", world, "--gameid", "devtest", "--go")
	game.Env = append(game.Env, "LD_LIBRARY_PATH="+folder, "HOME="+home, "ALSOFT_DRIVERS=null")
	game.Stdout, game.Stderr = &output, &output
	if err := game.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() {
		_ = game.Process.Kill()
		_ = game.Wait()
		if t.Failed() || strings.Contains(output.String(), "Validation ") {
			t.Error(output.String())
		}
	}()
	headless.Await(t, "the player to join", func() bool {
		log, _ := os.ReadFile(filepath.Join(home, ".minetest", "debug.txt"))
		return bytes.Contains(log, []byte("joins game"))
	})
	maps, _ := os.ReadFile(fmt.Sprintf("/proc/%d/maps", game.Process.Pid))
	if !bytes.Contains(maps, []byte(folder)) || bytes.Contains(maps, []byte("libGLX_mesa")) {
		t.Fatal("the game does not run on the library")
	}
	screen := func() []byte { return server.Screen(t, image.Rect(0, 0, 800, 600)).Pix }
	for range changes {
		time.Sleep(250 * time.Millisecond)
		last := screen()
		headless.Await(t, "another frame", func() bool { return !bytes.Equal(screen(), last) })
	}
}
