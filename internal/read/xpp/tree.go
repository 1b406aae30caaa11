package xpp

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
)

// A tree makes formulas, each distinct one once.
type tree struct {
	*formula.Inliner
	truths map[*formula.Expr]bool // the formulas known to be 1 or 0
}

func (t tree) integer(n int) *formula.Expr {
	if n < 0 {
		return t.apply(formula.Negation, t.integer(-n))
	}
	return t.Share(formula.NewInteger(int64(n), 0))
}

func (t tree) apply(op formula.Op, operands ...*formula.Expr) *formula.Expr {
	return t.Share(&formula.Expr{Op: op, Operands: operands})
}

func (t tree) call(f formula.Function, operand *formula.Expr) *formula.Expr {
	return t.Share(formula.NewCall(f, operand, 0))
}

func (t tree) minus(a, b *formula.Expr) *formula.Expr {
	if b.IsZero() {
		return a
	}
	return t.apply(formula.Sum, a, t.apply(formula.Negation, b))
}

// smallInteger returns the value of a sum or product of whole numbers, if no step
// of it passes formula.MaxWritten.
func smallInteger(e *formula.Expr) (value int, ok bool) {
	switch e.Op {
	case formula.Number:
		ok = e.Value.IsInt() && e.Value.Cmp(big.NewRat(formula.MaxWritten, 1)) <= 0
		return int(e.Value.Num().Int64()), ok
	case formula.Product:
		value = 1
	case formula.Sum, formula.Negation:
	default:
		return 0, false
	}
	for _, operand := range e.Operands {
		n, ok := smallInteger(operand)
		switch e.Op {
		case formula.Product:
			value *= n
		case formula.Sum:
			value += n
		default:
			value = -n
		}
		if !ok || value > formula.MaxWritten || value < -formula.MaxWritten {
			return 0, false
		}
	}
	return value, true
}
