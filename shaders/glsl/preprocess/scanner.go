package preprocess

import (
	"regexp"
	"strings"
)

// token is a Token with what only the preprocessor needs.
type token struct {
	Token
	afterSpace bool
	final      bool // It named a macro within that macro's own expansion, and so is never expanded.
}

func (t token) is(punctuator string) bool { return t.Kind == Punctuator && t.Text == punctuator }

// scanner splits the source into tokens and ends of lines.
type scanner struct {
	text   string // The strings joined, without continuations, and with "\n" for each end of a line.
	offset int

	// The position at the offset "counted", before #line.
	position Position
	counted  int
	seams    []seam // Those not yet counted.

	renumbered renumbering
}

// seam is a place in the joined text where a new string starts, or where a continuation was taken out.
type seam struct {
	offset    int32
	newSource bool
}

// renumbering is what #line has done to one source string.
type renumbering struct{ inSource, source, addedLines int }

func newScanner(sources []string) *scanner {
	s := &scanner{position: Position{Line: 1, Column: 1}}
	var text strings.Builder
	size := 0
	for i, source := range sources {
		size += len(source) + 1
		if size > maxSourceBytes {
			fail(Position{i, 1, 1}, "the source is longer than %d bytes", maxSourceBytes)
		}
		if i > 0 {
			s.seams = append(s.seams, seam{int32(text.Len()), true})
		}
		s.join(&text, source)
	}
	s.text = text.String()
	return s
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\n\r", "\n", "\r", "\n")

func (s *scanner) join(text *strings.Builder, source string) {
	source, _, _ = strings.Cut(source, "\x00") // Programs often give a length that includes the terminator.
	source = lineEnds.Replace(strings.TrimPrefix(source, "\uFEFF"))
	for {
		before, after, continues := strings.Cut(source, "\\\n")
		text.WriteString(before)
		if !continues {
			return
		}
		s.seams = append(s.seams, seam{offset: int32(text.Len())})
		source = after
	}
}

// here is the position of the next byte.
func (s *scanner) here() Position {
	for ; ; s.counted++ {
		for len(s.seams) > 0 && int(s.seams[0].offset) == s.counted {
			s.newLine()
			if s.seams[0].newSource {
				s.position.Source++
				s.position.Line = 1
			}
			s.seams = s.seams[1:]
		}
		if s.counted == s.offset {
			break
		}
		s.position.Column++
		if s.text[s.counted] == '\n' {
			s.newLine()
		}
	}
	at := s.position
	if at.Source == s.renumbered.inSource {
		at.Source = s.renumbered.source
		at.Line += s.renumbered.addedLines
	}
	return at
}

func (s *scanner) newLine() {
	s.position.Line++
	s.position.Column = 1
}

// renumber gives new numbers to the line that starts here, and so to the rest of its string.
func (s *scanner) renumber(source, line int) {
	s.here()
	s.renumbered = renumbering{s.position.Source, source, line - s.position.Line}
}

func (s *scanner) next() token {
	start := s.offset
	s.skipSpace()
	t := token{Token: Token{Kind: endOfInput, Position: s.here()}, afterSpace: s.offset > start}
	if s.offset < len(s.text) {
		t.Kind, t.Text = firstToken(s.text[s.offset:])
		s.offset += len(t.Text)
	}
	return t
}

// restOfLine reads through the end of the line, and returns the tokens before it.
func (s *scanner) restOfLine() (line []token) {
	for t := s.next(); t.Kind != endOfLine && t.Kind != endOfInput; t = s.next() {
		if len(line) == maxTokens {
			fail(t.Position, "the directive has more than %d tokens", maxTokens)
		}
		line = append(line, t)
	}
	return line
}

// skipSpace skips comments too.
func (s *scanner) skipSpace() {
	for s.offset < len(s.text) {
		rest := s.text[s.offset:]
		switch {
		case strings.IndexByte(" \t\v\f", rest[0]) >= 0:
			s.offset++
		case strings.HasPrefix(rest, "//"):
			comment, _, _ := strings.Cut(rest, "\n")
			s.offset += len(comment)
		case strings.HasPrefix(rest, "/*"):
			comment, _, ends := strings.Cut(rest[2:], "*/")
			if !ends {
				fail(s.here(), "the comment does not end")
			}
			s.offset += len(comment) + len("/**/")
		default:
			return
		}
	}
}

var longPunctuators = strings.Fields("<<= >>= ++ -- << >> <= >= == != && || ^^ += -= *= /= %= &= |= ^= ##")

const shortPunctuators = "()[]{}.,;:?+-*/%<>=!~&|^#"

// firstToken returns the token that a text starts with. The text is not empty.
func firstToken(text string) (Kind, string) {
	switch c := text[0]; {
	case c == '\n':
		return endOfLine, text[:1]
	case isDigit(c) || c == '.' && len(text) > 1 && isDigit(text[1]):
		return firstNumber(text)
	case isInWord(c):
		return Identifier, text[:skipWord(text, 0)]
	case strings.IndexByte(shortPunctuators, c) < 0:
		return invalid, text[:1]
	}
	for _, punctuator := range longPunctuators {
		if strings.HasPrefix(text, punctuator) {
			return Punctuator, punctuator
		}
	}
	return Punctuator, text[:1]
}

var (
	numberPattern  = regexp.MustCompile(`^\d*(\.\d*)?([eE][+-]?\d+)?`)
	integerPattern = regexp.MustCompile(`^(0[0-7]*|[1-9]\d*|0[xX][[:xdigit:]]+)$`)
)

// firstNumber takes in the letters that follow a number, so that "1x" is one malformed token.
func firstNumber(text string) (Kind, string) {
	digits := numberPattern.FindString(text)
	number := text[:skipWord(text, len(digits))]
	suffix := number[len(digits):]
	switch {
	case strings.ContainsAny(digits, ".eE") && (suffix == "" || suffix == "f" || suffix == "F"):
		return Float, number
	case integerPattern.MatchString(number):
		return Integer, number
	}
	return invalid, number
}

func skipWord(text string, offset int) int {
	for offset < len(text) && isInWord(text[offset]) {
		offset++
	}
	return offset
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isInWord(c byte) bool {
	return isDigit(c) || c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}
