package legacygl

import "fmt"

// Error is a GL error, with its cause.
type Error struct {
	Code   Enum // such as InvalidEnum
	Reason string
}

// Error implements the error interface.
func (e *Error) Error() string { return fmt.Sprintf("%v: %s", e.Code, e.Reason) }

// errorState holds the first error since the last GetError (GL 1.5 §2.5).
type errorState struct{ first *Error }

// fail records an error. The reason is a format, for fmt.Sprintf.
func (c *Context) fail(code Enum, reason string, args ...any) {
	if c.errors.first == nil {
		c.errors.first = &Error{Code: code, Reason: fmt.Sprintf(reason, args...)}
	}
}

// failEnum records that an argument, such as "mode", has a value that the command does not take.
func (c *Context) failEnum(argument string, value Enum) {
	c.fail(InvalidEnum, "%v is not a valid %s", value, argument)
}

// Reject records an error on behalf of a front end that could not pass a call on.
func (c *Context) Reject(code Enum, reason string) { c.fail(code, "%s", reason) }
