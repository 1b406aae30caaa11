package poly

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// MaxDegree is the highest total degree that a polynomial can have.
const MaxDegree = math.MaxInt / 2

var (
	// ErrLimit matches the errors of work that is refused for its size.
	ErrLimit = work.ErrLimit
	// ErrArgument matches the errors for a negative exponent, a missing
	// coefficient or value, and a name that cannot be used.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument

	errDegree = fmt.Errorf("%w: the degree would pass poly.MaxDegree", ErrLimit)
)

// A Poly is a polynomial with rational coefficients. The zero value is 0.
// Compare with Equal; == does not compile.
type Poly struct {
	_ [0]func()
	// The value is scale times terms, which are primitive with a positive
	// leading coefficient. By Gauss's lemma products need no gcd.
	scale ratio
	terms *terms // nil for 0
}

// unit is the constant 1.
var unit = Int(1)

// Int returns the constant n.
func Int(n int64) Poly { return constant(ratio{small(n), one}) }

// Const returns the constant c.
func Const(c *big.Rat) Poly { return constant(fromRat(c)) }

// Var returns the variable xi. It panics if i < 1.
func Var(i int) Poly {
	t := newTerms(index(i)+1, 1, 1)
	t.add(t.push(make([]uint64, t.layout.words), one), index(i), 1)
	return Poly{scale: ratio{one, one}, terms: t.measured()}
}

func index(variable int) int {
	if variable < 1 {
		panic(fmt.Sprintf("poly: there is no variable x%d; the first is x1", variable))
	}
	return variable - 1
}

// constantTerms are those of every constant but 0.
var constantTerms = &terms{layout: layoutFor(0, 0), bits: 1, monomials: []uint64{0}, words: []int128{{lo: 1}}}

func constant(c ratio) Poly {
	if c.num.isZero() {
		return Poly{}
	}
	return Poly{scale: c, terms: constantTerms}
}

func monomial(c ratio, exponents []int, degree int) Poly {
	if c.num.isZero() || degree == 0 {
		return constant(c)
	}
	t := newTerms(len(exponents), degree, 1)
	m := t.push(make([]uint64, t.layout.words), one)
	for v, e := range exponents {
		t.add(m, v, e)
	}
	return Poly{scale: c, terms: t.measured()}
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return p.terms == nil }

// Len returns the number of terms.
func (p Poly) Len() int {
	if p.IsZero() {
		return 0
	}
	return p.terms.len()
}

// Degree returns the total degree, which is -1 for 0.
func (p Poly) Degree() int {
	if p.IsZero() {
		return -1
	}
	_, high := p.terms.degreeRange()
	return high
}

// IsHomogeneous reports whether all terms have the same degree.
func (p Poly) IsHomogeneous() bool {
	if p.IsZero() {
		return true
	}
	low, high := p.terms.degreeRange()
	return low == high
}

// NumVariables returns the largest i for which xi occurs, or 0 for a constant.
func (p Poly) NumVariables() int {
	if p.IsZero() {
		return 0
	}
	return p.terms.variables
}

func (p Poly) coefficient(i int) *big.Rat { return p.scale.times(p.terms.coefficient(i)).toRat() }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	if p.IsZero() || p.Len() != q.Len() {
		return p.Len() == q.Len()
	}
	if !p.scale.num.equal(q.scale.num) || !p.scale.den.equal(q.scale.den) {
		return false
	}
	variables, degree := max(p.terms.variables, q.terms.variables), max(p.terms.degree, q.terms.degree)
	f, g := p.terms.widened(variables, degree), q.terms.widened(variables, degree)
	for i := range f.len() {
		if !f.coefficient(i).equal(g.coefficient(i)) {
			return false
		}
	}
	return slices.Equal(f.monomials, g.monomials)
}

// Content returns the positive rational c for which p/c has coprime integer
// coefficients. The content of 0 is 0.
func (p Poly) Content() *big.Rat {
	if p.IsZero() {
		return new(big.Rat)
	}
	return ratio{p.scale.num.abs(), p.scale.den}.toRat()
}

// PrimitivePart returns p divided by its content. Signs are kept.
func (p Poly) PrimitivePart() Poly {
	if p.IsZero() {
		return p
	}
	return Poly{scale: ratio{p.scale.num.quo(p.scale.num.abs()), one}, terms: p.terms}
}

// Shift returns p with each xi renamed x(i+offset). It panics if offset < 0.
func (p Poly) Shift(offset int) Poly {
	if offset < 0 {
		panic("poly: negative offset in Shift")
	}
	if p.NumVariables() > 0 && offset > 0 {
		p.terms = p.terms.shifted(offset)
	}
	return p
}
