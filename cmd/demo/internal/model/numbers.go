package model

import (
	"bytes"
	"errors"
	"math"
	"strconv"
)

// number reads the line's next word as a decimal number, which may be infinite or NaN.
func (s *scanner) number() float64 {
	word := s.word()
	value, err := strconv.ParseFloat(string(word), 64)
	switch {
	case isGoOnly(word):
		s.fail("%.30q is not a decimal number", word)
	case err == nil || errors.Is(err, strconv.ErrRange):
		return value
	case len(word) == 0:
		s.fail("a number is missing; the file may have been cut short")
	case bytes.EqualFold(word, []byte("-nan")): // C prints a NaN's sign, which strconv refuses.
		return math.NaN()
	case bytes.ContainsRune(word, ','):
		s.fail("%.30q is not a number; decimals need a point, not a comma", word)
	default:
		s.fail("%.30q is not a number", word)
	}
	return 0
}

// isGoOnly reports whether a word is spelled like 0x1p3 or 1_000, which strconv takes and no model format has.
func isGoOnly(word []byte) bool {
	for _, b := range word {
		if b == 'x' || b == 'X' || b == '_' {
			return true
		}
	}
	return false
}

func isFinite(x float32) bool { return x-x == 0 }

// precise is number for a value within the range of float32, whose further digits matter.
func (s *scanner) precise() float64 {
	x := s.number()
	if !isFinite(float32(x)) {
		s.fail("a number is infinite, too large, or NaN")
	}
	return x
}

func (s *scanner) finite() float32 { return float32(s.precise()) }

func (s *scanner) point() point { return point{s.precise(), s.precise(), s.precise()} }
