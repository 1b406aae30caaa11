package numeric

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

var errNoConvergence = errors.New("the singular values or eigenvalues of the Jacobian did not converge")

// SingularValues tells how far the balanced Jacobian is from its blocks at 0. It
// returns a singular value for each zero eigenvalue, and the smallest other one or 0.
//
// They are those of Kublanovskaya's staircase: the right singular vectors of the
// smallest values span the kernel, and the next step takes the block on the others.
func (a *Analysis) SingularValues(ctx context.Context) (discarded []float64, kept float64, err error) {
	n := len(a.Jacobian)
	scales, largest := balance(a.sensitivity())
	if isBeyondRange(largest * largest) {
		return nil, 0, ErrRange
	}
	rest := mat.NewDense(n, n, nil)
	rest.Apply(func(i, j int, _ float64) float64 { return a.Jacobian[i][j] * scales[j] / scales[i] }, rest)
	discarded = []float64{}
	for _, width := range append(slices.Clip(a.reading.zero.widths), 0) {
		kind := mat.SVDFullV
		if width == 0 {
			kind = mat.SVDNone
		}
		var svd mat.SVD
		if !svd.Factorize(rest, kind) {
			return nil, 0, errNoConvergence
		}
		values, left := svd.Values(nil), n-len(discarded)-width
		for _, value := range slices.Backward(values[left:]) {
			discarded = append(discarded, math.Abs(value))
		}
		if left > 0 && (kept == 0 || values[left-1] < kept) {
			kept = math.Abs(values[left-1])
		}
		if left == 0 || width == 0 || ctx.Err() != nil {
			break
		}
		var v, next mat.Dense
		svd.VTo(&v)
		others := v.Slice(0, left+width, 0, left)
		next.Product(others.T(), rest, others)
		rest = &next
	}
	return discarded, kept, ctx.Err()
}

// sensitivity returns the size that each entry of the Jacobian has, or would have
// if the input changed by its own size. Balancing by that blows up no entry that
// happens to be near 0.
func (a *Analysis) sensitivity() [][]float64 {
	samples, _ := a.probe(a.wholeTolerance()) // which may leave the domain of f
	sizes := make([][]float64, len(a.Jacobian))
	for i, row := range a.Jacobian {
		for j, entry := range row {
			moved := reach(samples, func(s sample) float64 { return s.Jacobian[i][j] })
			sizes[i] = append(sizes[i], math.Abs(entry)+moved/a.tolerance)
		}
	}
	return sizes
}
