// Package peers runs a program on one implementation of OpenGL or another.
package peers

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// Renderer is an implementation, and the environment that selects it.
type Renderer struct {
	// Name is how GL_RENDERER starts.
	Name string
	Env  []string
}

// Absent reports whether there is no such implementation. The zero Renderer still runs tools.
func (r Renderer) Absent() bool { return r.Name == "" }

// NoTrimming keeps glibc from trimming its heap, which makes Mesa's software drivers up to twice as slow.
var NoTrimming = []string{"MALLOC_TRIM_THRESHOLD_=1073741824", "MALLOC_TOP_PAD_=67108864", "MALLOC_MMAP_THRESHOLD_=33554432"}

// With returns the renderer with more variables.
func (r Renderer) With(env ...string) Renderer { return Renderer{r.Name, slices.Concat(r.Env, env)} }

// Run returns a program's output and its peak memory in MiB. A failure ends the benchmark.
func (r Renderer) Run(program string, args ...string) (output string, peak float64) {
	output, peak, err := r.run(context.Background(), program, args)
	Check(err)
	return output, peak
}

// Try is Run for a short program that may fail or hang.
func (r Renderer) Try(program string, args ...string) (output string, peak float64, err error) {
	limit, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	return r.run(limit, program, args)
}

func (r Renderer) run(limit context.Context, program string, args []string) (output string, peak float64, err error) {
	command := exec.CommandContext(limit, program, args...)
	command.Env, command.Stderr = append(os.Environ(), r.Env...), os.Stderr
	text, err := command.Output()
	if err != nil {
		return "", 0, fmt.Errorf("%s on %s: %w", program, r.Name, err)
	}
	return string(text), float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024, nil
}

// Row is one line of a workload's output: a name, figures and GL_RENDERER, between tabs.
type Row struct {
	Name    string
	Figures []float64
}

// Rows parses output, and makes sure that it came from this renderer.
func (r Renderer) Rows(output string) (rows []Row) {
	for line := range strings.Lines(output) {
		fields := strings.Split(line, "\t")
		if len(fields) < 3 || !strings.HasPrefix(fields[len(fields)-1], r.Name) {
			log.Fatalf("%s: wrong renderer or stray output: %q", r.Name, line)
		}
		row := Row{Name: fields[0]}
		for _, field := range fields[1 : len(fields)-1] {
			figure, err := strconv.ParseFloat(field, 64)
			Check(err)
			row.Figures = append(row.Figures, figure)
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		log.Fatalf("%s: nothing was measured", r.Name)
	}
	return rows
}

// Check ends the benchmark on an error.
func Check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
