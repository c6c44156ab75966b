package model

import (
	"bytes"
	"fmt"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// unmarkedUTF16 is the likely cause when a file that its user sees as text has zero bytes.
const unmarkedUTF16 = "UTF-16 text with no byte-order mark (save it as UTF-8)"

// decode returns a copy of a file, as UTF-8 if it has a byte-order mark. Other bytes stay as they
// are, so that a name in any code page still matches the name of its file.
func decode(data []byte) []byte {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), data) // Bad input is replaced, and is no error.
	return text
}

// scanner reads words from lines. After its first error it reads nothing more.
type scanner struct {
	path string
	data []byte
	at   int
	line int
	err  error
}

func newScanner(path string, data []byte) *scanner {
	return &scanner{path: path, data: decode(data), line: 1}
}

// newTextScanner is newScanner for a file that has no binary part, and so can be tidied.
func newTextScanner(path string, data []byte) *scanner {
	const endOfFileMark = "\x1a\x00" // DOS ends text with the first, and some exporters pad with the second.
	s := newScanner(path, data)
	s.data = bytes.TrimRight(s.data, endOfFileMark)
	if bytes.Contains(s.data, []byte("\u00a0")) { // Text that was copied from a web page has these for spaces.
		s.data = bytes.ReplaceAll(s.data, []byte("\u00a0"), []byte(" "))
	}
	return s
}

func (s *scanner) hasZeroBytes() bool { return bytes.IndexByte(s.data, 0) >= 0 }

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("%s:%d: %s", s.path, s.line, fmt.Sprintf(format, args...))
	}
	s.at = len(s.data)
}

func (s *scanner) done() bool { return s.at >= len(s.data) }

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// skipLineEnd steps over LF, CRLF or CR, and over the CR CR LF of a file that was converted twice.
func (s *scanner) skipLineEnd() {
	rest, length := s.data[s.at:], 1
	if bytes.HasPrefix(rest, []byte("\r\n")) {
		length = 2
	} else if bytes.HasPrefix(rest, []byte("\r\r\n")) {
		length = 3
	}
	s.at += length
	s.line++
}

// more skips blanks and continuations, and reports whether the line has another word. A comment ends it.
func (s *scanner) more() bool {
	for s.at < len(s.data) {
		switch b := s.data[s.at]; {
		case b == ' ' || b == '\t' || b == '\f' || b == '\v':
			s.at++
		case b == '\\' && s.continues():
		default:
			return !isLineEnd(b) && b != '#'
		}
	}
	return false
}

// continues steps to the next line if only blanks follow the backslash.
func (s *scanner) continues() bool {
	rest := bytes.TrimLeft(s.data[s.at+1:], " \t")
	if len(rest) > 0 && !isLineEnd(rest[0]) {
		return false
	}
	s.at = len(s.data) - len(rest)
	if len(rest) > 0 {
		s.skipLineEnd()
	}
	return true
}

// restOfLine returns what is left of the line, which for names may hold spaces.
func (s *scanner) restOfLine() string {
	s.more()
	start := s.at
	s.skipToLineEnd()
	return string(bytes.TrimSpace(s.data[start:s.at]))
}

func (s *scanner) skipToLineEnd() {
	for s.at < len(s.data) && !isLineEnd(s.data[s.at]) {
		s.at++
	}
}

func (s *scanner) nextLine() {
	s.skipToLineEnd()
	if !s.done() {
		s.skipLineEnd()
	}
}

// moreOnAnyLine is more for formats in which line ends are blanks.
func (s *scanner) moreOnAnyLine() bool {
	for !s.more() && !s.done() {
		s.nextLine()
	}
	return !s.done()
}

func endsWord(b byte) bool { return b <= ' ' || b == '#' || b == '\\' }

// word returns the line's next word, or nothing.
func (s *scanner) word() []byte {
	if !s.more() {
		return nil
	}
	rest, length := s.data[s.at:], 1
	for length < len(rest) && !endsWord(rest[length]) {
		length++
	}
	s.at += length
	return rest[:length]
}
