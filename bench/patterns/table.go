package main

import (
	"errors"
	"fmt"

	"github.com/fixedfunc/glvk/bench/internal/peers"
	"github.com/fixedfunc/glvk/bench/internal/pictures"
)

// table prints each pattern as soon as it has been measured.
type table struct {
	overLLVMpipe, overZink, memory peers.Ratios
	wrong                          []string
}

func (*table) printHeading() {
	fmt.Printf("%-18s %9s %8s %9s %12s %8s %19s %9s\n",
		"ms a frame", "llvmpipe", "zink", "legacygl", "vs llvmpipe", "vs zink", "peak MiB: llvmpipe", "legacygl")
}

func (t *table) add(pattern string, llvmpipe, zink, ours *series) {
	if err := errors.Join(llvmpipe.err, ours.err); err != nil {
		fmt.Printf("%-18s %v\n", pattern, err)
		if ours.err != nil { // Mesa 26's llvmpipe cannot use a multisampled pbuffer.
			t.wrong = append(t.wrong, pattern)
		}
		return
	}
	l, z, o := peers.Median(llvmpipe.times), peers.Median(zink.times), peers.Median(ours.times)
	theirPeak, ourPeak := peers.Median(llvmpipe.peaks), peers.Median(ours.peaks)
	t.overLLVMpipe.Add(pattern, l/o)
	t.overZink.Add(pattern, z/o)
	t.memory.Add(pattern, ourPeak/theirPeak)
	remark := ""
	if difference := ours.difference(llvmpipe); difference > pictures.AllowedInTiles(pattern) {
		remark, t.wrong = fmt.Sprintf("  differs by %.0f", difference), append(t.wrong, pattern)
	}
	peers.Printf("%-18s %9.2f %8.2f %9.2f %11.2fx %7.2fx %19.0f %9.0f%s\n", pattern, l, z, o, l/o, z/o, theirPeak, ourPeak, remark)
}

func (t *table) printSummary() {
	peers.PrintSpeeds(47, t.overLLVMpipe, t.overZink)
	highest := t.memory.Highest()
	peers.Printf("The highest peak of memory is %.2f times llvmpipe's, in %s.\n", highest.Value, highest.Name)
}
