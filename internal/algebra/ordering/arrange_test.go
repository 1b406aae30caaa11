package ordering

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestArrangePutsListedNamesFirst(t *testing.T) {
	names := []string{"a1", "b1", "b2", "g1"}
	arranged, err := Arrange(names, []string{"g1", "b1"})
	if got := Pick(names, arranged); err != nil || !slices.Equal(got, []string{"g1", "b1", "a1", "b2"}) {
		t.Fatalf("got %v, %v", got, err)
	}
	if back := Pick(Pick(names, arranged), Inverse(arranged)); !slices.Equal(back, names) {
		t.Errorf("the inverse gives %v", back)
	}
	for order, cause := range map[string]string{"g2": "the names are a1, b1 to b2, g1", "b1 b1": "b1 is listed twice"} {
		if _, err := Arrange(names, strings.Fields(order)); !errors.Is(err, ErrOrder) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", order, err)
		}
	}
}

func TestSortedIndicesIsStable(t *testing.T) {
	if got := SortedIndices(5, func(i, j int) int { return i%2 - j%2 }); !slices.Equal(got, []int{0, 2, 4, 1, 3}) {
		t.Errorf("got %v", got)
	}
}
