package exact

// The ranks below are those for general values of the parameters. No pivot needs to
// be assumed nonzero, because the frame proves itself: wherever its entries are
// defined, its identities hold, and so the Jacobian has the same blocks. So the
// assumptions are just the frame's denominators.

import (
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
)

// Frame splits a Jacobian. The basis has Jordan chains as its columns, or is nil.
// Without a zero eigenvalue the frame has no blocks.
func (f *Field) Frame(a, basis [][]Number) (frame centre.Frame[Number], err error) {
	kernels := f.kernelsOfPowers(a)
	dimension := len(kernels[len(kernels)-1])
	if dimension == 0 || f.Err() != nil {
		return frame, f.Err()
	}
	var chains []matrix
	if basis == nil {
		chains = f.chains(a, kernels)
	} else if chains, err = f.givenChains(a, centre.Transpose(basis), dimension); err != nil {
		return frame, err
	}
	leftKernels := f.kernelsOfPowers(centre.Transpose(a))
	if f.Err() != nil {
		return frame, f.Err()
	}
	for _, chain := range chains {
		frame.Blocks = append(frame.Blocks, len(chain))
	}
	frame.Chains = centre.Transpose(slices.Concat(chains...))
	left := leftKernels[len(leftKernels)-1]
	frame.Duals = f.solve(f.product(left, frame.Chains), left)
	if f.Err() != nil {
		return frame, f.Err()
	}
	if frame.Duals == nil {
		return frame, centre.Dependent()
	}
	frame.Drazin = f.drazin(a, frame.Chains, frame.Duals)
	for _, entry := range frame.Scalars() {
		f.assumeNonzero(entry.Denominator())
	}
	return frame, f.Err()
}

// drazin solves A·X + P·Y = I and W·X = 0 for X, with the chains P and their duals W.
// Then X lies in im Aⁿ, and inverts A there. This system is as sparse as A is.
func (f *Field) drazin(a, chains, duals matrix) matrix {
	n, k := len(a), len(duals)
	var bordered matrix
	for i, row := range a {
		bordered = append(bordered, slices.Concat(row, chains[i]))
	}
	right := identity(n)
	for _, row := range duals {
		bordered = append(bordered, slices.Concat(row, make([]Number, k)))
		right = append(right, make([]Number, n))
	}
	solution := f.solve(bordered, right)
	return solution[:min(n, len(solution))] // which is empty after an error
}

// kernelsOfPowers returns bases of ker A⁰, ker A¹, … for as long as they grow.
func (f *Field) kernelsOfPowers(a matrix) []matrix {
	kernels := []matrix{nil}
	for rows := f.reduced(a); f.Err() == nil; rows = f.reduced(f.product(rows, a)) {
		if len(a)-len(rows) == len(kernels[len(kernels)-1]) {
			break
		}
		kernels = append(kernels, kernel(rows, len(a)))
	}
	return kernels
}

// chains follows the rules of sl2.FromMatrix, and then clears the denominators that
// hold parameters. Each chain starts with its eigenvector.
func (f *Field) chains(a matrix, kernels []matrix) (chains []matrix) {
	for size := len(kernels) - 1; size > 0; size-- {
		taken := slices.Clone(kernels[size-1])
		for _, chain := range chains {
			taken = append(taken, chain[size-1])
		}
		slices.SortStableFunc(kernels[size], func(v, w []Number) int { return countNonzero(v) - countNonzero(w) })
		for _, last := range kernels[size] {
			more := f.reduced(append(slices.Clip(taken), last))
			if len(more) <= len(taken) {
				continue
			}
			taken = more
			chain := matrix{last}
			for len(chain) < size {
				chain = slices.Insert(chain, 0, f.image(a, chain[0]))
			}
			denominator := f.commonDenominator(slices.Concat(chain...))
			for i := range chain {
				chain[i] = f.scaled(denominator, chain[i])
			}
			chains = append(chains, chain)
		}
	}
	slices.SortStableFunc(chains, func(c, d matrix) int { return firstNonzero(c[0]) - firstNonzero(d[0]) })
	return chains
}

// givenChains groups the columns of a basis into chains.
func (f *Field) givenChains(a, columns matrix, dimension int) (chains []matrix, err error) {
	if len(columns) != dimension {
		return nil, centre.WrongCount(len(columns), dimension)
	}
	for j, column := range columns {
		image := f.image(a, column)
		switch {
		case f.Err() != nil:
			return nil, f.Err()
		case firstNonzero(image) < 0:
			chains = append(chains, matrix{column})
		case j > 0 && slices.EqualFunc(image, columns[j-1], Number.Equal):
			chains[len(chains)-1] = append(chains[len(chains)-1], column)
		default:
			return nil, centre.NotAChain(j)
		}
	}
	return chains, nil
}
