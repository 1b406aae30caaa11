package poly

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/nilform/nilform/internal/kernel/store"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A Term is Coefficient · x1^Exponents[0] · x2^Exponents[1] ⋯.
type Term struct {
	Coefficient *big.Rat
	Exponents   []int
}

// FromTerms returns the sum of the terms, which may come in any order.
func FromTerms(terms ...Term) (Poly, error) {
	variables, highest := 0, 0
	for i, term := range terms {
		degree, err := term.degree(i + 1)
		if err != nil {
			return Poly{}, err
		}
		variables, highest = max(variables, len(term.Exponents)), max(highest, degree)
	}
	common := ratio{one, one} // 1 over a multiple of every denominator
	for _, term := range terms {
		if !term.Coefficient.IsInt() {
			common.shrinkToDivide(&ratio{one, copyOfBig(term.Coefficient.Denom())})
		}
	}
	given := newTerms(variables, highest, len(terms))
	blank := make([]uint64, given.layout.words)
	var numerators longIntegers
	for _, term := range terms {
		c := ratio{numerators.keep(term.Coefficient.Num()), one}
		if !term.Coefficient.IsInt() {
			c.den = fromBig(term.Coefficient.Denom())
		}
		m := given.push(blank, c.over(&common))
		for v, e := range term.Exponents {
			given.add(m, v, e)
		}
	}
	return given.sorted().normalized(common), nil
}

// degree also checks the term, which has the given number in its errors.
func (t Term) degree(number int) (degree int, err error) {
	if t.Coefficient == nil {
		return 0, fmt.Errorf("%w: term %d has no coefficient", ErrArgument, number)
	}
	for v, e := range t.Exponents {
		if e < 0 {
			return 0, fmt.Errorf("%w: term %d has the negative power x%d^%d", ErrArgument, number, v+1, e)
		}
		if e > MaxDegree-degree {
			return 0, errDegree
		}
		degree += e
	}
	return degree, nil
}

// Terms yields copies of the terms, largest first. Each has p.NumVariables()
// exponents.
func (p Poly) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		variables := p.NumVariables()
		coefficients := newCoefficientReader(p)
		defer coefficients.release()
		var exponents store.Arena[int]
		for i := range p.Len() {
			term := Term{coefficients.read(i), exponents.Take(variables)}
			for v := range variables {
				term.Exponents[v] = p.terms.exponent(i, v)
			}
			if !yield(term) {
				return
			}
		}
	}
}

// Equal reports whether t and u are the same term, whatever zeros end their exponents.
func (t Term) Equal(u Term) bool { return t.String() == u.String() }

// String writes the term as -3/2*x1^2*x3.
func (t Term) String() string { return t.write(typeset.Text) }

// LaTeX writes the term for math mode.
func (t Term) LaTeX() string { return t.write(typeset.LaTeX) }

func (t Term) write(n typeset.Notation) string {
	if t.Coefficient == nil || t.Coefficient.Sign() == 0 {
		return "0"
	}
	factors := make([]string, len(t.Exponents))
	for v, e := range t.Exponents {
		factors[v] = n.Power(n.Name(Names{}.Name(v+1)), e)
	}
	return n.Term(t.Coefficient, n.Product(factors...))
}

// A coefficientReader gives the coefficients of a polynomial in lowest terms. They
// lie in a few blocks, where math/big would allocate several times for each.
type coefficientReader struct {
	p Poly
	*scratch
	rationals store.Arena[big.Rat]
	digits    store.Arena[big.Word]
}

func newCoefficientReader(p Poly) *coefficientReader {
	return &coefficientReader{p: p, scratch: newScratch()}
}

func (r *coefficientReader) read(i int) *big.Rat {
	result := &r.rationals.Take(1)[0]
	c := r.p.terms.coefficient(i).inBig(&r.a)
	if r.p.scale.den != one {
		var den *big.Int
		c, den = r.reducer.Cancel(c, r.p.scale.den.inBig(&r.b))
		// This gives the result its denominator, with no new search for a common factor.
		r.numerator(result, len(den.Bits())).Set(den)
		result.Inv(result)
	}
	if r.p.scale.num == one {
		r.numerator(result, len(c.Bits())).Set(c)
		return result
	}
	num := r.p.scale.num.inBig(&r.result)
	r.numerator(result, len(num.Bits())+len(c.Bits())).Mul(num, c)
	return result
}

// numerator returns that of c, with new room for so many words.
func (r *coefficientReader) numerator(c *big.Rat, words int) *big.Int {
	return c.Num().SetBits(r.digits.Take(words)[:0])
}
