package normalize

import (
	"errors"
	"fmt"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/numeric"
	"github.com/nilform/nilform/internal/system/substitute"
	"github.com/nilform/nilform/internal/work"
)

// Each error of this package matches one of these, or is that of its context or writer.
var (
	// ErrSystem matches the errors for text that is not read as a system.
	ErrSystem = errors.New("invalid system")
	// ErrArgument matches the errors for a degree or for Options that cannot be used.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument
	// ErrLimit matches the errors of work that is refused for its size.
	ErrLimit = work.ErrLimit

	// ErrNotSmooth matches the errors for a right side that has no Taylor series at the point.
	ErrNotSmooth = errors.New("the system is not smooth at the point")
	// ErrNotExact matches the errors for a Taylor coefficient that is no quotient of
	// polynomials in the parameters.
	ErrNotExact = errors.New("the Taylor coefficients at the point are not exact")
	// ErrNotEquilibrium matches the error for a point where f is not 0.
	ErrNotEquilibrium = errors.New("the point is no equilibrium")
	// ErrNoZeroEigenvalue matches the error for an invertible Jacobian.
	ErrNoZeroEigenvalue = errors.New("the Jacobian has no zero eigenvalue")
	// ErrImaginaryAxis matches the error for an eigenvalue iω with ω ≠ 0.
	ErrImaginaryAxis = centre.ErrImaginaryAxis
	// ErrBasis matches the errors for a basis that is not Jordan chains.
	ErrBasis = centre.ErrBasis

	// ErrUnclear matches the error for numerical or rounded input from which the blocks cannot be told.
	ErrUnclear = numeric.ErrUnclear
	// ErrRange matches the errors for overflow in floating point.
	ErrRange = numeric.ErrRange
	// ErrWrong matches the errors of [Result.Verify] for a result that fails the check.
	ErrWrong = substitute.ErrWrong
)

func argumentf(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrArgument, fmt.Errorf(format, args...))
}

// abridged keeps a formula in an error to a part of a line.
func abridged(text string) string {
	const longest = 200
	if len(text) > longest {
		return text[:longest] + " ..."
	}
	return text
}

func limitf(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrLimit, fmt.Errorf(format, args...))
}
