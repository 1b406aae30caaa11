package series

import "math/big"

// Scale returns c·n, in every run.
func (n Number) Scale(c *big.Rat) Number {
	scaled := n
	scaled.Value, scaled.Repeats = n.Value.Scale(c), nil
	for _, repeat := range n.Repeats {
		scaled.Repeats = append(scaled.Repeats, new(big.Rat).Mul(repeat, c))
	}
	return scaled
}

// Neg returns -n.
func (n Number) Neg() Number { return n.Scale(big.NewRat(-1, 1)) }
