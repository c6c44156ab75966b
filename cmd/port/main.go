// Port switches a Go module from go-gl to legacygl.
//
//	port [-n] [-layer DIR] DIR
//
// It rewrites the module's imports and its go.mod, and lists by file and line what legacygl lacks.
// It uses no network, a second run changes nothing, and a failure leaves the files as they were.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/fixedfunc/glvk/internal/port"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("port", flag.ContinueOnError)
	flags.SetOutput(stderr)
	dryRun := flags.Bool("n", false, "show the changes as a diff, and write nothing")
	layer := flags.String("layer", "", "use the clone of legacygl in `DIR` (default: the one that this program was built from)")
	say := func(format string, args ...any) { _, _ = fmt.Fprintf(stderr, format+"\n", args...) }
	flags.Usage = func() {
		say("Usage: port [-n] [-layer DIR] DIR\n\nSwitches the Go module in DIR from go-gl to legacygl.")
		flags.PrintDefaults()
	}
	var dirs []string
	for ; len(args) > 0; args = flags.Args()[min(flags.NArg(), 1):] { // Flags may follow the folder.
		if err := flags.Parse(args); err == flag.ErrHelp {
			return 0
		} else if err != nil {
			return 2
		}
		dirs = append(dirs, flags.Args()[:min(flags.NArg(), 1)]...)
	}
	if len(dirs) != 1 {
		flags.Usage()
		return 2
	}
	plan, err := port.NewPlan(dirs[0], *layer)
	if err == nil && *dryRun {
		_, err = io.WriteString(stdout, plan.Diff())
	} else if err == nil {
		err = plan.Apply()
	}
	if err != nil {
		say("port: %v", err)
		return 1
	}
	for _, note := range plan.Notes {
		say("%s", note)
	}
	switch {
	case plan.Changed() == 0:
		say("Nothing to change.")
	case *dryRun:
		say("%d files would change.", plan.Changed())
	default:
		say("Changed %d files.", plan.Changed())
	}
	return 0
}
