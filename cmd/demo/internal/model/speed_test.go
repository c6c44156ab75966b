package model

import (
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"
)

// BenchmarkMillionTriangles reports the time as a multiple of what strconv takes for the file's
// numbers, and all the bytes allocated, with the file's own, for each triangle.
func BenchmarkMillionTriangles(b *testing.B) {
	const side, triangles = 708, 2 * 707 * 707
	var text []byte
	for i := range side * side {
		x, y := float64(i%side)/side, float64(i/side)/side
		text = fmt.Appendf(text, "v %.6f %.6f %.6f\n", x, y, math.Sin(9*x)*math.Cos(7*y)/9)
	}
	vertices := len(text)
	for i := range triangles / 2 {
		a := 1 + i + i/(side-1)
		text = fmt.Appendf(text, "f %d %d %d\nf %d %d %d\n", a, a+1, a+side+1, a, a+side+1, a+side)
	}
	floats := strings.Fields(strings.ReplaceAll(string(text[:vertices]), "v", ""))
	integers := strings.Fields(strings.ReplaceAll(string(text[vertices:]), "f", ""))
	var plain, ours time.Duration
	var before, after runtime.MemStats
	for b.Loop() {
		start := time.Now()
		for _, word := range floats {
			_, _ = strconv.ParseFloat(word, 32)
		}
		for _, word := range integers {
			_, _ = strconv.Atoi(word)
		}
		plain += time.Since(start)
		runtime.ReadMemStats(&before)
		start = time.Now()
		if m, err := Parse("a.obj", text, Options{CreaseAngle: 50}); err != nil || len(m.Indices) != 3*triangles {
			b.Fatal(err)
		}
		ours += time.Since(start)
		runtime.ReadMemStats(&after)
	}
	b.ReportMetric(float64(ours)/float64(plain), "x-strconv")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc+uint64(len(text)))/triangles, "B/triangle")
}
