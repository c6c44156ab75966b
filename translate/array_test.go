package translate

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
)

func allFormats() (formats []Format) {
	for t := Int8; t <= Float16; t++ {
		for size := uint8(1); size <= 4; size++ {
			for flags := range 4 {
				formats = append(formats, Format{t, size, flags&1 != 0, flags&2 != 0})
			}
		}
	}
	return formats
}

func randomBytes(r *rand.Rand, n int) []byte {
	offset := r.IntN(16)
	b := make([]byte, offset+n)[offset:]
	for i := range b {
		b[i] = byte(r.Uint32())
	}
	return b
}

// randomArray returns an array whose data ends with element count-1.
func randomArray(r *rand.Rand, f Format, count int) *Array {
	a := &Array{Format: f, Stride: []int{f.Bytes(), f.Bytes() + r.IntN(40), r.IntN(9)}[r.IntN(3)]}
	a.Data = randomBytes(r, (count-1)*a.Stride+f.Bytes())
	return a
}

func decode[T integer | float32 | float64](b []byte) float64 {
	var v T
	if err := binary.Read(bytes.NewReader(b), binary.NativeEndian, &v); err != nil {
		panic(err)
	}
	return float64(v)
}

func decodeHalf(b []byte) float64 {
	bits := binary.NativeEndian.Uint16(b)
	sign, exponent, mantissa := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)/1024
	switch {
	case exponent == 0:
		return sign * math.Ldexp(mantissa, -14)
	case exponent < 31:
		return sign * math.Ldexp(1+mantissa, exponent-15)
	case mantissa == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

// reference reads an element with none of the package's code.
func reference(a *Array, i int) linear.Vec4 {
	kind := []struct {
		decode func([]byte) float64
		bytes  int
		signed bool
	}{
		{decode[int8], 1, true}, {decode[uint8], 1, false}, {decode[int16], 2, true}, {decode[uint16], 2, false},
		{decode[int32], 4, true}, {decode[uint32], 4, false}, {decode[float32], 4, true}, {decode[float64], 8, true},
		{decodeHalf, 2, true},
	}[a.Type]
	v := linear.Vec4{0, 0, 0, 1}
	for c := range int(a.Size) {
		x := kind.decode(a.Data[i*a.Stride+c*kind.bytes:])
		if a.Normalized && a.Type < Float32 {
			if kind.signed {
				x = 2*x + 1
			}
			x /= math.Pow(256, float64(kind.bytes)) - 1
		}
		v[c] = float32(x)
	}
	if a.BGRA {
		return linear.Vec4{v[2], v[1], v[0], v[3]}
	}
	return v
}

func sameBits(a, b linear.Vec4) bool {
	for c := range a {
		bothNaN := math.IsNaN(float64(a[c])) && math.IsNaN(float64(b[c]))
		if math.Float32bits(a[c]) != math.Float32bits(b[c]) && !bothNaN {
			return false
		}
	}
	return true
}

func TestAtMatchesReference(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, f := range allFormats() {
		a := randomArray(r, f, 100)
		for i := range 100 {
			if got, want := a.At(i), reference(a, i); !sameBits(got, want) {
				t.Fatalf("%+v, stride %d: element %d is %v, want %v", f, a.Stride, i, got, want)
			}
		}
	}
}

var sentinel = linear.Vec4{-7, -7, -7, -7}

func checkPackAndGather(t *testing.T, r *rand.Rand, a *Array, count int) {
	t.Helper()
	first := r.IntN(count + 1)
	dst := make([]linear.Vec4, count-first+1)
	n := len(dst) - 1
	dst[n] = sentinel
	a.Pack(dst[:n], first)
	for i := range n {
		if want := a.At(first + i); !sameBits(dst[i], want) {
			t.Fatalf("%+v, stride %d: packed %d of %d is %v, want %v", a.Format, a.Stride, i, n, dst[i], want)
		}
	}
	elements := make([]uint32, n)
	for i := range elements {
		elements[i] = uint32(r.IntN(count))
	}
	a.Gather(dst[:n], elements)
	for i, e := range elements {
		if want := a.At(int(e)); !sameBits(dst[i], want) {
			t.Fatalf("%+v, stride %d: gathered %d of %d is %v, want %v", a.Format, a.Stride, i, n, dst[i], want)
		}
	}
	if dst[n] != sentinel {
		t.Fatalf("%+v, stride %d: wrote past %d elements", a.Format, a.Stride, n)
	}
}

func TestPackAndGatherMatchAt(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, f := range allFormats() {
		for count := 1; count < 70; count++ {
			checkPackAndGather(t, r, randomArray(r, f, count), count)
		}
	}
}

func panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}

func TestReadingPastDataPanics(t *testing.T) {
	for _, f := range allFormats() {
		a := Array{Format: f, Stride: f.Bytes(), Data: make([]byte, 100*f.Bytes())[:20*f.Bytes()-1]}
		dst := make([]linear.Vec4, 20)
		for name, read := range map[string]func(){
			"At":              func() { a.At(19) },
			"Pack":            func() { a.Pack(dst, 0) },
			"Pack before":     func() { a.Pack(dst[:4], -1) },
			"Gather":          func() { a.Gather(dst[:3], []uint32{0, 19, 0}) },
			"Gather far away": func() { a.Gather(dst[:2], []uint32{0, math.MaxUint32}) },
		} {
			if !panics(read) {
				t.Errorf("%+v: %s did not panic", f, name)
			}
		}
	}
}

func TestNormalizeExtremes(t *testing.T) {
	for _, c := range []struct{ got, want float32 }{
		{Normalize[int8](math.MinInt8), -1}, {Normalize[int8](math.MaxInt8), 1}, {Normalize[int8](0), 1.0 / 255},
		{Normalize[int16](math.MinInt16), -1}, {Normalize[int16](math.MaxInt16), 1},
		{Normalize[int32](math.MinInt32), -1}, {Normalize[int32](math.MaxInt32), 1},
		{Normalize[uint8](0), 0}, {Normalize[uint8](51), 0.2}, {Normalize[uint8](math.MaxUint8), 1},
		{Normalize[uint16](math.MaxUint16), 1}, {Normalize[uint32](math.MaxUint32), 1},
	} {
		if c.got != c.want {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestFill(t *testing.T) {
	for n := range 20 {
		dst := make([]linear.Vec4, n+1)
		Fill(dst[:n], sentinel)
		for i, v := range dst {
			if (v == sentinel) != (i < n) {
				t.Fatalf("filling %d: element %d is %v", n, i, v)
			}
		}
	}
}

func TestComponentsAreThoseOfAt(t *testing.T) {
	data := Bytes([]float32{1, 2, 3, 4, 5, 6, 7, 8})
	for _, typ := range []Type{Float32, Int16} {
		for size := range uint8(4) {
			a := Array{Format: Format{Type: typ, Size: size + 1}, Stride: 12, Data: data}
			if x, y, z, w := a.Components(1); a.At(1) != [4]float32{x, y, z, w} {
				t.Errorf("%+v: got %v %v %v %v, want %v", a.Format, x, y, z, w, a.At(1))
			}
		}
	}
}
