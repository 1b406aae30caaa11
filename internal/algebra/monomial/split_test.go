package monomial

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

// Variables that are 64 apart have one signature, and lie in different words.
func TestSplitTellsDistantVariablesApart(t *testing.T) {
	const n = 200
	ctx, places := t.Context(), []int{1, 2, 65, 66, 129, 193}
	vars := slices.Repeat(Variables{{Degree: 1}}, n)
	seeded.Check(t, 150, func(t *rapid.T) {
		var near, far []Monomial
		for _, factors := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, len(places)-1), 2, 4), 0, 12).Draw(t, "generators") {
			near = append(near, Of(factors...))
			far = append(far, Of(factors...).Renamed(func(v int) int { return places[v] }))
		}
		want, nearErr := (&Set{Variables: vars[:len(places)], Ideal: NewIdeal(len(places), near...)}).Decomposition(ctx)
		got, farErr := (&Set{Variables: vars, Ideal: NewIdeal(n, far...)}).Decomposition(ctx)
		if nearErr != nil || farErr != nil {
			t.Fatal(nearErr, farErr)
		}
		sameTerm := func(far, near Term) bool {
			renamed := near.Monomial.Renamed(func(v int) int { return places[v] })
			return slices.Equal(far.Monomial, renamed) && len(far.Ring) == len(near.Ring)+n-len(places)
		}
		if got.Nodes() != want.Nodes() || !slices.EqualFunc(slices.Collect(got.Terms()), slices.Collect(want.Terms()), sameTerm) {
			t.Errorf("got %d terms from %d nodes, want %d from %d", got.Len(), got.Nodes(), want.Len(), want.Nodes())
		}
	})
}

func TestEqualSummandsAreSplitOnce(t *testing.T) {
	const copies = 1000
	shared := &Quotient{By: Of(0), Also: []Monomial{Of(1, 2)}}
	problem := &Splitting{Ideal: NewIdeal(len(four), Of(0, 2, 3)), Variables: slices.Clone(four)}
	for i := range copies {
		problem.Variables = append(problem.Variables, Variable{})
		problem.Summands = append(problem.Summands, Summand{Of(len(four) + i), shared})
	}
	d, err := problem.Decomposition(t.Context())
	if err != nil || d.Len() != 2*copies || len(d.graph.free) > 2*len(four) {
		t.Errorf("got %d terms and %d ring variables: %v", d.Len(), len(d.graph.free), err)
	}
}
