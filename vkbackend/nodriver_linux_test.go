package vkbackend

import (
	"errors"
	"strings"
	"syscall"
	"testing"
)

func TestOnlyAMissingDriverGetsTheAdviceToInstallOne(t *testing.T) {
	for _, name := range driverVariables {
		t.Setenv(name, "")
	}
	refused := errors.New("incompatible driver")
	want := func(cause error, reason string) {
		t.Helper()
		message := errNoDriver(cause).Error()
		if !strings.Contains(message, reason) || strings.Contains(message, "install") != (reason == "install") {
			t.Errorf("want %q, got %q", reason, message)
		}
	}
	want(refused, "install")
	want(ErrOutOfMemory, "out of memory")

	var files syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_NOFILE, &files); err != nil {
		t.Fatal(err)
	}
	_ = syscall.Setrlimit(syscall.RLIMIT_NOFILE, &syscall.Rlimit{Cur: 3, Max: files.Max})
	want(refused, "too many open files")
	_ = syscall.Setrlimit(syscall.RLIMIT_NOFILE, &files)

	t.Setenv("VK_ICD_FILENAMES", "mistyped.json")
	if err := errNoDriver(refused); !strings.Contains(err.Error(), "VK_ICD_FILENAMES=mistyped.json") {
		t.Errorf("the variable is not named: %v", err)
	}
}
