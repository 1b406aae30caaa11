package poly

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
)

// The limits of Parse beyond those of the grammar, which keep it quick on any text.
const (
	maxExponent = 1_000_000_000
	maxBits     = formula.MaxDigits * 10 / 3
	maxVariable = 10_000
	maxProducts = 50_000_000
)

// A polyBuilder multiplies a formula out as it is read, within the limits.
type polyBuilder struct {
	names Names
	spent float64 // in products of terms
}

func (n Names) newBuilder() grammar.PolynomialBuilder[Poly] { return &polyBuilder{names: n} }

func (p *polyBuilder) IsConstant(f Poly) bool      { return f.Degree() <= 0 }
func (p *polyBuilder) Equal(f, g Poly) bool        { return f.Equal(g) }
func (p *polyBuilder) Negation(_ int, f Poly) Poly { return f.Neg() }

func (p *polyBuilder) Number(at int, n *big.Int, tens int) (Poly, error) {
	value := monomial(ratio{fromBig(n), one}, nil, 0)
	if tens == 0 {
		return value, nil
	}
	power, err := p.raise(at, Int(10), tens)
	if err != nil {
		return Poly{}, err
	}
	return p.multiply(at, value, power)
}

func (p *polyBuilder) Product(at int, factors []Poly) (_ Poly, err error) {
	product := factors[0]
	for _, f := range factors[1:] {
		if product, err = p.multiply(at, product, f); err != nil {
			return Poly{}, err
		}
	}
	return product, nil
}

func (p *polyBuilder) Quotient(at int, f, g Poly) (Poly, error) {
	inverse, err := p.reciprocal(at, g)
	if err != nil {
		return Poly{}, err
	}
	return p.multiply(at, f, inverse)
}

func (p *polyBuilder) Power(at int, base, exponent Poly) (Poly, error) {
	if exponent.IsZero() {
		return p.raise(at, base, 0)
	}
	n := exponent.scale.toRat()
	if exponent.Degree() > 0 || !n.IsInt() {
		return Poly{}, formula.Errorf(at, "the exponent is not a whole number")
	}
	if n.Num().CmpAbs(big.NewInt(maxExponent)) > 0 {
		return Poly{}, formula.Limitf(at, "the exponent is above the limit of %d", maxExponent)
	}
	return p.raise(at, base, int(n.Num().Int64()))
}

func (p *polyBuilder) spend(at int, products float64) error {
	if p.spent += products; p.spent > maxProducts {
		return formula.Limitf(at, "the expansion passes the limit of %d products of terms", maxProducts)
	}
	return nil
}

// bulk is the size of f ≠ 0 with its content.
func bulk(f Poly) float64 {
	return float64(f.terms.size() + (f.scale.num.bitLen()+f.scale.den.bitLen())/(8*termBytes))
}

// checked gives the outcome of an operation a position.
func (p *polyBuilder) checked(at int, f Poly, err error) (Poly, error) {
	if err != nil {
		return Poly{}, formula.Limitf(at, "the expansion passes the limit on the size or degree of a polynomial")
	}
	if max(f.scale.num.bitLen(), f.scale.den.bitLen()) > maxBits {
		return Poly{}, formula.TooManyDigits(at)
	}
	return f, nil
}

func (p *polyBuilder) Sum(at int, summands []Poly) (Poly, error) {
	// Every term is brought to the common layout and the common denominator.
	count, variables, degree, longest, denominator := 0, 0, 0, 0, one
	for _, f := range summands {
		if f.IsZero() {
			continue
		}
		count, variables, degree = count+f.Len(), max(variables, f.terms.variables), max(degree, f.terms.degree)
		longest = max(longest, f.scale.num.bitLen())
		if denominator = denominator.mul(f.scale.den.quo(gcd(denominator, f.scale.den))); denominator.bitLen() > maxBits {
			return Poly{}, formula.TooManyDigits(at)
		}
	}
	const passes = 4 // a sum copies its terms several times
	size := estimateSize(float64(count), layoutFor(variables, degree), float64(longest+denominator.bitLen()))
	if err := p.spend(at, passes*size); err != nil {
		return Poly{}, err
	}
	return p.checked(at, Sum(summands...), nil)
}

func (p *polyBuilder) multiply(at int, f, g Poly) (Poly, error) {
	if f.IsZero() || g.IsZero() {
		return Poly{}, nil
	}
	if err := p.spend(at, bulk(f)*bulk(g)); err != nil {
		return Poly{}, err
	}
	product, err := f.MulContext(context.Background(), g)
	return p.checked(at, product, err)
}

func (p *polyBuilder) reciprocal(at int, f Poly) (Poly, error) {
	switch f.Degree() {
	case -1:
		return Poly{}, formula.Errorf(at, "division by zero")
	case 0:
		inverse := f.scale.toRat()
		return Const(inverse.Inv(inverse)), nil
	}
	return Poly{}, formula.Errorf(at, "division by a variable does not give a polynomial")
}

func (p *polyBuilder) raise(at int, f Poly, n int) (_ Poly, err error) {
	if n < 0 {
		if f.Degree() > 0 {
			return Poly{}, formula.Errorf(at, "a negative power of a variable does not give a polynomial")
		}
		if f, err = p.reciprocal(at, f); err != nil {
			return Poly{}, err
		}
		n = -n
	}
	if n > 1 && !f.IsZero() {
		bits := float64(n) * max(f.scale.num.log2(), f.scale.den.log2())
		if bits > maxBits {
			return Poly{}, formula.TooManyDigits(at)
		}
		products := f.powerSize(n)
		if f.Len() > 1 {
			products *= float64(n) * bulk(f) / 2
		}
		const squaredBitsPerProduct = 1e6 // the power of a long content takes as long as many terms
		if err := p.spend(at, products+bits*bits/squaredBitsPerProduct); err != nil {
			return Poly{}, err
		}
	}
	power, err := f.Pow(n)
	return p.checked(at, power, err)
}
