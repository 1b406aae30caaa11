package numeric

import (
	"math/big"
	"slices"
)

// Characteristic returns the coefficients of det(λ·I - A) in a run, from degree 0.
// They come from the eigenvalues, and may pass the range of a float64.
func (a *Analysis) Characteristic(run Run) ([]*big.Rat, error) {
	eigenvalues, err := a.newStaircase(run.Jacobian, run.Disturbance).eigenvalues()
	if err != nil {
		return nil, err
	}
	product := []*big.Float{big.NewFloat(1)}
	for _, z := range eigenvalues {
		factor := []float64{-real(z), 1}
		if imag(z) < 0 {
			continue
		}
		if imag(z) > 0 { // with its conjugate
			factor = []float64{float64(real(z)*real(z)) + float64(imag(z)*imag(z)), -2 * real(z), 1}
		}
		if slices.ContainsFunc(factor, isBeyondRange) {
			return nil, ErrRange
		}
		next := make([]*big.Float, len(product)+len(factor)-1)
		for k := range next {
			next[k] = new(big.Float)
		}
		for i, p := range product {
			for j, c := range factor {
				next[i+j].Add(next[i+j], new(big.Float).Mul(p, big.NewFloat(c)))
			}
		}
		product = next
	}
	coefficients := make([]*big.Rat, len(product))
	for k, c := range product {
		coefficients[k], _ = c.Rat(nil)
	}
	return coefficients, nil
}
