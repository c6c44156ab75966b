//go:build !amd64 || purego

package pixel

// There is no vector code for this processor, so all work goes to the portable loops.

func (byteOrder) unpackVector(_, _ []byte) int { return 0 }

func (byteOrder) packVector(_, _ []byte, _ luminanceRule) int { return 0 }

func resetVector([]byte, channel) int { return 0 }

func (*widening) widenVector([]byte, []uint16) int { return 0 }

func fromDepth24Vector([]float32, []uint32) int { return 0 }

func toDepth24Vector([]uint32, []float32) int { return 0 }

func saturateVector(_, _ []float32) int { return 0 }

func toFixedVector([]uint32, []float32, float64) int { return 0 }

func addBytesVector([]float32, []byte, float32) int { return 0 }

func adjustVector(_ []float32, _, _ float32) int { return 0 }

func roundVector([]byte, []float32, float32) int { return 0 }
