package transvectant

import (
	"context"
	"errors"
	"fmt"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

var (
	// ErrStrength matches the error for a strength that is negative or that a
	// weight cannot support, (5.1).
	ErrStrength = errors.New("unsupported strength")
	// ErrArgument matches the errors for operands that do not fit together.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument
	// ErrLimit matches the errors of work that is refused for its size.
	ErrLimit = work.ErrLimit
)

// Internal returns (f, g)^(s) for two weight invariants of one triad, (5.2). If
// one is not a weight invariant, the error says which and wraps that of
// [sl2.Triad.InvariantWeight].
func Internal(t sl2.Triad, f, g poly.Poly, s int) (poly.Poly, error) {
	return expandPair(t, t, f, g, s, Symbol.Internal)
}

// External returns (f, g)^(s) for a weight invariant of each triad, (7.1). Each
// is written in its own x1, x2, …; in the result, an invariant of the direct
// sum, the coordinates of right follow those of left.
func External(left, right sl2.Triad, f, g poly.Poly, s int) (poly.Poly, error) {
	return expandPair(left, right, f, g, s, Symbol.External)
}

func expandPair(left, right sl2.Triad, f, g poly.Poly, s int, combine func(f, g Symbol, s int) (Symbol, error)) (poly.Poly, error) {
	first, err := argument("first", left, f)
	if err != nil {
		return poly.Poly{}, err
	}
	second, err := argument("second", right, g)
	if err != nil {
		return poly.Poly{}, err
	}
	combined, err := combine(first, second, s)
	if err != nil {
		return poly.Poly{}, err
	}
	return combined.Polynomial(context.Background())
}

func argument(which string, t sl2.Triad, f poly.Poly) (Symbol, error) {
	s, err := NewSymbol(t, f)
	if err != nil {
		return Symbol{}, fmt.Errorf("the %s argument is not a weight invariant: %w", which, err)
	}
	return s, nil
}

func checkStrength(s, first, second int) error {
	switch {
	case s < 0:
		return fmt.Errorf("%w: %d is negative", ErrStrength, s)
	case s > first:
		return fmt.Errorf("%w: %d is above the weight %d of the first argument", ErrStrength, s, first)
	case s > second:
		return fmt.Errorf("%w: %d is above the weight %d of the second argument", ErrStrength, s, second)
	}
	return nil
}
