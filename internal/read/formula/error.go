package formula

import (
	"errors"
	"fmt"
)

// MaxDigits is the most digits that a number may have.
const MaxDigits = 100_000

// An Error says where and why a text could not be read.
type Error struct {
	Position     int // in characters, from 1
	Line, Column int // from 1, or 0 where only Position is given
	Cause        string
	Limit        bool // the text passed a limit, and may be well formed
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("at character %d: %s", e.Position, e.Cause)
	}
	return fmt.Sprintf("line %d, character %d: %s", e.Line, e.Column, e.Cause)
}

// Errorf returns an *Error at a position.
func Errorf(position int, format string, args ...any) error {
	return &Error{Position: position, Cause: fmt.Sprintf(format, args...)}
}

// Limitf returns an *Error for a limit that was passed at a position.
func Limitf(position int, format string, args ...any) error {
	return &Error{Position: position, Cause: fmt.Sprintf(format, args...), Limit: true}
}

// TooManyDigits is the error for a number of more than MaxDigits digits.
func TooManyDigits(position int) error {
	return Limitf(position, "a number passes the limit of %d digits", MaxDigits)
}

// Locate returns the line and the column of a position in a text, all from 1.
func Locate(text string, position int) (line, column int) {
	line, column = 1, 1
	var previous rune
	for _, r := range text {
		if position--; position <= 0 {
			break
		}
		switch {
		case r == '\n' && previous == '\r', r == '\uFEFF':
		case r == '\n' || r == '\r':
			line, column = line+1, 1
		default:
			column++
		}
		previous = r
	}
	return line, column
}

// IsLimit reports whether an error is that of a limit.
func IsLimit(err error) bool {
	var e *Error
	return errors.As(err, &e) && e.Limit
}
