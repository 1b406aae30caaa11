package grammar

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
)

// maxAllDigits bounds the digits that powers of ten add to the numbers of one text.
const maxAllDigits = 100 * formula.MaxDigits

// A TreeBuilder is the Builder of trees without names.
type TreeBuilder struct {
	digits int // that count towards maxAllDigits
}

// ParseNumber reads a formula of numbers alone.
func ParseNumber(text string) (*formula.Expr, error) {
	return newParser(NewScanner(text), new(TreeBuilder)).Whole()
}

func (b *TreeBuilder) Number(position int, n *big.Int, tens int) (*formula.Expr, error) {
	value := new(big.Rat).SetInt(n)
	if tens != 0 && n.Sign() != 0 {
		size := max(tens, -tens)
		if b.digits += max(0, size-MaxWord); b.digits > maxAllDigits {
			return nil, formula.Limitf(position, "the powers of ten pass the limit of %d digits in all", maxAllDigits)
		}
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(size)), nil)
		if tens > 0 {
			value.SetInt(power.Mul(power, n))
		} else {
			value.SetFrac(n, power)
		}
	}
	return &formula.Expr{Op: formula.Number, Value: value, IsDecimal: tens > 0 || !value.IsInt(), Position: position}, nil
}

func (*TreeBuilder) Names(word Word) ([]*formula.Expr, error) {
	return nil, formula.Errorf(word.Position, "only a constant can stand here")
}

func (*TreeBuilder) Sum(position int, terms []*formula.Expr) (*formula.Expr, error) {
	return &formula.Expr{Op: formula.Sum, Operands: terms, Position: position}, nil
}

func (*TreeBuilder) Product(position int, factors []*formula.Expr) (*formula.Expr, error) {
	product := formula.NewProduct(factors...)
	product.Position = position
	return product, nil
}

func (*TreeBuilder) Negation(position int, f *formula.Expr) *formula.Expr {
	return formula.NewNegation(f, position)
}

func (*TreeBuilder) Quotient(position int, f, g *formula.Expr) (*formula.Expr, error) {
	if g.IsZero() {
		return nil, formula.Errorf(position, formula.DivisionByZero)
	}
	return formula.NewQuotient(f, g), nil
}

func (*TreeBuilder) Power(_ int, base, exponent *formula.Expr) (*formula.Expr, error) {
	return formula.NewPower(base, exponent), nil
}

func (*TreeBuilder) IsConstant(f *formula.Expr) bool { return formula.IsRational(f) }

func (*TreeBuilder) HasNameE(string) bool { return false }
