package report

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
	"github.com/nilform/nilform/transvectant"
)

// quadratic is block 3, with a2^2 forbidden. That is false, and this package cannot tell.
func quadratic() (*Algebra, Decomposition) {
	t := check.Must(sl2.New(3))
	a1 := check.Must(transvectant.NewSymbol(t, poly.Var(1)))
	a2 := check.Must(a1.Internal(a1, 2))
	set := check.Must(stanley.NewSet([]stanley.Variable{{Name: "a1", Degree: 1, Weight: 2}, {Name: "a2", Degree: 2}}, stanley.Monomial{"a2": 2}))
	names := check.Must(transvectant.NewNames(map[string]transvectant.Symbol{"a1": a1, "a2": a2}))
	return &Algebra{Triad: t, Set: opaque.Open(set), Symbols: []transvectant.Symbol{a1, a2}, Names: names},
		Decomposition{Terms: set.Decomposition, Inputs: []int{0, 1}}
}

func written(ctx context.Context, o Options[string], subject Subject, content Content) (string, error) {
	var b strings.Builder
	err := Write(ctx, &b, o, subject, content)
	return b.String(), err
}

func TestAReportWritesWhatItIsGiven(t *testing.T) {
	a, content := quadratic()
	text := check.Must(written(t.Context(), Options[string]{SuppressNulls: true}, a, content))
	for _, want := range []string{"2 generators, 1 forbidden monomial, 2 terms.", "(a1, a1)^(2)", "I = R[[a1]]*(1 + a2)"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
}

func TestAnExpressionListsTheNamesThatItNeeds(t *testing.T) {
	a, _ := quadratic()
	for v, want := range []int{1, 2} {
		e := &Expression{Subject: a, Sum: monomial.Combination{{Coefficient: big.NewRat(1, 1), Monomial: monomial.Of(v)}}}
		if text := check.Must(written(t.Context(), Options[string]{Format: "json"}, a, e)); strings.Count(text, `"definition"`) != want {
			t.Errorf("want %d definitions in\n%s", want, text)
		}
	}
}

func TestNothingIsWrittenBeforeARefusal(t *testing.T) {
	a, content := quadratic()
	content.Relations = func(context.Context) ([]Relation, error) { return nil, work.ErrLimit }
	for _, c := range []struct {
		options Options[string]
		want    error
	}{
		{Options[string]{Relations: true}, work.ErrLimit},
		{Options[string]{Format: "sympy", Summary: true}, ErrOutput},
		{Options[string]{Coordinates: check.Must(poly.NewNames("x", "a2", "z"))}, ErrOutput},
	} {
		if text, err := written(t.Context(), c.options, a, content); !errors.Is(err, c.want) || text != "" {
			t.Errorf("%+v: got %v after %q", c.options, err, text)
		}
	}
}
