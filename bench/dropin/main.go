// Dropin times a C program's calls, and apitrace recordings, on llvmpipe, zink and the drop-in library.
// Run it in the folder bench, with an X server:
//
//	go run ./dropin -lib DIR [-mesa PREFIX] [-rounds N] [TRACE...]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/fixedfunc/glvk/bench/internal/peers"
)

const program = "../build/bench/calls"

var replayTime = regexp.MustCompile(`Rendered \d+ frames in ([\d.]+) secs`)

func main() {
	log.SetFlags(0)
	lib := flag.String("lib", "../build/lib", "the folder of the drop-in library")
	rounds := flag.Int("rounds", 5, "runs on each renderer")
	mesa := peers.MesaFlag()
	flag.Parse()
	peers.Check(os.MkdirAll(filepath.Dir(program), 0o755))
	peers.Renderer{}.Run("cc", "-O2", "-o", program, "dropin/testdata/calls.c", "-lGL", "-lX11")

	renderers := [...]peers.Renderer{mesa.LLVMpipe(), mesa.Zink(), mesa.DropIn(*lib)}
	var names []string
	times := map[string]*[len(renderers)][]float64{}
	for range max(*rounds, 1) {
		for i, r := range renderers {
			if r.Absent() {
				continue
			}
			tuned := r.With(peers.NoTrimming...)
			output, _ := tuned.Run(program) // This also proves that the environment selects the renderer.
			rows := r.Rows(output)
			for _, trace := range flag.Args() {
				rows = append(rows, replay(r, trace, ", ms"), replay(tuned, trace, ", no trimming, ms"))
			}
			for _, row := range rows {
				if times[row.Name] == nil {
					names, times[row.Name] = append(names, row.Name), new([len(renderers)][]float64)
				}
				times[row.Name][i] = append(times[row.Name][i], row.Figures[0])
			}
		}
	}
	fmt.Printf("%-34s %9s %9s %9s %12s %8s\n", "", "llvmpipe", "zink", "legacygl", "vs llvmpipe", "vs zink")
	for _, name := range names {
		l, z, t := peers.Median(times[name][0]), peers.Median(times[name][1]), peers.Median(times[name][2])
		peers.Printf("%-34s %9.1f %9.1f %9.1f %11.2fx %7.2fx\n", name, l, z, t, l/t, z/t)
	}
}

func replay(r peers.Renderer, trace, suffix string) peers.Row {
	output, _ := r.Run("glretrace", "-b", trace)
	match := replayTime.FindStringSubmatch(output)
	if match == nil {
		log.Fatalf("%s: glretrace gave no time: %s", r.Name, output)
	}
	seconds, err := strconv.ParseFloat(match[1], 64)
	peers.Check(err)
	return peers.Row{Name: filepath.Base(trace) + suffix, Figures: []float64{1000 * seconds}}
}
