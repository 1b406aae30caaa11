package exact

// The ranks below are those for general values of the parameters. No pivot needs to
// be assumed nonzero, because the frame proves itself: wherever its entries are
// defined, its identities hold, and so the Jacobian has the same blocks. So the
// assumptions are just the frame's denominators.

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/system/centre"
)

// Frame splits a Jacobian. The basis has Jordan chains as its columns, or is nil.
// Without a zero eigenvalue the frame has no blocks.
func (f *Field) Frame(a, basis [][]Number) (frame centre.Frame[Number], err error) {
	kernels := slices.Collect(linear.KernelsOfPowers(general{f}, a))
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
	leftKernels := slices.Collect(linear.KernelsOfPowers(general{f}, centre.Transpose(a)))
	if f.Err() != nil {
		return frame, f.Err()
	}
	for _, chain := range chains {
		frame.Blocks = append(frame.Blocks, len(chain))
	}
	frame.Chains = centre.Transpose(slices.Concat(chains...))
	left := leftKernels[len(leftKernels)-1]
	frame.Duals = linear.Solve(general{f}, linear.Product(general{f}, left, frame.Chains), left)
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
	right := linear.Identity(general{f}, n)
	for _, row := range duals {
		bordered = append(bordered, slices.Concat(row, make([]Number, k)))
		right = append(right, make([]Number, n))
	}
	solution := linear.Solve(general{f}, bordered, right)
	return solution[:min(n, len(solution))] // which is empty after an error
}

// chains clears the denominators that hold parameters from the usual Jordan chains.
func (f *Field) chains(a matrix, kernels []matrix) []matrix {
	chains := linear.Chains(general{f}, a, kernels)
	for _, chain := range chains {
		denominator := f.commonDenominator(slices.Concat(chain...))
		for i := range chain {
			chain[i] = linear.Scaled(general{f}, denominator, chain[i])
		}
	}
	return chains
}

// givenChains groups the columns of a basis into chains.
func (f *Field) givenChains(a, columns matrix, dimension int) (chains []matrix, err error) {
	if len(columns) != dimension {
		return nil, centre.WrongCount(len(columns), dimension)
	}
	for j, column := range columns {
		image := linear.Image(general{f}, a, column)
		switch {
		case f.Err() != nil:
			return nil, f.Err()
		case linear.FirstNonzero(general{f}, image) < 0:
			chains = append(chains, matrix{column})
		case j > 0 && slices.EqualFunc(image, columns[j-1], Number.Equal):
			chains[len(chains)-1] = append(chains[len(chains)-1], column)
		default:
			return nil, centre.NotAChain(j)
		}
	}
	return chains, nil
}
