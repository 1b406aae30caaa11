package poly

import (
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func TestPartsAgreeWithTerms(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		p, degree := drawPoly(t), rapid.IntRange(-1, 9).Draw(t, "degree")
		var equal, upTo []Term
		inSecond := min(p.Len()-1, 0)
		for term := range p.Terms() {
			if got := p.Coefficient(append(term.Exponents, 0)...); got.Cmp(term.Coefficient) != 0 {
				t.Fatalf("%v has the coefficient %v in %v", term, got, p)
			}
			termDegree := must(FromTerms(term)).Degree()
			if termDegree == degree {
				equal = append(equal, term)
			}
			if termDegree <= degree {
				upTo = append(upTo, term)
			}
			inSecond = max(inSecond, append(term.Exponents, 0, 0)[1])
		}
		checkAgainst(t, p.HomogeneousPart(degree), tabulate(must(FromTerms(equal...))))
		checkAgainst(t, p.Truncate(degree), tabulate(must(FromTerms(upTo...))))
		if p.DegreeIn(2) != inSecond {
			t.Fatalf("%v has degree %d in x2", p, p.DegreeIn(2))
		}
	})
}

func TestAbsentTermsHaveCoefficientZero(t *testing.T) {
	p := MustParse("x1 + x2^2")
	for _, exponents := range [][]int{nil, {0, 256}, {0, 1}, {2, -256}, {1, 0, 0, 0, 0, 0, 0, 0, 0, 1}} {
		if c := p.Coefficient(exponents...); c.Sign() != 0 {
			t.Errorf("%v has the coefficient %v", exponents, c)
		}
	}
}

func TestNamesSurviveJSON(t *testing.T) {
	for want, names := range map[string]Names{"null": {}, "[]": must(NewNames()), `["u","theta"]`: must(NewNames("u", "theta"))} {
		text := must(json.Marshal(names))
		var back Names
		if err := json.Unmarshal(text, &back); err != nil || string(text) != want || !back.Equal(names) {
			t.Errorf("%v gave %s and then %v, %v", names, text, back, err)
		}
	}
	if err := json.Unmarshal([]byte(`["u","u"]`), new(Names)); !errors.Is(err, ErrArgument) {
		t.Errorf("a repeated name gave %v", err)
	}
}

func TestCollectedTermsAddUpToThePolynomial(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		p, n := drawPoly(t), rapid.IntRange(0, 12).Draw(t, "variables")
		var sum Poly
		var before []int
		var slabs []Poly
		for power, c := range p.CollectIn(n + 1) {
			if slabs = append(slabs, c.Mul(must(Var(n+1).Pow(power)))); c.DegreeIn(n+1) != 0 {
				t.Fatalf("the coefficient %v of power %d holds x%d", c, power, n+1)
			}
		}
		if !Sum(slabs...).Equal(p) {
			t.Fatalf("%v has the parts %v in x%d", p, slabs, n+1)
		}
		for exponents, c := range p.Collect(n) {
			if len(exponents) != n || c.IsZero() || before != nil && slices.Compare(before, exponents) <= 0 {
				t.Fatalf("%v gives %v with %v after %v", p, exponents, c, before)
			}
			monomial, _ := FromTerms(Term{big.NewRat(1, 1), exponents})
			sum, before = sum.Add(monomial.Mul(c.Shift(n))), exponents
		}
		if !sum.Equal(p) {
			t.Fatalf("the parts of %v in %d variables add up to %v", p, n, sum)
		}
	})
}
