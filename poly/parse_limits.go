package poly

import "context"

// The limits of Parse, which keep it quick on any text.
const (
	maxNesting  = 200
	maxExponent = 1_000_000_000
	maxDigits   = 100_000
	maxBits     = maxDigits * 10 / 3
	maxVariable = 10_000
	maxProducts = 50_000_000
	maxWord     = 100 // letters in a run of names
)

func (p *parser) limitAt(at int, format string, args ...any) error {
	err := p.errorAt(at, format, args...)
	err.limit = true
	return err
}

func (p *parser) tooManyDigits(at int) error {
	return p.limitAt(at, "a number passes the limit of %d digits", maxDigits)
}

func (p *parser) spend(at int, products float64) error {
	if p.spent += products; p.spent > maxProducts {
		return p.limitAt(at, "the expansion passes the limit of %d products of terms", maxProducts)
	}
	return nil
}

// bulk is the size of f ≠ 0 with its content.
func bulk(f Poly) float64 {
	return float64(f.terms.size() + (f.scale.num.bitLen()+f.scale.den.bitLen())/(8*termBytes))
}

// checked gives the outcome of an operation a position.
func (p *parser) checked(at int, f Poly, err error) (Poly, error) {
	if err != nil {
		return Poly{}, p.limitAt(at, "the expansion passes the limit on the size or degree of a polynomial")
	}
	if max(f.scale.num.bitLen(), f.scale.den.bitLen()) > maxBits {
		return Poly{}, p.tooManyDigits(at)
	}
	return f, nil
}

func (p *parser) add(at int, summands []Poly) (Poly, error) {
	if len(summands) == 1 {
		return summands[0], nil
	}
	// Every term is brought to the common layout and the common denominator.
	count, variables, degree, longest, denominator := 0, 0, 0, 0, one
	for _, f := range summands {
		if f.IsZero() {
			continue
		}
		count, variables, degree = count+f.Len(), max(variables, f.terms.variables), max(degree, f.terms.degree)
		longest = max(longest, f.scale.num.bitLen())
		if denominator = denominator.mul(f.scale.den.quo(gcd(denominator, f.scale.den))); denominator.bitLen() > maxBits {
			return Poly{}, p.tooManyDigits(at)
		}
	}
	const passes = 4 // a sum copies its terms several times
	size := estimateSize(float64(count), layoutFor(variables, degree), float64(longest+denominator.bitLen()))
	if err := p.spend(at, passes*size); err != nil {
		return Poly{}, err
	}
	return p.checked(at, Sum(summands...), nil)
}

func (p *parser) multiply(at int, f, g Poly) (Poly, error) {
	if f.IsZero() || g.IsZero() {
		return Poly{}, nil
	}
	if err := p.spend(at, bulk(f)*bulk(g)); err != nil {
		return Poly{}, err
	}
	product, err := f.MulContext(context.Background(), g)
	return p.checked(at, product, err)
}

func (p *parser) reciprocal(at int, f Poly) (Poly, error) {
	switch f.Degree() {
	case -1:
		return Poly{}, p.errorAt(at, "division by zero")
	case 0:
		inverse := f.scale.toRat()
		return Const(inverse.Inv(inverse)), nil
	}
	return Poly{}, p.errorAt(at, "division by a variable does not give a polynomial")
}

func (p *parser) raise(at int, f Poly, n int) (_ Poly, err error) {
	if n < 0 {
		if f.Degree() > 0 {
			return Poly{}, p.errorAt(at, "a negative power of a variable does not give a polynomial")
		}
		if f, err = p.reciprocal(at, f); err != nil {
			return Poly{}, err
		}
		n = -n
	}
	if n > 1 && !f.IsZero() {
		if float64(n)*max(f.scale.num.log2(), f.scale.den.log2()) > maxBits {
			return Poly{}, p.tooManyDigits(at)
		}
		products := f.powerSize(n)
		if f.Len() > 1 {
			products *= float64(n) * bulk(f) / 2
		}
		if err := p.spend(at, products); err != nil {
			return Poly{}, err
		}
	}
	power, err := f.Pow(n)
	return p.checked(at, power, err)
}
