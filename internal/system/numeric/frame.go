package numeric

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/work"
)

const (
	// repeats is the number of disturbed runs that estimate the errors of a result.
	repeats = 3
	// They disturb the input by this many times the error that it was seen to have.
	repeatMargin = 5
)

// A Run is one computation of a result.
type Run struct {
	Disturbance Disturbance
	Value       []float64
	Jacobian    [][]float64
	Frame       centre.Frame[float64]
}

// Runs returns the run that is not disturbed, and then those that are.
// The basis has Jordan chains as its columns, or is nil.
func (a *Analysis) Runs(ctx context.Context, basis [][]float64) ([]Run, error) {
	runs := make([]Run, 1+repeats)
	runs[0] = Run{Value: a.Value, Jacobian: a.Jacobian}
	for k := 1; k < len(runs); k++ {
		d := Disturbance{seed: uint64(probes + k), tolerance: a.tolerance, share: min(1, repeatMargin*a.share)}
		value, jacobian, err := a.model(d)
		if err != nil {
			return nil, err
		}
		runs[k] = Run{Disturbance: d, Value: value, Jacobian: jacobian}
	}
	if a.staircase.done == 0 {
		return runs, nil
	}
	kernels := make([]*kernel, len(runs))
	err := work.Parallel(ctx, len(runs), func(k int) (err error) {
		s := a.staircase
		if k > 0 {
			if s, err = a.repeat(runs[k]); err != nil {
				return err
			}
		}
		kernels[k], err = newKernel(s, a.scales)
		return err
	})
	if err != nil {
		return nil, err
	}
	chains, err := a.chains(kernels, basis)
	if err != nil {
		return nil, err
	}
	for k := range runs {
		if runs[k].Frame, err = kernels[k].frame(chains[k]); err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// repeat takes the steps of the staircase again, on disturbed input.
func (a *Analysis) repeat(run Run) (*staircase, error) {
	s := a.newStaircase(run.Jacobian, run.Disturbance)
	for _, width := range a.staircase.widths {
		if err := s.factorize(); err != nil {
			return nil, err
		}
		s.step(width)
	}
	return s, nil
}

// A kernel is ker Aⁿ with a basis that is orthonormal in the user's coordinates.
// The first vectors of it span ker A, ker A², ….
type kernel struct {
	widths    []int
	basis     *mat.Dense // n×k
	nilpotent *mat.Dense // A in that basis
	duals     *mat.Dense // k×n
	drazin    *mat.Dense
}

// newKernel takes the staircase [N C; 0 B]. The columns of [Z; I] span im Aⁿ if
// Z·B = N·Z + C, which a finite geometric series solves.
func newKernel(s *staircase, scales []float64) (*kernel, error) {
	n, k := s.size(), s.done
	nilpotent := part(s.matrix, 0, k, 0, k)
	duals, drazin := mat.NewDense(k, n, nil), mat.NewDense(n, n, nil)
	for i := range k {
		duals.Set(i, i, 1)
	}
	if k < n {
		inverse, err := invert(s.rest())
		if err != nil {
			return nil, err
		}
		z := mat.NewDense(k, n-k, nil)
		for range s.widths {
			z.Add(product(nilpotent, z), part(s.matrix, 0, k, k, n))
			z = product(z, inverse)
		}
		part(duals, 0, k, k, n).Scale(-1, z)
		part(drazin, 0, k, k, n).Mul(z, inverse)
		part(drazin, k, n, k, n).Copy(inverse)
	}
	var toUser, fromUser mat.Dense
	toUser.Apply(func(i, _ int, q float64) float64 { return scales[i] * q }, s.q)
	fromUser.Apply(func(_, j int, q float64) float64 { return q / scales[j] }, s.q.T())

	var qr mat.QR
	var triangle mat.Dense
	qr.Factorize(part(&toUser, 0, n, 0, k))
	qr.RTo(&triangle)
	r := part(&triangle, 0, k, 0, k)
	rInverse, err := invert(r)
	if err != nil {
		return nil, err
	}
	return &kernel{
		widths:    s.widths,
		basis:     product(part(&toUser, 0, n, 0, k), rInverse),
		nilpotent: product(r, nilpotent, rInverse),
		duals:     product(r, duals, &fromUser),
		drazin:    product(&toUser, drazin, &fromUser),
	}, nil
}

// invert accepts a bad condition, which the disturbed runs will show.
func invert(a mat.Matrix) (*mat.Dense, error) {
	var inverse mat.Dense
	if condition, ok := inverse.Inverse(a).(mat.Condition); ok && math.IsInf(float64(condition), 0) {
		return nil, ErrRange
	}
	return &inverse, nil
}

func times(a mat.Matrix, v []float64) []float64 {
	return mat.Col(nil, 0, product(a, mat.NewVecDense(len(v), v)))
}

func rows(a *mat.Dense) [][]float64 {
	n, _ := a.Dims()
	all := make([][]float64, n)
	for i := range all {
		all[i] = mat.Row(nil, i, a)
	}
	return all
}

func (k *kernel) frame(chains []chain) (frame centre.Frame[float64], err error) {
	_, dimension := k.basis.Dims()
	columns := mat.NewDense(dimension, dimension, nil)
	for j, v := range slices.Concat(chains...) {
		columns.SetCol(j, v)
	}
	inverse, err := invert(columns)
	if err != nil {
		return frame, err
	}
	for _, c := range chains {
		frame.Blocks = append(frame.Blocks, len(c))
	}
	frame.Chains = rows(product(k.basis, columns))
	frame.Duals = rows(product(inverse, k.duals))
	frame.Drazin = rows(k.drazin)
	if slices.ContainsFunc(frame.Scalars(), isBeyondRange) {
		return frame, fmt.Errorf("in the Jordan chains, %w", ErrRange)
	}
	return frame, nil
}
