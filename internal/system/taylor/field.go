// Package taylor expands formulas in power series, one degree at a time.
//
// A Graph holds the formulas as operations, each with its value and its partial
// derivatives at a point. An Expansion then follows the operations on series whose
// next homogeneous parts are still to be chosen. Both work in any arithmetic.
package taylor

import (
	"errors"
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
)

// A Field is an arithmetic of real numbers S.
//
// An operation that is stopped, by a limit or by cancellation, returns anything.
// Err then reports it, from that time on.
type Field[S any] interface {
	// Rational returns a number that is known exactly.
	Rational(c *big.Rat) S
	// Literal returns a number that was written in a formula.
	Literal(c *big.Rat) S
	Pi() S
	Add(a, b S) S
	Mul(a, b S) S
	IsZero(a S) bool
	// Integer returns a as an integer, if it is a small one.
	Integer(a S) (n int, ok bool)
	// Sign returns 1 or -1 for an a that is not 0.
	Sign(a S) (int, error)
	// Power takes a base that is not 0.
	Power(base, exponent S) (S, error)
	// Apply takes a function other than Sqrt, Cbrt, Abs, Sign and Heaviside.
	Apply(f formula.Function, a S) (S, error)
	Err() error
}

// The reasons why a formula has no series at a point.
var (
	ErrPole      = errors.New("divides by 0")
	ErrNotSmooth = errors.New("is not smooth")
	ErrNotReal   = errors.New("has no real value")
)

// An Error says which part of a formula could not be expanded.
type Error struct {
	Part *formula.Expr
	Err  error
}

func (e *Error) Error() string { return "a part of the formula " + e.Err.Error() }

func (e *Error) Unwrap() error { return e.Err }
