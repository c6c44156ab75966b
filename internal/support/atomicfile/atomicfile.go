// Package atomicfile writes files so that a failure never leaves half of one.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file, or the target of a link, with what fill writes. The file keeps its permissions.
func Write(path string, fill func(io.Writer) error) error {
	target, mode := path, fs.FileMode(0o644)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	if info, err := os.Stat(target); err == nil {
		mode = info.Mode()
		if !mode.IsRegular() {
			return fmt.Errorf("%s is not a regular file", path)
		}
	}
	file, err := os.CreateTemp(filepath.Dir(target), ".partial-")
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	buffered := bufio.NewWriter(file)
	err = errors.Join(fill(buffered), buffered.Flush(), file.Close(), os.Chmod(file.Name(), mode))
	if err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(file.Name()))
	}
	return nil
}

// WriteBytes is Write for contents that are ready.
func WriteBytes(path string, contents []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(contents)
		return err
	})
}
