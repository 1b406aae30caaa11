package stanley_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/stanley"
)

func holding(union []stanley.Box, point ...int) (count int) {
	for _, b := range union {
		if b.Contains(point...) {
			count++
		}
	}
	return count
}

func TestBoxesAgreeWithPointSets(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		draw := func() (b stanley.Box) {
			for range 3 {
				low := rapid.IntRange(-1, 2).Draw(t, "low")
				b = append(b, stanley.Interval{Low: low, High: rapid.SampledFrom([]int{low, low + 1, 1, stanley.Infinity}).Draw(t, "high")})
			}
			return b
		}
		b, c := draw(), draw()
		rest := b.Subtract(c, rapid.IntRange(0, 2).Draw(t, "first"))
		merged := stanley.Merge(append(rest, b.Intersect(c))...)
		meet := false
		for n := range 6 * 6 * 6 {
			p := []int{n%6 - 1, n/6%6 - 1, n/36 - 1}
			inB, inBoth := holding([]stanley.Box{b}, p...), holding([]stanley.Box{b.Intersect(c)}, p...)
			meet = meet || inBoth == 1
			if (inBoth == 1) != (b.Contains(p...) && c.Contains(p...)) || holding(rest, p...) != inB-inBoth || holding(merged, p...) != inB {
				t.Fatalf("at %v: the rest is %v, and merged %v", p, rest, merged)
			}
		}
		if b.Meets(c) != meet {
			t.Errorf("Meets is %v", !meet)
		}
	})
}

func TestMergeGoesOnUntilNothingTouches(t *testing.T) {
	var cells []stanley.Box
	for n := range 6 {
		cells = append(cells, stanley.Box{{Low: n % 3, High: n % 3}, {Low: n / 3, High: n / 3}})
	}
	if got := stanley.Merge(cells...); len(got) != 1 || !slices.Equal(got[0], stanley.Box{{High: 2}, {High: 1}}) {
		t.Errorf("got %v", got)
	}
}

func TestATableSharesNoNumber(t *testing.T) {
	rows := [][]*big.Int{{big.NewInt(1)}, {nil, big.NewInt(2), new(big.Int)}}
	table := stanley.NewTable(rows)
	rows[1][1].SetInt64(5)
	table.Rows()[1][1].SetInt64(7)
	if got := fmt.Sprint(table.Rows()); got != "[[1] [0 2]]" {
		t.Errorf("got %s", got)
	}
}
