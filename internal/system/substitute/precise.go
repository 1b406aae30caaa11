package substitute

// A result with roots, values of functions or abbreviations is checked at a sample of the
// parameters, with hundreds of digits. Each constant gets its value from its definition
// as it is printed, so the check relies on none of the relations that the solver used.

import (
	"fmt"
	"math/big"

	"github.com/nilform/nilform/poly"
)

// floatBits is the precision of a numerical result.
const floatBits = 53

// IsPrecise reports whether the problem is checked at a sample.
func (p Problem) IsPrecise() bool { return p.Precision > floatBits }

func (a *arithmetic) isPrecise() bool { return a.precision > floatBits }

// rounded returns a number with the bits of the arithmetic, and notes its size.
func (a *arithmetic) rounded(x *big.Float) poly.Fraction {
	x = new(big.Float).SetPrec(a.precision).Set(x)
	a.widest = max(a.widest, x.MantExp(nil), -x.MantExp(nil))
	c, _ := x.Rat(nil)
	return poly.Const(c).Fraction()
}

// isNoise reports whether only rounding is left in x of numbers of the given size.
func (a *arithmetic) isNoise(x, size *big.Rat) bool {
	bits := func(c *big.Rat) int { return c.Num().BitLen() - c.Denom().BitLen() }
	return a.isPrecise() && size.Sign() != 0 && bits(x) < bits(size)-int(a.precision)/2
}

// defineNames compiles the symbols and the constants, and notes the value of each.
func (c *compiler) defineNames() {
	for i, name := range c.problem.Symbols {
		value := poly.Var(i + 1).Fraction()
		if c.isPrecise() {
			value = c.shortened(poly.Const(c.problem.Sample[i]).Fraction())
		}
		c.names[name], c.Values = c.constant(value), append(c.Values, value)
	}
	c.Values = append(c.Values, c.pi())
	for _, v := range c.problem.Constants {
		steps := len(c.Steps)
		value := c.value(c.compile(v.Value))
		// Only its value stays a step.
		clear(c.steps)
		c.Steps = c.Steps[:steps]
		c.names[v.Name], c.Values = c.constant(value), append(c.Values, value)
	}
}

// Evaluate puts the sample and the values of the constants into a number of a result.
func (p *Program) Evaluate(f poly.Fraction) (poly.Fraction, error) {
	if !p.problem.IsPrecise() {
		return f, nil
	}
	above, below := p.valueOf(f.Numerator()), p.valueOf(f.Denominator())
	if below.Sign() == 0 {
		return f, fmt.Errorf("%w: a coefficient divides by 0", ErrWrong)
	}
	a := &arithmetic{precision: p.problem.Precision}
	value := a.rounded(above.Quo(above, below))
	p.Widest = max(p.Widest, a.widest)
	return value, nil
}

func (p *Program) valueOf(q poly.Poly) *big.Float {
	sum := new(big.Float).SetPrec(p.problem.Precision)
	for t := range q.Terms() {
		term := new(big.Float).SetPrec(p.problem.Precision).SetRat(t.Coefficient)
		for v, e := range t.Exponents {
			if e > 0 {
				term.Mul(term, p.power(v, e))
			}
		}
		p.Widest = max(p.Widest, term.MantExp(nil))
		sum.Add(sum, term)
	}
	return sum
}

// power returns one of a variable of the result, from 0.
func (p *Program) power(v, e int) *big.Float {
	key := [2]int{v, e}
	if p.powers[key] == nil {
		x := new(big.Float).SetPrec(p.problem.Precision)
		if e == 1 {
			x.SetRat(p.Values[v].Numerator().Coefficient())
		} else {
			x.Mul(p.power(v, e/2), p.power(v, e-e/2))
		}
		p.powers[key] = x
	}
	return p.powers[key]
}
