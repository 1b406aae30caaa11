package numeric

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nilform/nilform/internal/work"
)

// ErrUnclear is exported by package normalize.
var ErrUnclear = errors.New("the Jordan blocks are unclear")

const (
	// probes is the number of times that the input is disturbed by the whole tolerance.
	probes = 4
	// A singular value that is kept must be this many times what the probes move it by.
	clearMargin = 10
	// The entries of the Jacobian are also disturbed, by this share of the tolerance.
	// That covers a tiny entry that nothing else moves.
	entryShare = 0.01
)

// A Model gives f and its Jacobian at the point, with its input disturbed.
type Model func(Disturbance) (value []float64, jacobian [][]float64, err error)

// An Analysis is the linear part of a model, with the decisions on what is 0.
type Analysis struct {
	Value         []float64
	Jacobian      [][]float64
	IsEquilibrium bool
	// Discarded are the singular values that count as 0, and Kept is the smallest
	// of the others, or 0. They belong to the balanced Jacobian.
	Discarded []float64
	Kept      float64
	// Eigenvalues are those that are not 0, and OnAxis is one of them that lies on
	// the imaginary axis, or 0.
	Eigenvalues []complex128
	OnAxis      complex128

	model      Model
	tolerance  float64
	scales     []float64 // that balance the Jacobian
	norm       float64   // its largest entry after that
	entryNoise float64
	staircase  *staircase
	// share is how much of the tolerance the input was seen to need.
	share float64
}

// Analyze finds the Jordan blocks of the zero eigenvalue.
func Analyze(ctx context.Context, model Model, tolerance float64) (*Analysis, error) {
	a := &Analysis{model: model, tolerance: tolerance}
	var err error
	if a.Value, a.Jacobian, err = model(Disturbance{}); err != nil {
		return nil, err
	}
	disturbances := make([]Disturbance, probes)
	values, jacobians := make([][]float64, probes), make([][][]float64, probes)
	for k := range probes {
		disturbances[k] = Disturbance{seed: uint64(k + 1), tolerance: tolerance, share: 1}
		if values[k], jacobians[k], err = model(disturbances[k]); err != nil {
			return nil, fmt.Errorf("within the tolerance %g of the point, which Options.Tolerance can lower: %w", tolerance, err)
		}
	}
	sensitivity := a.sensitivity(jacobians)
	a.judgeValue(values, sensitivity)
	if err := a.balance(sensitivity); err != nil {
		return nil, err
	}
	a.staircase = a.newStaircase(a.Jacobian, Disturbance{})
	disturbed := make([]*staircase, probes)
	for k := range disturbed {
		disturbed[k] = a.newStaircase(jacobians[k], disturbances[k])
	}
	if err := a.decideRanks(ctx, disturbed); err != nil {
		return nil, err
	}
	return a, a.judgeEigenvalues(ctx, disturbed)
}

// sensitivity returns the size that each entry of the Jacobian has, or would have
// if the input changed by its own size. Balancing by that blows up no entry that
// happens to be near 0.
func (a *Analysis) sensitivity(jacobians [][][]float64) [][]float64 {
	sizes := make([][]float64, len(a.Jacobian))
	for i, row := range a.Jacobian {
		for j, entry := range row {
			moved := 0.0
			for _, disturbed := range jacobians {
				moved = max(moved, math.Abs(disturbed[i][j]-entry))
			}
			sizes[i] = append(sizes[i], math.Abs(entry)+moved/a.tolerance)
		}
	}
	return sizes
}

func (a *Analysis) judgeValue(values, sensitivity [][]float64) {
	for i, value := range a.Value {
		noise := entryShare * a.tolerance * slices.Max(sensitivity[i])
		for _, disturbed := range values {
			noise = max(noise, math.Abs(disturbed[i]-value))
		}
		if value != 0 {
			a.share = max(a.share, math.Abs(value)/noise)
		}
	}
	a.IsEquilibrium = a.share <= 1
	if !a.IsEquilibrium {
		a.share = 0 // then the value says nothing of the digits
	}
}

