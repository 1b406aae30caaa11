package xpp

import (
	"math/big"
	"strconv"

	"github.com/nilform/nilform/internal/read/formula"
)

// A tree makes formulas, each distinct one once, and knows their sizes.
type tree struct {
	byKey  map[string]*formula.Expr
	facts  map[*formula.Expr]facts
	truths map[*formula.Expr]bool // the formulas known to be 1 or 0
}

type facts struct {
	id    int
	size  int // written out in full; past maxSize it stops growing
	depth int
}

func newTree() tree {
	return tree{byKey: map[string]*formula.Expr{}, facts: map[*formula.Expr]facts{}, truths: map[*formula.Expr]bool{}}
}

func (t tree) share(e formula.Expr) *formula.Expr {
	key := append([]byte{byte(e.Op)}, e.Name+string(e.Function)...)
	if e.Value != nil {
		key = append(key, e.Value.RatString()...)
	}
	own := facts{id: len(t.facts), size: 1, depth: 1}
	for _, operand := range e.Operands {
		inner := t.facts[operand]
		key = strconv.AppendInt(append(key, ' '), int64(inner.id), 10)
		own.size = min(own.size+inner.size, maxSize+1)
		own.depth = max(own.depth, inner.depth+1)
	}
	if known := t.byKey[string(key)]; known != nil {
		return known
	}
	t.byKey[string(key)], t.facts[&e] = &e, own
	return &e
}

func (t tree) number(value *big.Rat) *formula.Expr {
	return t.share(formula.Expr{Op: formula.Number, Value: value})
}

func (t tree) integer(n int) *formula.Expr {
	if n < 0 {
		return t.apply(formula.Negation, t.integer(-n))
	}
	return t.number(big.NewRat(int64(n), 1))
}

func (t tree) apply(op formula.Op, operands ...*formula.Expr) *formula.Expr {
	return t.share(formula.Expr{Op: op, Operands: operands})
}

func (t tree) call(f formula.Function, operand *formula.Expr) *formula.Expr {
	return t.share(formula.Expr{Op: formula.Call, Function: f, Operands: []*formula.Expr{operand}})
}

func (t tree) minus(a, b *formula.Expr) *formula.Expr {
	if b.Op == formula.Number && b.Value.Sign() == 0 {
		return a
	}
	return t.apply(formula.Sum, a, t.apply(formula.Negation, b))
}

// smallInteger returns the value of a sum or product of whole numbers, if no step
// of it passes maxSize.
func smallInteger(e *formula.Expr) (value int, ok bool) {
	switch e.Op {
	case formula.Number:
		ok = e.Value.IsInt() && e.Value.Cmp(big.NewRat(maxSize, 1)) <= 0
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
		if !ok || value > maxSize || value < -maxSize {
			return 0, false
		}
	}
	return value, true
}
