package dropin_test

import (
	"debug/elf"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/testkit/xserver"
)

// folder holds the library, and the programs of testdata.
var folder string

func TestMain(m *testing.M) {
	var err error
	if folder, err = os.MkdirTemp("", "dropin"); err == nil {
		err = build()
	}
	status := 1
	if err == nil {
		status = m.Run()
	} else {
		fmt.Println(err)
	}
	_ = os.RemoveAll(folder)
	os.Exit(status)
}

func build() error {
	commands := [][]string{
		{"make", "-C", "../..", "libgl", "LIB=" + folder},
		{"cc", "-shared", "-fPIC", "-o", filepath.Join(folder, "driver.so"), "testdata/driver.c"},
	}
	for _, name := range []string{"drawing", "queue", "debug", "window", "process", "memory", "srgb"} {
		commands = append(commands, []string{"cc", "-o", filepath.Join(folder, name), "testdata/" + name + ".c", "-Wl,--as-needed", "-lX11", "-ldl", "-lpthread"})
	}
	for _, command := range commands {
		if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", command, err, output)
		}
	}
	return nil
}

// run runs a scenario with no display, unless the variables give one, and checks all that it prints.
func run(t *testing.T, program, scenario, output string, variables ...string) {
	t.Helper()
	command := headless.Command(t, filepath.Join(folder, program), scenario)
	command.Env = slices.Concat(command.Env, []string{"LD_LIBRARY_PATH=" + folder, "DISPLAY="}, variables)
	if got := headless.Run(t, command); !regexp.MustCompile("^" + output + "$").MatchString(got) {
		t.Errorf("the program printed %q", got)
	}
}

// scenarios returns those that a program's main lists.
func scenarios(t *testing.T, program string) (names []string) {
	source, err := os.ReadFile("testdata/" + program + ".c")
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(`SCENARIO\((\w+)\)`).FindAllSubmatch(source, -1) {
		names = append(names, string(match[1]))
	}
	if len(names) == 0 {
		t.Fatal("no scenarios in ", program)
	}
	return names
}

func TestDrawing(t *testing.T) {
	outputs := map[string]string{
		"no_context": "legacygl: .* no current context\n",
		"shaders":    "2.1 legacygl\n1.20\n",
		"lacking":    "legacygl: glHistogram is not supported.*\nlegacygl: glXBindTexImageEXT is not supported\n",
	}
	for _, scenario := range scenarios(t, "drawing") {
		t.Run(scenario, func(t *testing.T) { run(t, "drawing", scenario, outputs[scenario]) })
	}
}

func TestTheQueuesShortcuts(t *testing.T) {
	for _, scenario := range scenarios(t, "queue") {
		t.Run(scenario, func(t *testing.T) { run(t, "queue", scenario, "") })
	}
}

func TestDebugOutput(t *testing.T) {
	xserver.Start(t)
	for _, scenario := range scenarios(t, "debug") {
		t.Run(scenario, func(t *testing.T) { run(t, "debug", scenario, "", "DISPLAY="+os.Getenv("DISPLAY")) })
	}
}

func TestWindows(t *testing.T) {
	for _, scenario := range scenarios(t, "window") {
		t.Run(scenario, func(t *testing.T) {
			server := xserver.Start(t)
			run(t, "window", scenario, "", "DISPLAY="+os.Getenv("DISPLAY"), fmt.Sprint("X_SERVER=", server.ProcessID))
		})
	}
}

func TestAWindowIsShownByADeviceThatCannotPresent(t *testing.T) {
	xserver.Start(t)
	for _, scenario := range []string{"resize", "front_buffer_follows_requests"} {
		run(t, "window", scenario, "legacygl: Fake GPU: .* copied through the host.*\n", "DISPLAY="+os.Getenv("DISPLAY"), "LEGACYGL_FAKE_DISCRETE=no-present")
	}
}

func TestAGrabOfAServerThatLacksXTEST(t *testing.T) {
	server := xserver.Start(t, "-extension", "XTEST")
	for _, scenario := range []string{"grabbed_server", "grab_in_mid_swap"} {
		run(t, "window", scenario, "", "DISPLAY="+os.Getenv("DISPLAY"), fmt.Sprint("X_SERVER=", server.ProcessID))
	}
}

func TestTheProcessStaysAsItWasSet(t *testing.T) {
	for _, scenario := range scenarios(t, "process") {
		t.Run(scenario, func(t *testing.T) { run(t, "process", scenario, "", "MESA_SHADER_CACHE_DISABLE=true") })
	}
}

func TestHostMemory(t *testing.T) {
	outputs := map[string]string{"no_room_for_driver": "legacygl: starting Vulkan .*out of memory.*\n"}
	for _, scenario := range scenarios(t, "memory") {
		// A fake discrete device keeps its own copies of memory, and makes no claims for them.
		variables := []string{"LEGACYGL_FAKE_DISCRETE=0"}
		if scenario == "no_room_for_driver" { // SwiftShader is small enough to fit.
			lavapipe, _ := filepath.Glob("/usr/share/vulkan/icd.d/lvp_icd*.json")
			variables = append(variables, "VK_ICD_FILENAMES="+strings.Join(lavapipe, ":"))
		}
		t.Run(scenario, func(t *testing.T) { run(t, "memory", scenario, outputs[scenario], variables...) })
	}
}

func TestADriverGetsTheSystemsEGL(t *testing.T) {
	manifest := filepath.Join(t.TempDir(), "driver.json")
	text := fmt.Appendf(nil, `{"file_format_version": "1.0.0", "ICD": {"library_path": %q, "api_version": "1.1.0"}}`, filepath.Join(folder, "driver.so"))
	if err := os.WriteFile(manifest, text, 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, "drawing", "threads", "(the stand-in started\n)+", "VK_ICD_FILENAMES="+manifest)
}

var ofAnAPI = regexp.MustCompile(`^(e?gl|OSMesa)`)

func exports(t *testing.T, library string) map[string]bool {
	file, err := elf.Open(library)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	symbols, _ := file.DynamicSymbols()
	names := map[string]bool{}
	for _, symbol := range symbols {
		if symbol.Section != elf.SHN_UNDEF && ofAnAPI.MatchString(symbol.Name) {
			names[symbol.Name] = true
		}
	}
	return names
}

func TestEveryNameOfTheSystemsLibrariesIsExported(t *testing.T) {
	for _, library := range []string{"libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libOSMesa.so.8"} {
		path := strings.TrimSpace(headless.Run(t, headless.Command(t, "cc", "-print-file-name="+library)))
		ours, theirs := exports(t, filepath.Join(folder, library)), exports(t, path)
		if len(theirs) < 30 {
			t.Errorf("%s exports only %d names", path, len(theirs))
		}
		for name := range theirs {
			if !ours[name] {
				t.Errorf("%s lacks %s", library, name)
			}
		}
	}
}

// Libraries of those names that cannot be loaded hide the machine's own. SwiftShader needs none.
func TestHeadlessDrawingNeedsNoXLibrary(t *testing.T) {
	broken := t.TempDir()
	for _, name := range []string{"libX11.so.6", "libX11-xcb.so.1", "libxcb.so.1"} {
		if err := os.WriteFile(filepath.Join(broken, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run(t, "drawing", "threads", "", "LD_LIBRARY_PATH="+folder+":"+broken, "VK_ICD_FILENAMES=/usr/lib/chromium/vk_swiftshader_icd.json")
}
