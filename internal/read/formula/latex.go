package formula

import (
	"math/big"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
)

// LaTeX writes the formula for math mode, with the given spellings of names and
// numbers. For nil, names have their Greek letters and subscripts, and numbers are
// decimals where they can be.
func (e *Expr) LaTeX(name func(string) string, number func(*big.Rat) string) string {
	w := latexWriter{name: name, number: number}
	if name == nil {
		w.name = typeset.LaTeX.Name
	}
	if number == nil {
		w.number = latexNumber
	}
	w.write(e, asSum)
	return w.String()
}

func latexNumber(value *big.Rat) string {
	if _, isDecimal := value.FloatPrec(); isDecimal {
		return Decimal(value)
	}
	return typeset.LaTeX.Number(value)
}

var latexFunctions = map[Function]string{
	Exp: `\exp`, Log: `\log`, Sin: `\sin`, Cos: `\cos`, Tan: `\tan`, Sinh: `\sinh`, Cosh: `\cosh`, Tanh: `\tanh`,
	Asin: `\arcsin`, Acos: `\arccos`, Atan: `\arctan`,
	Asinh: `\operatorname{arsinh}`, Acosh: `\operatorname{arcosh}`, Atanh: `\operatorname{artanh}`,
	Erf: `\operatorname{erf}`, Sign: `\operatorname{sgn}`, Heaviside: `\operatorname{Heaviside}`,
}

type latexWriter struct {
	strings.Builder
	name   func(string) string
	number func(*big.Rat) string
}

func (w *latexWriter) binding(e *Expr) binding {
	switch e.Op {
	case Sum:
		return asSum
	case Negation:
		return asNegation
	case Product:
		return asProduct
	case Quotient, Power, Call:
		return asPower
	case Number:
		if strings.Trim(w.number(e.Value), "0123456789.") != "" {
			return asPower
		}
	}
	return asAtom
}

func (w *latexWriter) write(e *Expr, needed binding) {
	if w.binding(e) < needed {
		w.between(`\left(`, e, `\right)`)
		return
	}
	switch e.Op {
	case Number:
		w.WriteString(w.number(e.Value))
	case Name:
		w.WriteString(w.name(e.Name))
	case Pi:
		w.WriteString(`\pi`)
	case Sum:
		writeSum(&w.Builder, e, w.write)
	case Negation:
		w.WriteString("-")
		w.write(e.Operands[0], asProduct)
	case Product:
		w.product(e.Operands)
	case Quotient:
		w.between(`\frac{`, e.Operands[0], "}")
		w.between("{", e.Operands[1], "}")
	case Power:
		w.power(e)
	case Call:
		w.call(e, "")
	}
}

func (w *latexWriter) power(e *Expr) {
	base, exponent := e.Operands[0], e.Operands[1]
	switch {
	case isPowerOfCall(e):
		w.call(base, "^{"+w.number(exponent.Value)+"}")
		return
	case isPowerOfE(e):
		w.between("(", base, ")")
	default:
		w.write(base, asAtom)
	}
	w.exponent(exponent)
}

func (w *latexWriter) between(open string, e *Expr, closing string) {
	w.WriteString(open)
	w.write(e, asSum)
	w.WriteString(closing)
}

func (w *latexWriter) product(factors []*Expr) {
	for i, factor := range factors {
		switch {
		case i == 0:
		case startsWithNumber(factor) || w.looksLikeArgument(factor):
			w.WriteString(` \cdot `)
		case w.isWord(factor) || w.isWord(factors[i-1]):
			w.WriteString(` \, `)
		default:
			w.WriteString(" ")
		}
		w.write(factor, asProduct)
	}
}

// startsWithNumber reports whether a factor could be taken for more digits of the one
// before it, or for the fraction of a mixed number.
func startsWithNumber(e *Expr) bool {
	if e.Op == Product || e.Op == Power {
		return startsWithNumber(e.Operands[0])
	}
	return IsRational(e)
}

// looksLikeArgument reports whether a factor starts with brackets around what is no sum.
func (w *latexWriter) looksLikeArgument(e *Expr) bool {
	switch e.Op {
	case Product:
		return w.looksLikeArgument(e.Operands[0])
	case Power:
		base := e.Operands[0]
		return isPowerOfE(e) || base.Op != Sum && w.binding(base) < asAtom && !isPowerOfCall(e)
	}
	return e.Op == Negation
}

// isPowerOfCall reports whether a power is written as sin²(x) is.
func isPowerOfCall(e *Expr) bool {
	base, exponent := e.Operands[0], e.Operands[1]
	return base.Op == Call && latexFunctions[base.Function] != "" && exponent.Op == Number && exponent.Value.IsInt()
}

// isWord reports whether a factor is a name of several letters, which would run into its neighbour.
func (w *latexWriter) isWord(e *Expr) bool {
	if e.Op == Power {
		e = e.Operands[0]
	}
	return e.Op == Name && strings.HasPrefix(w.name(e.Name), `\mathit`)
}

// exponent writes a quotient of two atoms with a slash, which stays legible when small.
func (w *latexWriter) exponent(e *Expr) {
	w.WriteString("^{")
	if e.Op == Negation && e.Operands[0].Op == Quotient {
		w.WriteString("-")
		e = e.Operands[0]
	}
	if e.Op == Quotient && w.binding(e.Operands[0]) == asAtom && w.binding(e.Operands[1]) == asAtom {
		w.between("", e.Operands[0], "/")
		e = e.Operands[1]
	}
	w.between("", e, "}")
}

func (w *latexWriter) call(e *Expr, exponent string) {
	switch argument := e.Operands[0]; {
	case e.Function == Sqrt:
		w.between(`\sqrt{`, argument, "}")
	case e.Function == Cbrt:
		w.between(`\sqrt[3]{`, argument, "}")
	case e.Function == Abs:
		w.between(`\left\lvert `, argument, `\right\rvert`)
	case len(argument.Operands) == 0:
		w.between(latexFunctions[e.Function]+exponent+"(", argument, ")")
	default:
		w.between(latexFunctions[e.Function]+exponent+`\left(`, argument, `\right)`)
	}
}

// LaTeXOf returns the name of a function other than a root and the absolute value.
func LaTeXOf(f Function) string { return latexFunctions[f] }
