package centre

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
)

// foundChains takes the kernels of the powers of A, and then of each A² + ω².
func (b Builder[S]) foundChains(kernels [][][][]S) (chains []chain[S]) {
	for _, columns := range linear.Chains(b.Field, b.Jacobian, kernels[0]) {
		b.Rescale(columns)
		chains = append(chains, chain[S]{columns, ofZero})
	}
	var oscillating []chain[S]
	for i, omega := range b.Frequencies {
		for _, columns := range b.complexChains(omega, last(kernels[1+i])) {
			oscillating = append(oscillating, chain[S]{columns, i})
		}
	}
	// The first entry of an eigenvector is real.
	start := func(c chain[S]) int { return linear.FirstNonzero(b.Field, c.columns[0]) }
	slices.SortStableFunc(oscillating, func(c, d chain[S]) int { return start(c) - start(d) })
	return append(chains, oscillating...)
}

// complexChains takes a real basis of the span of the eigenvalues ±iω. It returns the
// columns of each chain of iω, whose eigenvector starts with 1/2.
func (b Builder[S]) complexChains(omega S, span [][]S) (chains [][][]S) {
	f, c := b.Field, linear.Complexes[S]{Real: b.Field}
	// In this basis, the coordinates of a vector are its entries at the pivots.
	basis := linear.Reduced(f, span)
	shifted := make([][]linear.Complex[S], len(basis.Rows)) // A - iω there
	for j, v := range basis.Rows {
		image := linear.Image(f, b.Jacobian, v)
		for i, pivot := range basis.Pivots {
			shifted[i] = append(shifted[i], linear.Complex[S]{Re: image[pivot], Im: f.Zero()})
		}
		shifted[j][j].Im = f.Neg(omega)
	}
	toFull := Transpose(basis.Rows)
	for _, vectors := range linear.Chains(c, shifted, slices.Collect(linear.KernelsOfPowers(c, shifted))) {
		scale := c.Inverse(vectors[0][linear.FirstNonzero(c, vectors[0])])
		var columns [][]S
		for _, q := range vectors {
			var re, minusIm []S
			for _, twice := range linear.Scaled(c, scale, q) {
				re, minusIm = append(re, twice.Re), append(minusIm, f.Neg(twice.Im))
			}
			columns = append(columns, linear.Image(f, toFull, re), linear.Image(f, toFull, minusIm))
		}
		chains = append(chains, columns)
	}
	return chains
}

// givenChains groups the columns of the basis into chains.
func (b Builder[S]) givenChains(dimension int) (chains []chain[S], err error) {
	columns := Transpose(b.Basis)
	if len(columns) != dimension {
		return nil, WithPairs(WrongCount(len(columns), dimension), len(b.Frequencies))
	}
	for j := 0; j < len(columns) && b.Field.Err() == nil; {
		var current *chain[S]
		if len(chains) > 0 {
			current = &chains[len(chains)-1]
		}
		next, continues := b.link(current, columns[j:])
		switch {
		case next.columns == nil && b.Field.Err() == nil:
			return nil, WithPairs(NotAChain(j), len(b.Frequencies))
		case continues:
			current.columns = slices.Concat(current.columns, next.columns)
		default:
			chains = append(chains, next)
		}
		j += len(next.columns)
	}
	return chains, nil
}

// link returns the first one or two columns, if they start a chain or continue the current one.
func (b Builder[S]) link(current *chain[S], columns [][]S) (next chain[S], continues bool) {
	f := b.Field
	for frequency := ofZero; frequency < len(b.Frequencies); frequency++ {
		width := 2
		if frequency == ofZero {
			width = 1
		}
		isLate := frequency == ofZero && current != nil && current.frequency != ofZero
		if isLate || len(columns) < width {
			continue
		}
		next = chain[S]{columns[:width], frequency}
		rest := b.nilpotentImage(next)
		if linear.FirstNonzero(f, rest) < 0 {
			return next, false
		}
		if current != nil && current.frequency == frequency {
			before := slices.Concat(current.columns[len(current.columns)-width:]...)
			linear.AddMultiple(f, rest, f.Neg(f.One()), before)
			if linear.FirstNonzero(f, rest) < 0 {
				return next, true
			}
		}
	}
	return chain[S]{}, false
}

// nilpotentImage returns the images of one column or one pair under A - S, end to end.
func (b Builder[S]) nilpotentImage(c chain[S]) []S {
	f := b.Field
	first := linear.Image(f, b.Jacobian, c.columns[0])
	if c.frequency == ofZero {
		return first
	}
	omega, second := b.Frequencies[c.frequency], linear.Image(f, b.Jacobian, c.columns[1])
	linear.AddMultiple(f, first, f.Neg(omega), c.columns[1])
	linear.AddMultiple(f, second, omega, c.columns[0])
	return slices.Concat(first, second)
}
