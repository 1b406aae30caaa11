package conservation

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/poly"
)

// An expander is the algebra of quotients of polynomials in the unknowns.
type expander struct {
	*fractions
	// thorough multiplies out even the divisors and powers of sums that vary. That finds
	// x/(1 + x) + 1/(1 + x) = 1, but a common denominator can be huge.
	thorough  bool
	numbers   map[string]int  // of the unknowns, from 0
	constants []*formula.Expr // by those numbers, with nil for what varies
}

// prove returns the laws among some of the variables.
func prove(ctx context.Context, p Problem, support []int, thorough bool) (Laws, error) {
	x := &expander{fractions: &fractions{ctx: ctx}, thorough: thorough, numbers: map[string]int{}}
	v := rightSides(x, p)
	rights := make([]*poly.Fraction, len(support))
	common := x.One()
	for k, i := range support {
		rights[k] = v.evaluate(p.Right[i])
		if missing := whole(x.value(x.Mul(rights[k], common)).Denominator()); x.varies(missing) {
			common = x.Mul(common, missing)
		}
	}
	// One equation for each monomial in what varies.
	var equations [][]*poly.Fraction
	rows := map[string]int{}
	for k, right := range rights {
		cleared := x.value(x.Mul(right, common))
		scale := x.Inverse(whole(cleared.Denominator()))
		for term := range cleared.Numerator().Terms() {
			monomial, coefficient := x.separate(term)
			if _, known := rows[monomial]; !known {
				rows[monomial] = len(equations)
				equations = append(equations, make([]*poly.Fraction, len(support)))
			}
			entry := &equations[rows[monomial]][k]
			*entry = x.Add(*entry, x.Mul(coefficient, scale))
		}
	}
	reduced := linear.Reduced(x, equations)
	if x.Err() != nil {
		return Laws{}, x.Err()
	}
	laws := Laws{Constants: make([]*formula.Expr, len(x.constants))}
	for _, coefficients := range linear.Kernel(x, reduced, len(support)) {
		law := make(Law, len(p.Variables))
		for k, c := range x.primitive(coefficients) {
			law[support[k]] = c
			for unknown := range c.NumVariables() {
				if c.DegreeIn(unknown+1) > 0 {
					laws.Constants[unknown] = x.constants[unknown]
				}
			}
		}
		laws.Basis = append(laws.Basis, law)
	}
	laws.Basis = x.withFewerMinusSigns(laws.Basis)
	return laws, x.Err()
}

// separate splits a term into what varies, as a key, and the rest.
func (x *expander) separate(term poly.Term) (monomial string, coefficient *poly.Fraction) {
	for unknown, e := range term.Exponents {
		if e > 0 && x.constants[unknown] == nil {
			monomial += fmt.Sprint(unknown, "^", e, " ")
			term.Exponents[unknown] = 0
		}
	}
	p, err := poly.FromTerms(term)
	return monomial, x.keep(p.Fraction(), err)
}

func (x *expander) varies(a *poly.Fraction) bool {
	for _, p := range []poly.Poly{x.value(a).Numerator(), x.value(a).Denominator()} {
		for term := range p.Terms() {
			for unknown, e := range term.Exponents {
				if e > 0 && x.constants[unknown] == nil {
					return true
				}
			}
		}
	}
	return false
}

func (x *expander) number(c *big.Rat) *poly.Fraction { return whole(poly.Const(c)) }

func (x *expander) unknown(label string, operands []*poly.Fraction, varies bool, e *formula.Expr) *poly.Fraction {
	for _, operand := range operands {
		label += ", " + x.value(operand).String()
	}
	if _, known := x.numbers[label]; !known {
		if varies || slices.ContainsFunc(operands, x.varies) {
			e = nil
		}
		x.numbers[label] = len(x.constants)
		x.constants = append(x.constants, e)
	}
	return whole(poly.Var(x.numbers[label] + 1))
}

func (x *expander) add(a, b *poly.Fraction) *poly.Fraction { return x.Add(a, b) }
func (x *expander) mul(a, b *poly.Fraction) *poly.Fraction { return x.Mul(a, b) }

func (x *expander) exponent(a *poly.Fraction) (n int, ok bool) {
	c, err := x.value(a).Evaluate()
	if err != nil || !c.IsInt() || c.Num().CmpAbs(big.NewInt(highestPower)) > 0 {
		return 0, false
	}
	return int(c.Num().Int64()), true
}

func (x *expander) power(base *poly.Fraction, n int) (*poly.Fraction, bool) {
	const mostBits = 1 << 14
	numerator := x.value(base).Numerator()
	isHuge := numerator.Content().Num().BitLen()+numerator.Content().Denom().BitLen() > mostBits
	swells := n < 0 || n > 2 && numerator.Len() > 1
	if isHuge || n < 0 && base == nil || swells && !x.thorough && x.varies(base) {
		return nil, false
	}
	return x.keep(x.value(base).Pow(x.ctx, n)), true
}
