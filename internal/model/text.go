package model

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
)

// toUTF8 drops a byte order mark, and decodes UTF-16 with or without one.
func toUTF8(data []byte) []byte {
	if rest, marked := bytes.CutPrefix(data, []byte("\uFEFF")); marked || len(data) < 4 {
		return rest
	}
	var order binary.ByteOrder
	switch {
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		order = binary.LittleEndian
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		order = binary.BigEndian
	default:
		return data
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return bytes.TrimPrefix([]byte(string(utf16.Decode(units))), []byte("\uFEFF"))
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
	const endOfFileMark = "\x1a\x00" // DOS ends text with the first, and some exporters pad with the second.
	text := bytes.TrimRight(toUTF8(data), endOfFileMark)
	if bytes.Contains(text, []byte("\u00a0")) { // Text that was copied from a web page has these for spaces.
		text = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" "))
	}
	return &scanner{path: path, data: text, line: 1}
}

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
	if s.at = len(s.data) - len(rest); len(rest) > 0 {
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
	if s.skipToLineEnd(); !s.done() {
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
