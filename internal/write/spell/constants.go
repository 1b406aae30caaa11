package spell

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// WithNames returns a speller that writes roots and values of functions by their names.
func (w Speller) WithNames() Speller {
	w.byNames = true
	return w
}

// writtenOut returns the constant of a variable, from 0, unless it goes by its name.
func (w Speller) writtenOut(v int) *series.Constant {
	if c := w.symbols.ConstantOf(v + 1); c != nil && c.Abbreviation == nil && !w.byNames {
		return c
	}
	return nil
}

// product writes a monomial in the parameters and the constants. Square roots of integers
// become one, and a whole factor: √6·√10 is 2 times √15. Without any, that factor is nil.
func (w Speller) product(exponents []int) (whole *big.Rat, text string) {
	factors := make([]string, 1, 8)
	var radicand *big.Int
	for v, e := range exponents {
		c := w.writtenOut(v)
		switch {
		case e == 0:
		case c == nil:
			factors = append(factors, w.Notation.Power(w.Name(w.Parameters[v]), e))
		case e == 1 && isRootOfInteger(c):
			own := c.Argument.Numerator().Coefficient().Num()
			if whole == nil {
				whole, radicand = big.NewRat(1, 1), big.NewInt(1)
			}
			common := new(big.Int).GCD(nil, nil, radicand, own)
			radicand.Mul(radicand.Quo(radicand, common), own.Quo(own, common))
			whole.Mul(whole, new(big.Rat).SetInt(common))
			factors[0] = w.call(formula.Sqrt, radicand.String())
		default:
			factors = append(factors, w.constant(*c, e))
		}
	}
	return whole, w.Notation.Product(factors...)
}

func isRootOfInteger(c *series.Constant) bool {
	own, ok := exact.Constant(c.Argument)
	return ok && own.IsInt() && c.IsSquareRoot()
}

// Definition writes that of a constant.
func (w Speller) Definition(c series.Constant) string {
	if c.Abbreviation == nil {
		return w.constant(c, 1)
	}
	name := func(name string) string {
		for v, known := range w.Parameters {
			if c := w.writtenOut(v); c != nil && known == name {
				return w.asBase(w.constant(*c, 1))
			}
		}
		return w.Name(name)
	}
	if w.Notation == typeset.LaTeX {
		return c.Abbreviation.LaTeX(name, w.Notation.Number)
	}
	return c.Abbreviation.Format(formula.Spelling{Name: name})
}

// constant writes a power of a root or of the value of a function.
func (w Speller) constant(c series.Constant, power int) string {
	times := big.NewRat(int64(power), 1)
	switch c.Function {
	case "":
		return w.raised(w.whole(c.Argument), c.Exponent.Scale(times))
	case formula.Exp:
		return w.call(c.Function, w.inline(c.Argument.Scale(times)))
	}
	return w.Notation.Power(w.call(c.Function, w.whole(c.Argument)), power)
}

// whole writes a number with a polynomial multiplied out, as 1 - a rather than -a + 1.
func (w Speller) whole(a poly.Fraction) string {
	if a.Denominator().NumVariables() == 0 {
		terms := w.terms(a.Numerator())
		if len(terms) > 0 && strings.HasPrefix(terms[0], "-") {
			slices.Reverse(terms)
		}
		return typeset.Sum(terms)
	}
	return w.Fraction(a)
}

// inline is whole for an exponent, where a simple quotient has a slash.
func (w Speller) inline(a poly.Fraction) string {
	if c, ok := exact.Constant(a); ok {
		return c.RatString()
	}
	text := w.whole(a)
	if above, below, ok := strings.Cut(strings.TrimPrefix(text, `\frac{`), "}{"); ok && strings.HasPrefix(text, `\frac{`) && isAtom(above) && isAtom(strings.TrimSuffix(below, "}")) {
		return above + "/" + strings.TrimSuffix(below, "}")
	}
	return text
}

func (w Speller) call(f formula.Function, argument string) string {
	if w.Notation == typeset.Text {
		return string(f) + "(" + argument + ")"
	}
	if f == formula.Sqrt {
		return `\sqrt{` + argument + "}"
	}
	return formula.LaTeXOf(f) + `\left(` + argument + `\right)`
}

func (w Speller) raised(base string, exponent poly.Fraction) string {
	c, isRational := exact.Constant(exponent)
	isRoot := isRational && c.Num().Cmp(big.NewInt(1)) == 0
	switch {
	case isRational && c.IsInt():
		return w.Notation.Power(w.bracketed(base), int(c.Num().Int64()))
	case isRoot && c.Denom().Cmp(big.NewInt(2)) == 0:
		return w.call(formula.Sqrt, base)
	case isRoot && w.Notation == typeset.LaTeX:
		return `\sqrt[` + c.Denom().String() + "]{" + base + "}"
	case w.Notation == typeset.LaTeX:
		return w.bracketed(base) + "^{" + w.inline(exponent) + "}"
	case base == "e" || base == "E": // which would be read as an exponential
		return "(" + base + ")^" + w.bracketed(w.inline(exponent))
	}
	return w.bracketed(base) + "^" + w.bracketed(w.inline(exponent))
}

// isAtom reports whether a text is one name or one natural number.
func isAtom(text string) bool {
	_, err := strconv.ParseUint(text, 10, 64)
	return err == nil || typeset.IsName(strings.TrimPrefix(text, `\`))
}

func (w Speller) bracketed(text string) string {
	if isAtom(text) {
		return text
	}
	return w.Notation.Pick("(", `\left(`) + text + w.Notation.Pick(")", `\right)`)
}

// asBase puts a power in brackets, so that it can be raised again.
func (w Speller) asBase(text string) string {
	if strings.Contains(text, "^") {
		return w.bracketed(text)
	}
	return text
}
