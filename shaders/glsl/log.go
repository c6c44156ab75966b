package glsl

import (
	"fmt"
	"strings"

	"github.com/fixedfunc/glvk/shaders/glsl/preprocess"
)

type position = preprocess.Position

// maxWarnings keeps a log short whatever the source.
const maxWarnings = 100

// failure is the line of the log that ends a compilation or a link. It travels as a panic, so that
// the deeply recursive parser and lowering need not check every call.
type failure string

// fail ends the work with an error that has no one place in the source.
func fail(format string, args ...any) {
	panic(failure("error: " + fmt.Sprintf(format, args...)))
}

func failAt(at position, format string, args ...any) {
	panic(failure(logLine(at, "error", fmt.Sprintf(format, args...))))
}

func logLine(at position, severity, reason string) string {
	return fmt.Sprintf("%d:%d(%d): %s: %s", at.Source, at.Line, at.Column, severity, reason)
}

// infoLog collects warnings, and then at most one error.
type infoLog struct {
	text     strings.Builder
	warnings int
}

func (l *infoLog) warn(at position, format string, args ...any) {
	if l.warnings++; l.warnings <= maxWarnings {
		l.text.WriteString(logLine(at, "warning", fmt.Sprintf(format, args...)) + "\n")
	}
}

// attempt runs work, and logs the failure that ends it, if one does.
func (l *infoLog) attempt(work func()) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			l.text.WriteString(string(cause) + "\n")
		default:
			panic(cause)
		}
	}()
	work()
}
