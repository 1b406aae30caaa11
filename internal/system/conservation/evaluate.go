package conservation

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
)

// highestPower is the largest exponent that is multiplied out.
const highestPower = 64

// An algebra is what formulas are evaluated in.
type algebra[T any] interface {
	number(c *big.Rat) T
	// unknown returns the same for the same label and operands, and else something
	// independent. Unless it varies, e is its formula.
	unknown(label string, operands []T, varies bool, e *formula.Expr) T
	add(a, b T) T
	mul(a, b T) T
	// exponent returns a as an integer, if it is one up to highestPower in size.
	exponent(a T) (n int, ok bool)
	// power reports false if it is to be left an unknown.
	power(base T, n int) (power T, ok bool)
}

// An evaluator takes each shared formula once.
type evaluator[T any] struct {
	algebra[T]
	name  func(e *formula.Expr) T
	known map[*formula.Expr]T
}

// rightSides returns the evaluator for those of a problem. In the values of the
// parameters, nothing varies.
func rightSides[T any](a algebra[T], p Problem) *evaluator[T] {
	values := map[string]*formula.Expr{}
	for _, v := range p.Values {
		values[v.Name] = v.Value
	}
	fixed := &evaluator[T]{algebra: a, known: map[*formula.Expr]T{}}
	fixed.name = func(e *formula.Expr) T {
		if value := values[e.Name]; value != nil {
			return fixed.evaluate(value)
		}
		return a.unknown("symbol "+e.Name, nil, false, e)
	}
	varying := map[string]T{}
	for _, name := range slices.Concat(p.Variables, p.Unfolded) {
		varying[name] = a.unknown("variable "+name, nil, true, nil)
	}
	return &evaluator[T]{algebra: a, known: map[*formula.Expr]T{}, name: func(e *formula.Expr) T {
		if value, varies := varying[e.Name]; varies {
			return value
		}
		return fixed.name(e)
	}}
}

var (
	minusOne     = big.NewRat(-1, 1)
	minusOneExpr = &formula.Expr{Op: formula.Negation, Operands: []*formula.Expr{{Op: formula.Number, Value: big.NewRat(1, 1)}}}
)

func (v *evaluator[T]) evaluate(e *formula.Expr) T {
	value, ok := v.known[e]
	if !ok {
		value = v.operation(e)
		v.known[e] = value
	}
	return value
}

func (v *evaluator[T]) operation(e *formula.Expr) T {
	operands := make([]T, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = v.evaluate(operand)
	}
	fold := func(combine func(a, b T) T) T {
		total := operands[0]
		for _, operand := range operands[1:] {
			total = combine(total, operand)
		}
		return total
	}
	switch e.Op {
	case formula.Number:
		return v.number(e.Value)
	case formula.Name:
		return v.name(e)
	case formula.Sum:
		return fold(v.add)
	case formula.Product:
		return fold(v.mul)
	case formula.Negation:
		return v.mul(v.number(minusOne), operands[0])
	case formula.Quotient:
		inverse := &formula.Expr{Op: formula.Power, Operands: []*formula.Expr{e.Operands[1], minusOneExpr}}
		return v.mul(operands[0], v.raise(operands[1], v.number(minusOne), inverse))
	case formula.Power:
		return v.raise(operands[0], operands[1], e)
	}
	return v.unknown("function "+string(e.Function), operands, false, e) // π has no name and no operand
}

func (v *evaluator[T]) raise(base, exponent T, e *formula.Expr) T {
	if n, ok := v.exponent(exponent); ok {
		if power, ok := v.power(base, n); ok {
			return power
		}
	}
	return v.unknown("power", []T{base, exponent}, false, e)
}
