package poly

import (
	"math/big"

	"github.com/nilform/nilform/internal/kernel/multiword"
)

// A coefficientReader gives the coefficients of a polynomial in lowest terms. They
// lie in a few blocks, where math/big would allocate several times for each.
type coefficientReader struct {
	p Poly
	*scratch
	rationals multiword.Store[big.Rat]
	digits    multiword.Store[big.Word]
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
