package numeric

// Kublanovskaya's staircase finds the Jordan blocks from ranks. The right singular
// vectors of the smallest singular values span the kernel. With those first, the
// matrix has zero columns there, and the step is repeated on the block that is left.

import (
	"errors"

	"gonum.org/v1/gonum/mat"
)

var errNoConvergence = errors.New("the singular values or eigenvalues of the Jacobian did not converge")

// A staircase is Qᵀ·A·Q, with Q orthogonal, whose first columns are strictly block
// upper triangular.
type staircase struct {
	matrix, q *mat.Dense
	widths    []int // of the steps; their first j add up to dim ker A^j
	done      int   // the sum of all

	svd mat.SVD // of the rest
}

func newStaircase(a *mat.Dense) *staircase {
	n, _ := a.Dims()
	q := mat.NewDense(n, n, nil)
	for i := range n {
		q.Set(i, i, 1)
	}
	return &staircase{matrix: a, q: q}
}

func (s *staircase) size() int { return s.matrix.RawMatrix().Rows }

func part(a *mat.Dense, fromRow, toRow, fromColumn, toColumn int) *mat.Dense {
	return a.Slice(fromRow, toRow, fromColumn, toColumn).(*mat.Dense)
}

func product(factors ...mat.Matrix) *mat.Dense {
	result := mat.DenseCopyOf(factors[0])
	for _, factor := range factors[1:] {
		var next mat.Dense
		next.Mul(result, factor)
		result = &next
	}
	return result
}

// rest returns the block that is left, which must not be empty.
func (s *staircase) rest() *mat.Dense { return part(s.matrix, s.done, s.size(), s.done, s.size()) }

// factorize prepares the next step.
func (s *staircase) factorize() error {
	if !s.svd.Factorize(s.rest(), mat.SVDFullV) {
		return errNoConvergence
	}
	return nil
}

// step discards the smallest singular values of the rest.
func (s *staircase) step(width int) {
	n, left := s.size(), s.size()-s.done
	var v mat.Dense
	s.svd.VTo(&v)
	reversed := mat.NewDense(left, left, nil)
	for j := range left {
		reversed.SetCol(j, mat.Col(nil, left-1-j, &v))
	}
	for _, a := range []*mat.Dense{s.matrix, s.q} {
		columns := part(a, 0, n, s.done, n)
		columns.Copy(product(columns, reversed))
	}
	s.rest().Copy(product(reversed.T(), s.rest()))
	part(s.matrix, s.done, n, s.done, s.done+width).Zero()
	s.widths = append(s.widths, width)
	s.done += width
}

// eigenvalues returns those of the rest.
func (s *staircase) eigenvalues() ([]complex128, error) {
	if s.done == s.size() {
		return nil, nil
	}
	var eigen mat.Eigen
	if !eigen.Factorize(s.rest(), mat.EigenNone) {
		return nil, errNoConvergence
	}
	return eigen.Values(nil), nil
}
