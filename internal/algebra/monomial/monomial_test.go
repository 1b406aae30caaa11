package monomial

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

var four = Variables{{"a1", 1, 1}, {"a2", 1, 0}, {"a3", 2, 2}, {"a4", 3, 0}}

func drawGenerators(t *rapid.T) (generators []Monomial) {
	for _, factors := range rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 3), 1, 4), 0, 5).Draw(t, "generators") {
		generators = append(generators, Of(factors...))
	}
	return generators
}

// box returns the monomials with no exponent above 4.
func box() (all []Monomial) {
	for n := range 5 * 5 * 5 * 5 {
		all = append(all, FromExponents([]int{n % 5, n / 5 % 5, n / 25 % 5, n / 125}))
	}
	return all
}

func isMultiple(m Monomial, generators []Monomial) bool {
	return slices.ContainsFunc(generators, func(g Monomial) bool { return g.Divides(m) })
}

func termsHolding(terms []Term, m Monomial) (count int) {
	for _, term := range terms {
		if term.Contains(m) {
			count++
		}
	}
	return count
}

func TestSplitHasEachStandardMonomialOnce(t *testing.T) {
	ctx, all := t.Context(), box()
	seeded.Check(t, 60, func(t *rapid.T) {
		generators := drawGenerators(t)
		ideal := NewIdeal(len(four), generators...)
		d, err := (&Set{Variables: four, Ideal: ideal}).Decomposition(ctx)
		if err != nil {
			t.Fatal(err)
		}
		from3, err := d.FromDegree(ctx, 3)
		if err != nil {
			t.Fatal(err)
		}
		terms, termsFrom3 := slices.Collect(d.Terms()), slices.Collect(from3.Terms())
		if d.Len() != len(terms) {
			t.Errorf("Len is %d for %d terms", d.Len(), len(terms))
		}
		for _, m := range all {
			isStandard := !isMultiple(m, generators)
			_, located := d.Locate(m)
			if ideal.IsStandard(m) != isStandard || located != isStandard || termsHolding(terms, m) > 1 {
				t.Fatalf("%v lies in %d terms", m, termsHolding(terms, m))
			}
			if (termsHolding(termsFrom3, m) == 1) != (isStandard && four.Degree(m) >= 3) {
				t.Fatalf("from degree 3, %v lies in %d terms", m, termsHolding(termsFrom3, m))
			}
		}
	})
}

func TestSearchListsOneGrade(t *testing.T) {
	ctx, all := t.Context(), box()
	grading := Grading{{1, 1}, {1, 0}, {2, 2}, {3, 0}}
	seeded.Check(t, 100, func(t *rapid.T) {
		generators := drawGenerators(t)
		target := Grade{4, rapid.IntRange(0, 4).Draw(t, "weight")}
		var got, want []Monomial
		search := Search{Ideal: NewIdeal(len(four), generators...), Grading: grading, Poller: work.NewPoller(ctx)}
		search.Each(nil, []int{3, 2, 1, 0}, target, func(m Monomial) bool {
			got = append(got, m)
			return true
		})
		for _, m := range all {
			if slices.Equal(grading.Of(m), target) && !isMultiple(m, generators) {
				want = append(want, m)
			}
		}
		slices.SortFunc(got, Compare)
		slices.SortFunc(want, Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestNullsHaveWeight0AndLieInEveryRing(t *testing.T) {
	d := FromTerms(four, 4, []Term{{Ring: []int{0, 1, 3}}, {Ring: []int{0, 1}, Monomial: Of(2)}})
	if got := d.Nulls([]int{0, 1, 2, 3}); !slices.Equal(got, []int{1}) {
		t.Errorf("got %v", got)
	}
}

func TestPartsGatherACombinationByTerm(t *testing.T) {
	d := FromTerms(four, 4, []Term{{Ring: []int{0, 1}}, {Ring: []int{0, 1}, Monomial: Of(2)}})
	sum := Combination{{big.NewRat(2, 1), Of(0, 2)}, {big.NewRat(1, 3), Of(0)}, {big.NewRat(-1, 1), Of(2)}}
	if got := four.WriteParts(typeset.Text, d.Parts(sum)); got != "1/3*a1 + (2*a1 - 1)*a3" {
		t.Errorf("got %s", got)
	}
}

func TestACutOffSplitHasEachLowMonomialOnce(t *testing.T) {
	ctx, all := t.Context(), box()
	seeded.Check(t, 100, func(t *rapid.T) {
		generators, cutoff := drawGenerators(t), Cutoff(rapid.IntRange(3, 8).Draw(t, "cutoff"))
		set, _ := (&Set{Variables: four, Ideal: NewIdeal(len(four), generators...)}).UpTo(cutoff)
		d, err := set.Decomposition(ctx)
		if err != nil {
			t.Fatal(err)
		}
		terms := slices.Collect(d.Terms())
		for _, m := range all {
			holding := termsHolding(terms, m)
			if holding > 1 || four.Degree(m) <= cutoff.Degree() && (holding == 0) != isMultiple(m, generators) {
				t.Fatalf("%v lies in %d terms", m, holding)
			}
		}
		if slices.ContainsFunc(terms, func(term Term) bool { return four.Degree(term.Monomial) > cutoff.Degree() }) {
			t.Errorf("a term of %v lies above degree %d", terms, cutoff)
		}
	})
}

func TestTermsOfAreThoseOfTheWholeSplit(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 200, func(t *rapid.T) {
		ideal := NewIdeal(len(four), drawGenerators(t)...)
		var sum Combination
		for _, m := range rapid.SliceOfN(rapid.SampledFrom(box()[:150]), 1, 20).Draw(t, "monomials") {
			if ideal.IsStandard(m) {
				sum = append(sum, Multiple{big.NewRat(1, 1), m})
			}
		}
		splitting := (&Set{Variables: four, Ideal: ideal}).Splitting()
		some, someErr := splitting.TermsOf(ctx, sum)
		whole, wholeErr := splitting.Decomposition(ctx)
		if someErr != nil || wholeErr != nil {
			t.Fatal(someErr, wholeErr)
		}
		if got, want := fmt.Sprint(some.Parts(sum)), fmt.Sprint(whole.Parts(sum)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}
