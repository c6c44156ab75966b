package port

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/fixedfunc/glvk/internal/support/atomicfile"
)

// Apply writes the files. After a failure it puts back those that it has written.
func (p *Plan) Apply() error {
	var done journal
	for _, path := range p.paths() {
		if err := done.apply(path, p.changes[path]); err != nil {
			return errors.Join(err, done.undo())
		}
	}
	for path, c := range p.changes {
		if c.new == nil {
			removeEmptyFolders(filepath.Dir(path))
		}
	}
	return nil
}

// journal holds the reverse of each step that has been taken.
type journal []func() error

func (j *journal) apply(path string, c change) error {
	if err := j.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	if err := setFile(path, c.new); err != nil {
		return err
	}
	*j = append(*j, func() error { return setFile(path, c.old) })
	return nil
}

func (j *journal) makeFolder(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := j.makeFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		return err
	}
	*j = append(*j, func() error { return os.Remove(dir) })
	return nil
}

func (j *journal) undo() (err error) {
	for _, step := range slices.Backward(*j) {
		err = errors.Join(err, step())
	}
	return err
}

// setFile deletes the file if contents is nil.
func setFile(path string, contents []byte) error {
	if contents == nil {
		return os.Remove(path)
	}
	return atomicfile.WriteBytes(path, contents)
}

// removeEmptyFolders works upwards, until a folder holds something and so cannot be removed.
func removeEmptyFolders(dir string) {
	for os.Remove(dir) == nil {
		dir = filepath.Dir(dir)
	}
}