func (a *Analysis) balance(sensitivity [][]float64) error {
	var largest float64
	a.scales, largest = balance(sensitivity)
	// The singular values need the squares of the entries.
	if isBeyondRange(largest * largest) {
		return ErrRange
	}
	a.entryNoise = entryShare * a.tolerance * min(1, largest)
	for i, row := range a.Jacobian {
		for j, entry := range row {
			a.norm = max(a.norm, math.Abs(entry*a.scales[j]/a.scales[i]))
		}
	}
	return nil
}

func (a *Analysis) newStaircase(jacobian [][]float64, d Disturbance) *staircase {
	n := len(jacobian)
	noise := d.share*a.entryNoise + rounding*a.norm
	balanced := mat.NewDense(n, n, nil)
	for i, row := range jacobian {
		for j, entry := range row {
			balanced.Set(i, j, entry*a.scales[j]/a.scales[i]+noise*d.random(uint64((i+1)*n+j)))
		}
	}
	return newStaircase(balanced)
}

// decideRanks takes all the staircases down by the same steps.
func (a *Analysis) decideRanks(ctx context.Context, disturbed []*staircase) error {
	all := append([]*staircase{a.staircase}, disturbed...)
	for a.staircase.done < a.staircase.size() {
		work.Report(ctx, "finding the Jordan form", a.staircase.done, 0)
		if err := work.Parallel(ctx, len(all), func(k int) error { return all[k].factorize() }); err != nil {
			return err
		}
		width, err := a.nextWidth(disturbed)
		if err != nil || width == 0 {
			return err
		}
		for _, s := range all {
			s.step(width)
		}
	}
	return nil
}

// nextWidth counts the singular values of the rest that are 0.
func (a *Analysis) nextWidth(disturbed []*staircase) (width int, err error) {
	values := a.staircase.svd.Values(nil)
	widths := a.staircase.widths
	for i, value := range slices.Backward(values) {
		noise := 0.0
		for _, s := range disturbed {
			noise = max(noise, math.Abs(s.svd.Values(nil)[i]-value))
		}
		if value > clearMargin*noise {
			if a.Kept == 0 || value < a.Kept {
				a.Kept = value
			}
			break
		}
		isSmall := value <= math.Sqrt(a.tolerance)*max(1, a.norm)
		fitsStaircase := len(widths) == 0 || width < widths[len(widths)-1]
		isBelowKept := a.Kept == 0 || clearMargin*value < a.Kept
		if value > noise || !isSmall || !fitsStaircase || !isBelowKept {
			return 0, a.unclear(values, value, noise)
		}
		if value > 0 {
			a.share = max(a.share, value/noise)
		}
		a.Discarded = append(a.Discarded, value)
		width++
	}
	return width, nil
}

func (a *Analysis) unclear(values []float64, value, noise float64) error {
	const shown = 6
	return fmt.Errorf("%w: with %d of the eigenvalues found to be 0, the smallest singular values are %.2g, and a change of the input by the tolerance %g moves %.2g by %.2g; give the point with more digits, or say by Options.Tolerance how exact it is",
		ErrUnclear, a.staircase.done, values[max(0, len(values)-shown):], a.tolerance, value, noise)
}

// judgeEigenvalues finds the eigenvalue that is nearest to the imaginary axis, by
// its angle, and sees how far the probes move that angle.
func (a *Analysis) judgeEigenvalues(ctx context.Context, disturbed []*staircase) (err error) {
	if a.Eigenvalues, err = a.staircase.eigenvalues(); err != nil || a.Eigenvalues == nil {
		return err
	}
	angle := func(z complex128) float64 { return math.Abs(real(z)) / cmplx.Abs(z) }
	nearest := func(eigenvalues []complex128) complex128 {
		return slices.MinFunc(eigenvalues, func(z, w complex128) int { return int(math.Copysign(1, angle(z)-angle(w))) })
	}
	suspect := nearest(a.Eigenvalues)
	if angle(suspect) > math.Sqrt(a.tolerance) {
		return nil
	}
	for _, s := range disturbed {
		eigenvalues, err := s.eigenvalues()
		if err != nil {
			return err
		}
		if angle(suspect) <= math.Abs(angle(nearest(eigenvalues))-angle(suspect)) {
			a.OnAxis = suspect
		}
	}
	return ctx.Err()
}
