package formula

import (
	"math/big"
	"strings"
)

// A Spelling says how to write the parts of a formula on one line. The zero value is
// that of [Expr.String].
type Spelling struct {
	Name     func(name string) string
	Number   func(value *big.Rat) string // which may be a quotient, such as 3/2
	Function func(f Function) string
	Pi       string
	Power    string // the operator
}

// How tightly a written formula holds together.
type binding int

const (
	asSum binding = iota
	asNegation
	asProduct
	asPower
	asAtom
)

// String writes the formula with names, numbers, + - * / ^, round brackets and calls.
// Decimals become fractions, which every system takes exactly.
func (e *Expr) String() string { return e.Format(Spelling{}) }

// Format writes the formula on one line, with only the brackets that it needs.
func (e *Expr) Format(s Spelling) string {
	if s.Name == nil {
		s.Name = func(name string) string { return name }
	}
	if s.Number == nil {
		s.Number = (*big.Rat).RatString
	}
	if s.Function == nil {
		s.Function = func(f Function) string { return string(f) }
	}
	if s.Pi == "" {
		s.Pi = "pi"
	}
	if s.Power == "" {
		s.Power = "^"
	}
	w := lineWriter{Spelling: s}
	w.write(e, asSum)
	return w.String()
}

type lineWriter struct {
	Spelling
	strings.Builder
}

func (w *lineWriter) binding(e *Expr) binding {
	switch e.Op {
	case Sum:
		return asSum
	case Negation:
		return asNegation
	case Product, Quotient:
		return asProduct
	case Power:
		return asPower
	case Number:
		if !e.Value.IsInt() && strings.Contains(w.Number(e.Value), "/") {
			return asProduct
		}
	}
	return asAtom
}

// write puts e in brackets if it holds together less tightly than its place needs.
func (w *lineWriter) write(e *Expr, needed binding) {
	if w.binding(e) < needed {
		w.bracketed(e)
		return
	}
	switch e.Op {
	case Number:
		w.WriteString(w.Number(e.Value))
	case Name:
		w.WriteString(w.Name(e.Name))
	case Pi:
		w.WriteString(w.Pi)
	case Sum:
		writeSum(&w.Builder, e, w.write)
	case Negation:
		w.WriteString("-")
		w.write(e.Operands[0], asProduct)
	case Product:
		for i, factor := range e.Operands {
			if i > 0 {
				w.WriteString("*")
			}
			w.write(factor, asProduct)
		}
	case Quotient:
		w.write(e.Operands[0], asProduct)
		w.WriteString("/")
		w.write(e.Operands[1], asPower)
	case Power:
		if isPowerOfE(e) {
			w.bracketed(e.Operands[0])
		} else {
			w.write(e.Operands[0], asAtom)
		}
		w.WriteString(w.Power)
		w.write(e.Operands[1], asAtom)
	case Call:
		w.WriteString(w.Function(e.Function))
		w.bracketed(e.Operands[0])
	}
}

func (w *lineWriter) bracketed(e *Expr) {
	w.WriteString("(")
	w.write(e, asSum)
	w.WriteString(")")
}

// isPowerOfE reports whether a power of the name e would be taken for an exponential.
func isPowerOfE(e *Expr) bool {
	base := e.Operands[0]
	return base.Op == Name && (base.Name == "e" || base.Name == "E") && !IsRational(e.Operands[1])
}

// writeSum writes the terms of a sum with their signs, and those of sums within it.
func writeSum(b *strings.Builder, sum *Expr, write func(*Expr, binding)) {
	first := true
	var terms func(e *Expr)
	terms = func(e *Expr) {
		switch {
		case e.Op == Sum:
			for _, term := range e.Operands {
				terms(term)
			}
		case first:
			write(e, asNegation)
		case e.Op == Negation:
			b.WriteString(" - ")
			write(e.Operands[0], asProduct)
		default:
			b.WriteString(" + ")
			write(e, asProduct)
		}
		first = false
	}
	terms(sum)
}

// Decimal writes a number as a decimal if it is one, and otherwise as a fraction.
func Decimal(value *big.Rat) string {
	if places, exact := value.FloatPrec(); exact {
		return value.FloatString(places)
	}
	return value.RatString()
}
