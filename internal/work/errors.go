package work

import "fmt"

// Argumentf returns an error that matches ErrArgument.
func Argumentf(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrArgument, fmt.Errorf(format, args...))
}

// Limitf returns an error that matches ErrLimit.
func Limitf(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrLimit, fmt.Errorf(format, args...))
}
