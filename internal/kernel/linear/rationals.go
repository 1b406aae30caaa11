package linear

import (
	"context"
	"math/big"
)

// Rationals is the Field of the rational numbers. It stops with its context.
type Rationals struct{ context.Context }

// The field shares these, as it does all numbers, so none may be changed.
var zero, one = new(big.Rat), big.NewRat(1, 1)

func (Rationals) Zero() *big.Rat              { return zero }
func (Rationals) One() *big.Rat               { return one }
func (Rationals) IsZero(a *big.Rat) bool      { return a.Sign() == 0 }
func (Rationals) Inverse(a *big.Rat) *big.Rat { return new(big.Rat).Inv(a) }
func (Rationals) Cost(a *big.Rat) int         { return a.Num().BitLen() + a.Denom().BitLen() }

func (Rationals) Neg(a *big.Rat) *big.Rat {
	if a.Sign() == 0 {
		return zero
	}
	return new(big.Rat).Neg(a)
}

func (Rationals) Add(a, b *big.Rat) *big.Rat {
	switch {
	case a.Sign() == 0:
		return b
	case b.Sign() == 0:
		return a
	}
	return new(big.Rat).Add(a, b)
}

func (Rationals) Mul(a, b *big.Rat) *big.Rat {
	if a.Sign() == 0 || b.Sign() == 0 {
		return zero
	}
	return new(big.Rat).Mul(a, b)
}
