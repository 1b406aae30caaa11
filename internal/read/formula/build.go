package formula

import "math/big"

// A formula that these make starts where its first operand does, unless a position is given.

// NewName returns a name.
func NewName(name string, position int) *Expr { return &Expr{Op: Name, Name: name, Position: position} }

// NewNegation returns -f.
func NewNegation(f *Expr, position int) *Expr {
	return &Expr{Op: Negation, Operands: []*Expr{f}, Position: position}
}

// NewSum returns the sum of two or more terms.
func NewSum(terms ...*Expr) *Expr {
	return &Expr{Op: Sum, Operands: terms, Position: terms[0].Position}
}

// NewDifference returns f - g.
func NewDifference(f, g *Expr) *Expr { return NewSum(f, NewNegation(g, g.Position)) }

// NewProduct returns the product of two or more factors, and of those of products among them.
func NewProduct(factors ...*Expr) *Expr {
	var flat []*Expr
	for _, f := range factors {
		if f.Op == Product {
			flat = append(flat, f.Operands...)
		} else {
			flat = append(flat, f)
		}
	}
	return &Expr{Op: Product, Operands: flat, Position: factors[0].Position}
}

// NewInteger returns a number that is not negative.
func NewInteger(n int64, position int) *Expr {
	return &Expr{Op: Number, Value: big.NewRat(n, 1), Position: position}
}

// NewQuotient returns f/g.
func NewQuotient(f, g *Expr) *Expr {
	return &Expr{Op: Quotient, Operands: []*Expr{f, g}, Position: f.Position}
}

// NewPower returns base^exponent.
func NewPower(base, exponent *Expr) *Expr {
	return &Expr{Op: Power, Operands: []*Expr{base, exponent}, Position: base.Position}
}

// NewCall returns f(argument).
func NewCall(f Function, argument *Expr, position int) *Expr {
	return &Expr{Op: Call, Function: f, Operands: []*Expr{argument}, Position: position}
}
