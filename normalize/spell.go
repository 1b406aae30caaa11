package normalize

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// A speller writes numbers and series as one would in a paper.
type speller struct {
	notation   typeset.Notation
	parameters []string
	factors    []poly.Poly
	allDigits  bool
	renamed    map[string]string // names that a script cannot use, or that LaTeX would confuse
	generators map[string]string // how the names of a module are written
}

func (s *symbols) speller(n typeset.Notation) speller {
	if s == nil {
		return speller{notation: n}
	}
	return speller{notation: n, parameters: s.names, factors: s.factors}.tellingApart(s.names)
}

// tellingApart writes names as they are typed where LaTeX would set two alike, as a1 and a_1.
func (w speller) tellingApart(names []string) speller {
	if w.notation == typeset.LaTeX {
		w.renamed = typeset.LookAlikes(names)
	}
	return w
}

func (w speller) derivative(name string) string {
	if other, ok := w.renamed[name]; ok && w.notation == typeset.LaTeX {
		return `\dot{` + other + "}"
	}
	return w.notation.Derivative(name)
}

func (w speller) withAllDigits() speller {
	w.allDigits = true
	return w
}

func (w speller) name(name string) string {
	if other, ok := w.renamed[name]; ok {
		return other
	}
	return w.notation.Name(name)
}

// asRead writes a formula with its decimals as decimals.
func asRead(e *formula.Expr) string { return e.Format(formula.Spelling{Number: formula.Decimal}) }

func (w speller) formula(e *formula.Expr) string {
	if w.notation == typeset.LaTeX {
		return e.LaTeX(w.name, nil)
	}
	return asRead(e)
}

// variable writes a variable of a series, which may be a generator.
func (w speller) variable(name string) string {
	if generator, ok := w.generators[name]; ok {
		return generator
	}
	return w.name(name)
}

func (w speller) monomial(names []string, exponents []int, spell func(string) string) string {
	factors := make([]string, 0, 8)
	for v, e := range exponents {
		if e > 0 {
			factors = append(factors, w.notation.Power(spell(names[v]), e))
		}
	}
	return w.notation.Product(factors...)
}

func (w speller) polynomial(p poly.Poly) string {
	terms := make([]string, 0, p.Len())
	for t := range p.Terms() {
		terms = append(terms, w.notation.Term(t.Coefficient, w.monomial(w.parameters, t.Exponents, w.name)))
	}
	return typeset.Sum(terms)
}

func (w speller) series(s Series) string {
	terms := make([]string, len(s.terms))
	_ = work.Parallel(context.Background(), len(terms), func(i int) error { // which nothing stops
		terms[i] = w.term(s.terms[i].coefficient, w.monomial(s.variables, s.terms[i].exponents, w.variable))
		return nil
	})
	return typeset.Sum(slices.DeleteFunc(terms, func(text string) bool { return text == "0" }))
}

func (w speller) number(n Number) string { return w.term(n, "1") }

func (w speller) fraction(f poly.Fraction) string { return w.number(Number{value: f}) }

// term writes a coefficient times a monomial, with any minus sign first.
func (w speller) term(n Number, monomial string) string {
	c, isRational := n.Rat()
	switch {
	case n.IsZero():
		return "0"
	case n.repeats != nil:
		return w.decimalTerm(n, monomial)
	case isRational:
		return w.notation.Term(c, monomial)
	}
	c, above := w.factored(n.value.Numerator())
	_, below := w.factored(n.value.Denominator())
	if len(below) > 0 {
		return w.quotientTerm(c, above, below, monomial)
	}
	if monomial == "1" && len(above) == 1 && above[0].Power == 1 {
		return w.polynomial(n.value.Numerator())
	}
	return w.notation.Term(c, w.notation.Product(append(w.powers(above), monomial)...))
}

func (w speller) quotientTerm(c *big.Rat, above, below []poly.Factor, monomial string) string {
	side := func(n *big.Int, factors []poly.Factor) (text string, isProduct bool) {
		if w.notation == typeset.LaTeX && n.BitLen() == 1 && len(factors) == 1 && factors[0].Power == 1 {
			return w.polynomial(factors[0].Base), false
		}
		size := new(big.Int).Abs(n).String()
		return w.notation.Product(append([]string{size}, w.powers(factors)...)...), size != "1" || len(factors) > 1
	}
	top, _ := side(c.Num(), above)
	bottom, isProduct := side(c.Denom(), below)
	quotient := `\frac{` + top + "}{" + bottom + "}"
	if w.notation == typeset.Text {
		if isProduct {
			bottom = "(" + bottom + ")"
		}
		quotient = top + "/" + bottom
	}
	return w.notation.Term(big.NewRat(int64(c.Sign()), 1), w.notation.Product(quotient, monomial))
}

func (w speller) powers(factors []poly.Factor) []string {
	return typeset.Map(factors, func(f poly.Factor) string {
		base := w.polynomial(f.Base)
		if f.Base.Len() > 1 {
			base = "(" + base + ")"
		}
		return w.notation.Power(base, f.Power)
	})
}

// factored takes out of p a constant, the parameters that divide it, and the
// factors that the result assumes to be nonzero.
func (w speller) factored(p poly.Poly) (constant *big.Rat, factors []poly.Factor) {
	constant, p = p.Content(), p.PrimitivePart()
	var least []int
	for t := range p.Terms() {
		if least == nil {
			least = t.Exponents
			if t.Coefficient.Sign() < 0 {
				constant.Neg(constant)
			}
		}
		for v, e := range t.Exponents {
			least[v] = min(least[v], e)
		}
	}
	if constant.Sign() < 0 {
		p = p.Neg()
	}
	var candidates []poly.Poly
	for v, e := range least {
		if e > 0 {
			candidates = append(candidates, poly.Var(v+1))
		}
	}
	for _, base := range slices.Concat(candidates, w.factors) {
		power := 0
		for p.NumVariables() > 0 {
			quotient, err := p.Divide(context.Background(), base)
			if err != nil {
				break
			}
			p, power = quotient, power+1
		}
		if power > 0 {
			factors = append(factors, poly.Factor{Base: base, Power: power})
		}
	}
	if p.NumVariables() > 0 {
		factors = append(factors, poly.Factor{Base: p, Power: 1})
	}
	return constant, factors
}

func (w speller) decimalTerm(n Number, monomial string) string {
	var text string
	if w.allDigits {
		c, _ := n.Rat()
		text = new(big.Float).SetPrec(53).SetRat(c).Text('g', -1)
	} else {
		text = n.supported()
	}
	if text == "0" {
		return text
	}
	size, isNegative := strings.CutPrefix(text, "-")
	text = w.notation.Product(w.decimal(size), monomial)
	if isNegative {
		return "-" + text
	}
	return text
}

// decimal rewrites the exponent of a number such as 1e-07. With all digits it gains
// a decimal point, without which Singular would read a name.
func (w speller) decimal(text string) string {
	mantissa, power, found := strings.Cut(text, "e")
	if !found {
		return text
	}
	exponent, _ := strconv.Atoi(power)
	if w.notation == typeset.LaTeX {
		return mantissa + `{\cdot}10^{` + strconv.Itoa(exponent) + "}"
	}
	if w.allDigits && !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	return mantissa + "e" + strconv.Itoa(exponent)
}

// size writes a measure of error, to two digits.
func (w speller) size(x float64) string { return w.decimal(strconv.FormatFloat(x, 'g', 2, 64)) }
