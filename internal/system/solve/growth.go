package solve

// The number of terms up to degree d is about a binomial coefficient, and so about
// C·(d + shift)^p. The last degrees give shift and p. With the shift 0, the same data
// give too low a power, so work is refused only if even that passes the limit.

import (
	"context"
	"math"

	"github.com/nilform/nilform/internal/work"
)

// checkGrowth takes the number of terms up to each degree from 0, as far as those are
// known. It refuses a degree at which they pass their limit.
func checkGrowth(ctx context.Context, totals []int, degree int) error {
	const fewTerms = 10_000 // which take no time, and show no trend yet
	d, limit := len(totals)-1, work.PolynomialSize.Max(ctx)
	if totals[d] > limit {
		return work.DegreeInReach(ctx, d-1)
	}
	step := min(2, (d-1)/2) // two, where it can be, as a symmetry may leave out every other degree
	if totals[d] < fewTerms || step == 0 || totals[d-2*step] == totals[d-step] || totals[d-step] == totals[d] {
		return ctx.Err()
	}
	// power is that of the step which ends at a degree.
	power := func(end int, shift float64) float64 {
		return math.Log(float64(totals[end])/float64(totals[end-step])) / math.Log((float64(end)+shift)/(float64(end-step)+shift))
	}
	reach := func(shift float64) float64 {
		return (float64(d)+shift)*math.Pow(float64(limit)/float64(totals[d]), 1/power(d, shift)) - shift
	}
	if float64(degree) <= reach(0) {
		return ctx.Err()
	}
	const mostShift, shiftStep = 100, 0.25
	shift := 0.0
	for shift < mostShift && power(d, shift) > power(d-step, shift) {
		shift += shiftStep
	}
	return work.DegreeInReach(ctx, int(reach(shift)))
}
