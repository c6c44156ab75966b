package translate

import (
	"fmt"
	"testing"
	"time"

	"github.com/fixedfunc/glvk/internal/linear"
)

// A small draw, a mesh that fits the cache, and one that does not.
var benchmarkCounts = []int{24, 10_000, 1_000_000}

// benchmarkBesideCopy also reports the speed of work as a share of the speed of
// copying as many bytes. Each side counts with its fastest round, which other
// processes disturb least.
func benchmarkBesideCopy(b *testing.B, name string, count, bytes int, work func()) {
	from, to := touched(bytes), touched(bytes)
	repeats := 1 + 1<<20/bytes
	round := func(f func()) time.Duration {
		start := time.Now()
		for range repeats {
			f()
		}
		return time.Since(start)
	}
	b.Run(fmt.Sprintf("%s/%d", name, count), func(b *testing.B) {
		working, copying := time.Hour, time.Hour
		for b.Loop() {
			working = min(working, round(work))
			copying = min(copying, round(func() { copy(to, from) }))
		}
		b.ReportMetric(float64(working)/float64(repeats), "ns/op")
		b.ReportMetric(float64(copying)/float64(working), "of-copy")
	})
}

// touched returns memory that has its own pages, and reads as ordinary numbers of any type.
func touched(bytes int) []byte {
	data := make([]byte, bytes)
	for i := range data {
		data[i] = 0x3f
	}
	return data
}

func benchmarkFormats(b *testing.B, read func(a *Array, dst []linear.Vec4, elements []uint32)) {
	for _, c := range []struct {
		name   string
		format Format
		stride int
	}{
		{"float2", Format{Type: Float32, Size: 2}, 8},
		{"float3", Format{Type: Float32, Size: 3}, 12},
		{"double3", Format{Type: Float64, Size: 3}, 24},
		{"short3", Format{Type: Int16, Size: 3, Normalized: true}, 6},
		{"byte3", Format{Type: Int8, Size: 3, Normalized: true}, 3},
		{"ubyte4", Format{Type: Uint8, Size: 4, Normalized: true}, 4},
	} {
		for _, count := range benchmarkCounts {
			a := &Array{Format: c.format, Stride: c.stride, Data: touched(count * c.stride)}
			dst, elements := make([]linear.Vec4, count), make([]uint32, count)
			Assemble(elements, Points, ProvokingLast, count, 0)
			benchmarkBesideCopy(b, c.name, count, count*max(16, c.format.Bytes()), func() { read(a, dst, elements) })
		}
	}
}

func BenchmarkPack(b *testing.B) {
	benchmarkFormats(b, func(a *Array, dst []linear.Vec4, _ []uint32) { a.Pack(dst, 0) })
}

// As in a draw, the two arrays of N3F_V3F are packed in pieces, so that memory is read once.
func BenchmarkPackInterleaved(b *testing.B) {
	const stride, piece = 24, 8160
	for _, count := range benchmarkCounts {
		data, format := touched(count*stride), Format{Type: Float32, Size: 3}
		normals, positions := &Array{format, stride, data}, &Array{format, stride, data[12:]}
		toNormals, toPositions := make([]linear.Vec4, count), make([]linear.Vec4, count)
		benchmarkBesideCopy(b, "n3f-v3f", count, 2*16*count, func() {
			for first := 0; first < count; first += piece {
				normals.Pack(toNormals[first:min(first+piece, count)], first)
				positions.Pack(toPositions[first:min(first+piece, count)], first)
			}
		})
	}
}

func BenchmarkGather(b *testing.B) { benchmarkFormats(b, (*Array).Gather) }

func BenchmarkFill(b *testing.B) {
	for _, count := range benchmarkCounts {
		dst := make([]linear.Vec4, count)
		benchmarkBesideCopy(b, "vec4", count, 16*count, func() { Fill(dst, sentinel) })
	}
}

func BenchmarkIndices(b *testing.B) {
	for _, count := range benchmarkCounts {
		wide, narrow := make([]uint32, count), make([]uint16, 3*count)
		for _, kind := range []Type{Uint8, Uint16, Uint32} {
			src, bits := touched(count*kind.Bytes()), 8*kind.Bytes()
			benchmarkBesideCopy(b, fmt.Sprint("range", bits), count, len(src), func() { IndexRange(src, count, kind) })
			benchmarkBesideCopy(b, fmt.Sprint("widen", bits), count, 4*count, func() { WidenIndices(wide, src, kind) })
		}
		benchmarkBesideCopy(b, "quads", count, 3*count, func() { Assemble(narrow, Quads, ProvokingLast, count, 7) })
		benchmarkBesideCopy(b, "triangles", count, 4*count, func() { AssembleElements(narrow, Triangles, ProvokingLast, wide, 7) })
	}
}
