package xpp

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
)

// elementary are the functions that the tree has too.
var elementary = map[string]formula.Function{
	"sqrt": formula.Sqrt, "exp": formula.Exp, "ln": formula.Log, "log": formula.Log,
	"sin": formula.Sin, "cos": formula.Cos, "tan": formula.Tan,
	"asin": formula.Asin, "acos": formula.Acos, "atan": formula.Atan,
	"sinh": formula.Sinh, "cosh": formula.Cosh, "tanh": formula.Tanh,
	"erf": formula.Erf, "abs": formula.Abs, "sign": formula.Sign, "heav": formula.Heaviside,
}

// arities has the number of operands of each function that [tree.composite]
// writes, and of the two that the expander writes itself.
var arities = map[string]int{
	"log10": 1, "erfc": 1, "not": 1, "atan2": 2, "max": 2, "min": 2, "if": 3, "sum": 3, "shift": 2,
	"<": 2, ">": 2, "<=": 2, ">=": 2, "==": 2, "!=": 2, "&": 2, "|": 2,
}

// notODE are the functions that make a model more than an ODE, with what they bring in.
var notODE = map[string]string{
	"delay": "a delay", "del_shft": "a delay", "ran": "noise", "normal": "noise", "poisson": "noise",
}

// unsupported are xppaut's other functions.
var unsupported = strings.Fields("mod flr besselj bessely besseli lgamma hom_bcs")

func isReserved(name string) bool {
	return elementary[name] != "" || arities[name] > 0 || notODE[name] != "" || slices.Contains(unsupported, name) ||
		slices.Contains([]string{"t", "pi", "then", "else", "of"}, name)
}

// composite writes a function or an operator of arities by means of the tree's own.
// A truth value is 1 or 0, and a choice is a sum of both cases, each times its truth.
func (t tree) composite(name string, operands []*formula.Expr) *formula.Expr {
	a, b := operands[0], operands[len(operands)-1]
	switch name {
	case "log10":
		return t.apply(formula.Quotient, t.call(formula.Log, a), t.call(formula.Log, t.integer(10)))
	case "erfc":
		return t.minus(t.integer(1), t.call(formula.Erf, a))
	case "atan2":
		return t.angle(b, a)
	case "max":
		return t.choose(t.atLeast(a, b), a, b)
	case "min":
		return t.choose(t.atLeast(a, b), b, a)
	case "if":
		return t.choose(t.truth(a), operands[1], b)
	case ">=":
		return t.atLeast(a, b)
	case "<=":
		return t.atLeast(b, a)
	case "<":
		return t.not(t.atLeast(a, b))
	case ">":
		return t.not(t.atLeast(b, a))
	case "!=":
		return t.truth(t.minus(a, b))
	case "==":
		return t.not(t.truth(t.minus(a, b)))
	case "&":
		return t.and(t.truth(a), t.truth(b))
	case "|":
		return t.not(t.and(t.not(t.truth(a)), t.not(t.truth(b))))
	default: // not
		return t.not(t.truth(a))
	}
}

// asTruth notes that e is 1 or 0.
func (t tree) asTruth(e *formula.Expr) *formula.Expr {
	t.truths[e] = true
	return e
}

func (t tree) atLeast(a, b *formula.Expr) *formula.Expr {
	return t.asTruth(t.call(formula.Heaviside, t.minus(a, b)))
}

// truth is 1 where e is not 0.
func (t tree) truth(e *formula.Expr) *formula.Expr {
	if t.truths[e] || e.Function == formula.Heaviside {
		return e
	}
	return t.asTruth(t.apply(formula.Power, t.call(formula.Sign, e), t.integer(2)))
}

func (t tree) not(truth *formula.Expr) *formula.Expr {
	if truth.Op == formula.Sum { // the only sums among truth values are 1 - f, from here
		return truth.Operands[1].Operands[0]
	}
	return t.asTruth(t.minus(t.integer(1), truth))
}

func (t tree) and(a, b *formula.Expr) *formula.Expr {
	return t.asTruth(t.apply(formula.Product, a, b))
}

func (t tree) choose(truth, yes, no *formula.Expr) *formula.Expr {
	return t.apply(formula.Sum, t.apply(formula.Product, truth, yes), t.apply(formula.Product, t.not(truth), no))
}

// angle is that of the point (x, y), by the formula for half of it. That is
// singular just where the angle jumps.
func (t tree) angle(x, y *formula.Expr) *formula.Expr {
	two := t.integer(2)
	radius := t.call(formula.Sqrt, t.apply(formula.Sum, t.apply(formula.Power, x, two), t.apply(formula.Power, y, two)))
	tangent := t.apply(formula.Quotient, y, t.apply(formula.Sum, radius, x))
	return t.apply(formula.Product, two, t.call(formula.Atan, tangent))
}
