package arb

import (
	"regexp"
	"strconv"
	"strings"
)

// scanner reads tokens. A copy of it remembers a place to go back to.
type scanner struct {
	source string
	token  string // The next one. It is empty at the end of the source.
	offset int    // Of the token.
}

// take returns the token, and goes on to the one after it.
func (s *scanner) take() string {
	taken := s.token
	s.offset += len(taken)
	s.skipSpace()
	s.token = firstToken(s.source[s.offset:])
	return taken
}

func (s *scanner) skipSpace() {
	for inComment := false; s.offset < len(s.source); s.offset++ {
		switch c := s.source[s.offset]; {
		case c == '\n' || c == '\r':
			inComment = false
		case c == '#':
			inComment = true
		case c != ' ' && c != '\t' && !inComment:
			return
		}
	}
}

var numberPattern = regexp.MustCompile(`^(\d+\.\.|[123]D|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)`)

func firstToken(text string) string {
	switch {
	case text == "":
		return ""
	case startsName(text):
		end := 1
		for end < len(text) && (startsName(text[end:]) || isDigit(text[end])) {
			end++
		}
		return text[:end]
	case startsNumber(text): // Or a texture target such as 2D. The dots of a range are not the number's.
		return strings.TrimSuffix(numberPattern.FindString(text), "..")
	case strings.HasPrefix(text, ".."):
		return ".."
	}
	return text[:1]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func startsName(text string) bool {
	if text == "" {
		return false
	}
	c := text[0]
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c == '$'
}

func startsNumber(text string) bool {
	text = strings.TrimPrefix(text, ".")
	return text != "" && isDigit(text[0])
}

func (s *scanner) unexpected(want string) {
	if s.token == "" {
		fail(s.offset, "expected %s, but the program ends", want)
	}
	fail(s.offset, "expected %s, not %.64q", want, s.token)
}

// accept takes the tokens if they all come next, and else takes none.
func (s *scanner) accept(tokens ...string) bool {
	ahead := *s
	for _, token := range tokens {
		if ahead.token != token {
			return false
		}
		ahead.take()
	}
	*s = ahead
	return true
}

func (s *scanner) expect(tokens ...string) {
	for _, token := range tokens {
		if !s.accept(token) {
			s.unexpected(strconv.Quote(token))
		}
	}
}

// choose takes one of the words of a table, and returns its meaning.
func choose[T any](s *scanner, what string, table map[string]T) T {
	meaning, found := table[s.token]
	if !found {
		s.unexpected(what)
	}
	s.take()
	return meaning
}

// integer takes a whole number from least to most.
func (s *scanner) integer(what string, least, most int) int {
	n, err := strconv.Atoi(s.token)
	if err != nil || n < least || n > most {
		s.unexpected(what + " from " + strconv.Itoa(least) + " to " + strconv.Itoa(most))
	}
	s.take()
	return n
}

// index takes "[n]", which picks one of count things.
func (s *scanner) index(what string, count int) int {
	s.expect("[")
	n := s.integer(what, 0, count-1)
	s.expect("]")
	return n
}

// optionalIndex is zero if there is none.
func (s *scanner) optionalIndex(what string, count int) int {
	if s.token != "[" {
		return 0
	}
	return s.index(what, count)
}

// isNegated takes an optional sign.
func (s *scanner) isNegated() bool { return !s.accept("+") && s.accept("-") }

func (s *scanner) signedFloat() float32 {
	negated := s.isNegated()
	if !startsNumber(s.token) || strings.HasSuffix(s.token, "D") {
		s.unexpected("a number")
	}
	x, _ := strconv.ParseFloat(s.take(), 32) // One that is too large becomes infinite.
	if negated {
		x = -x
	}
	return float32(x)
}
