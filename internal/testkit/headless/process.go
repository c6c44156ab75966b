package headless

import (
	"context"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// Command returns a program to run under the validation layers. It is killed if it outlasts the test, or five minutes.
func Command(t testing.TB, name string, args ...string) *exec.Cmd {
	limited, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	command := exec.CommandContext(limited, name, args...)
	command.Env = environment()
	return command
}

// Run returns all that a program prints. It ends the test if the program fails, or the layers complain.
func Run(t testing.TB, command *exec.Cmd) string {
	t.Helper()
	output, err := command.CombinedOutput()
	if err != nil || strings.Contains(string(output), "Validation ") {
		t.Fatalf("%v: %v\n%s", command.Args, err, output)
	}
	return string(output)
}

// Await ends the test unless something comes about within a minute.
func Await(t testing.TB, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain for ", what)
		}
	}
}
