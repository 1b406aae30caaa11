package work

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestTightenNeverRaisesALimit(t *testing.T) {
	outer := WithLimits(t.Context(), Limits{Generators: 5, Terms: 7, Forbidden: 9, Subproblems: 2 * Defaults.Subproblems})
	inner := Tighten(outer, Limits{Generators: 3, Terms: 8, PolynomialSize: math.MaxInt, SliceDimension: 2})
	for limit, want := range map[Limit]int{
		Generators: 3, Terms: 7, Forbidden: 9, Subproblems: 2 * Defaults.Subproblems, PolynomialSize: Defaults.PolynomialSize, SliceDimension: 2,
	} {
		if limit.Check(inner, want) != nil || !errors.Is(limit.Check(inner, want+1), ErrLimit) {
			t.Errorf("%s is %d, want %d", limit, limit.Max(inner), want)
		}
	}
	if got := Terms.Max(WithLimits(outer, Limits{Generators: 3})); got != Defaults.Terms {
		t.Errorf("WithLimits keeps a limit of %d terms", got)
	}
}

func TestParallelRunsEachTaskAndReportsTheFirstFailure(t *testing.T) {
	runs := make([]int, 100)
	err := Parallel(t.Context(), len(runs), func(i int) error {
		runs[i]++
		return nil
	})
	if err != nil || slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Errorf("got %v, %v", runs, err)
	}
	err = Parallel(t.Context(), 10, func(i int) error {
		if i < 3 {
			return nil
		}
		return fmt.Errorf("task %d", i)
	})
	if err == nil || err.Error() != "task 3" {
		t.Errorf("got %v", err)
	}
}

func TestLazyKeepsASuccessAndNoFailure(t *testing.T) {
	var lazy Lazy[int]
	calls := 0
	compute := func() (int, error) {
		calls++
		if calls == 1 {
			return 0, ErrLimit
		}
		return calls, nil
	}
	for _, want := range []int{0, 2, 2} {
		if got, err := lazy.Get(t.Context(), compute); got != want || (err != nil) != (want == 0) {
			t.Errorf("got %d, %v, want %d", got, err, want)
		}
	}
}
