package port

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"
)

// goCommand runs the go command with the user's settings, and those in env.
func goCommand(ctx context.Context, dir string, env []string, args ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir = dir
	command.Env = append(command.Environ(), env...)
	var complaint bytes.Buffer
	command.Stderr = &complaint
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return out, nil
}

func goEnv(ctx context.Context, dir, name string) (string, error) {
	out, err := goCommand(ctx, dir, nil, "env", name)
	return strings.TrimSpace(string(out)), err
}
