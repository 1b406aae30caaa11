package anneal

import (
	"errors"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/work"
)

func inversions(order []int) (count int, _ error) {
	for i, v := range order {
		for _, w := range order[:i] {
			if w > v {
				count++
			}
		}
	}
	return count, nil
}

func TestMinimizeSortsByInversions(t *testing.T) {
	best, _, err := Minimize(t.Context(), [][]int{{5, 4, 3, 2, 1, 0}}, 2000, inversions)
	if err != nil || best.Cost != 0 || !slices.Equal(best.Order, []int{0, 1, 2, 3, 4, 5}) {
		t.Errorf("got %v, %v", best, err)
	}
}

func TestATieKeepsTheFirstStart(t *testing.T) {
	best, _, err := Minimize(t.Context(), [][]int{{2, 0, 1}, {0, 1, 2}}, 100, func([]int) (int, error) { return 7, nil })
	if err != nil || !slices.Equal(best.Order, []int{2, 0, 1}) {
		t.Errorf("got %v, %v", best, err)
	}
}

func TestAFailedCostEndsTheSearch(t *testing.T) {
	failure := errors.New("too dear")
	_, _, err := Minimize(t.Context(), [][]int{{0, 1}}, 100, func(order []int) (int, error) {
		if order[0] == 1 {
			return 0, failure
		}
		return 1, nil
	})
	if err != failure {
		t.Errorf("got %v", err)
	}
}

func TestOrdersBeyondALimitArePassedOver(t *testing.T) {
	cost := func(order []int) (int, error) {
		if order[0] == 0 {
			return 0, work.Subproblems.Exceeded(t.Context())
		}
		return inversions(order)
	}
	within, beyond := []int{3, 2, 1, 0}, []int{0, 1, 2, 3}
	best, shortfall, err := Minimize(t.Context(), [][]int{within, beyond}, 1000, cost)
	if limit, _ := shortfall.Limit(); err != nil || !slices.Equal(best.Order, []int{1, 0, 2, 3}) || limit.Limit != "Subproblems" {
		t.Errorf("got %v with the limit %v: %v", best, limit, err)
	}
	if _, _, err := Minimize(t.Context(), [][]int{beyond, within}, 1000, cost); !errors.Is(err, work.ErrLimit) {
		t.Errorf("a first start beyond the limit gives %v", err)
	}
}
