package port

import (
	"errors"
	"go/version"
	"slices"

	"golang.org/x/mod/modfile"
)

// What the go command assumes of a file with no go line.
const (
	defaultModuleGo    = "go1.16"
	defaultWorkspaceGo = "go1.18"
)

func goVersion(line *modfile.Go, absent string) string {
	if line == nil {
		return absent
	}
	return "go" + line.Version
}

func (m *ownModule) goVersion() string { return goVersion(m.file.Go, defaultModuleGo) }

// goFile is a go.mod or a go.work.
type goFile interface {
	AddGoStmt(version string) error
	AddGodebug(key, value string) error
	DropToolchainStmt()
}

// raiseGoLine brings a file up to the layer's Go, as the go command demands. The go line also picks
// the GODEBUG defaults, such as whether rand.Seed works, so "godebug default" keeps the old ones.
// Other godebug lines and //go:debug directives apply on top of that, as they did before.
func (l *layer) raiseGoLine(file goFile, old string, toolchain *modfile.Toolchain, settings []*modfile.Godebug) error {
	needed := goVersion(l.mod.Go, defaultModuleGo)
	if version.Compare(old, needed) >= 0 {
		return nil
	}
	if toolchain != nil && version.Compare(toolchain.Name, needed) <= 0 {
		file.DropToolchainStmt()
	}
	err := file.AddGoStmt(l.mod.Go.Version)
	hasDefault := slices.ContainsFunc(settings, func(s *modfile.Godebug) bool { return s.Key == "default" })
	if hasDefault || version.Lang(old) == version.Lang(needed) {
		return err
	}
	return errors.Join(err, file.AddGodebug("default", version.Lang(old)))
}
