package poly

import (
	"context"
	"fmt"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
)

// FormatFraction writes f as -3*x1/(2*x2) or (x1 + 1)/x2^2, with integer
// coefficients above and below. A polynomial is written as by [Names.Format].
func (n Names) FormatFraction(f Fraction) string {
	if f.den == nil {
		return n.Format(f.num)
	}
	sign, num, den := f.written()
	top, bottom := n.Format(num), n.Format(den)
	if num.Len() > 1 {
		top = "(" + top + ")"
	}
	if den.Len() > 1 || strings.Contains(bottom, "*") {
		bottom = "(" + bottom + ")"
	}
	return sign + top + "/" + bottom
}

// FormatFractionLaTeX writes f for math mode, as -\frac{3 x_{1}}{2 x_{2}}. A
// polynomial is written as by [Names.FormatLaTeX].
func (n Names) FormatFractionLaTeX(f Fraction) string {
	if f.den == nil {
		return n.FormatLaTeX(f.num)
	}
	sign, num, den := f.written()
	return sign + `\frac{` + n.write(num, typeset.LaTeX) + "}{" + n.write(den, typeset.LaTeX) + "}"
}

// written returns f ≠ 0 as a sign and two polynomials with integer coefficients,
// the first of each positive.
func (f Fraction) written() (sign string, num, den Poly) {
	scale := f.num.scale
	if scale.num.isNegative() {
		sign = "-"
	}
	return sign, f.num.normal().scaled(ratio{scale.num.abs(), one}), f.Denominator().scaled(ratio{scale.den, one})
}

// String writes f in x1, x2, …, as [Names.FormatFraction] does.
func (f Fraction) String() string { return Names{}.FormatFraction(f) }

// LaTeX writes f in x_{1}, x_{2}, …, as [Names.FormatFractionLaTeX] does.
func (f Fraction) LaTeX() string { return Names{}.FormatFractionLaTeX(f) }

// MarshalText writes f as String does, so that it is a string in JSON.
func (f Fraction) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads what MarshalText writes, and any polynomial that [Parse] reads.
// It refuses other quotients, whose two sides [NewFraction] takes.
func (f *Fraction) UnmarshalText(text []byte) error {
	whole, err := Parse(string(text))
	if err == nil {
		*f = whole.Fraction()
		return nil
	}
	top, bottom, isQuotient := strings.Cut(string(text), "/")
	num, errTop := Parse(top)
	den, errBottom := Parse(bottom)
	if !isQuotient || errTop != nil || errBottom != nil {
		return err
	}
	read, err := NewFraction(context.Background(), num, den)
	if err != nil {
		return err
	}
	// Only then is it sure that the bar divides all that stands on each side of it.
	if read.String() != string(text) {
		return fmt.Errorf("%w: the text is no fraction in the form that poly.Fraction writes, such as (x1 + 1)/(2*x2)", ErrArgument)
	}
	*f = read
	return nil
}
