package poly

import (
	"errors"
	"fmt"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
)

// A ParseError says where and why a text could not be read. If the text passed
// one of the limits of [Parse], the error also matches [ErrLimit].
type ParseError struct {
	Position int // in characters, from 1
	Cause    string
	limit    bool
}

func (e *ParseError) Error() string { return fmt.Sprintf("at character %d: %s", e.Position, e.Cause) }

// Is reports whether the error matches target, for [errors.Is].
func (e *ParseError) Is(target error) bool { return e.limit && target == ErrLimit }

// Parse reads a polynomial in x1, x2, …, and multiplies it out. It takes
//
//   - powers as x1^2, x1**2, x1.^2, x1^{2} or x1², which bind tighter than a sign;
//   - products with *, ·, ×, \cdot, a space or nothing;
//   - subscripts as x1, x_1, x_{1}, x₁, x[1], x(1), x__1, Subscript[x, 1] or
//     Magma's $.1, and either letter case where only one name fits;
//   - constants as 3/2, 3//2, \frac{3}{2}, Rational(3, 2), 1.5 or 15e-1, all exact,
//     and division by a constant;
//   - Unicode minus signs and spaces, and LaTeX's spacing and line breaks;
//   - a prompt or a label such as "f =", "Out[3]=" or "(%o3)" before it, and
//     punctuation after it.
//
// A long decimal that a program wrote for a double is the short one that was typed:
// 0.10000000000000001 is 1/10.
//
// Anything else, and anything ambiguous, gets a [*ParseError]. So does text
// with brackets nested deeper than 200, an exponent above 10^9, a number of
// more than 100,000 digits, a variable beyond x10000, or an expansion that
// takes more than 50 million products of terms.
func Parse(text string) (Poly, error) { return Names{}.Parse(text) }

// MustParse is Parse for text that is known to be right. It panics on an error.
func MustParse(text string) Poly {
	p, err := Parse(text)
	if err != nil {
		panic(fmt.Sprintf("poly: MustParse(%q): %v", text, err))
	}
	return p
}

// Parse reads a polynomial in these names, in the forms of [Parse].
func (n Names) Parse(text string) (Poly, error) {
	p, err := grammar.ParsePolynomial(text, n.newBuilder)
	return p, asParseError(err)
}

// ParseList reads polynomials separated by commas, such as the components of a
// vector field. The list may stand in (), [], {} or <>, transposed or not, or be a
// column such as Matrix([[f], [g]]) or a LaTeX matrix. A lone polynomial is a list of
// one, unless it could be a list without its commas.
func (n Names) ParseList(text string) ([]Poly, error) {
	list, err := grammar.ParseList(text, n.newBuilder)
	return list, asParseError(err)
}

func asParseError(err error) error {
	if e := (*formula.Error)(nil); errors.As(err, &e) {
		return &ParseError{Position: e.Position, Cause: e.Cause, limit: e.Limit}
	}
	return err
}
