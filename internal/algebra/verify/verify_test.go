package verify

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// claim says that the generators are a basis for the blocks, with those monomials forbidden.
func claim(sizes []int, generators []string, forbidden ...monomial.Monomial) Claim {
	t := check.Must(sl2.New(sizes...))
	set := &monomial.Set{Ideal: monomial.NewIdeal(len(generators), forbidden...)}
	var symbols []transvectant.Symbol
	for v, text := range generators {
		f := check.Must(transvectant.NewSymbol(t, poly.MustParse(text)))
		symbols = append(symbols, f)
		set.Variables = append(set.Variables, monomial.Variable{Name: "a" + strconv.Itoa(v+1), Degree: f.Degree(), Weight: f.Weight()})
	}
	return Claim{
		Kernel: Invariants(t, nil), Space: graded.New(t, symbols), Variables: set.Variables, Decomposition: set.Decomposition,
		Expand: func(ctx context.Context, v int) (int, poly.Poly, error) {
			return Invariant(ctx, set.Variables[v].Name, symbols[v], t, t.NStar())
		},
	}
}

func wantFailure(t *testing.T, err error, cause string) {
	t.Helper()
	if !errors.Is(err, work.ErrVerification) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want %q", err, cause)
	}
}

var quadratic = []string{"x1", "x2^2 - 2 x1 x3"}

func TestEachCheckOfABasisCanFail(t *testing.T) {
	ctx := t.Context()
	if err := claim([]int{3}, quadratic).Check(ctx, 6); err != nil {
		t.Error(err)
	}
	wantFailure(t, claim([]int{3}, quadratic[:1]).Check(ctx, 2), "degree 2 and weight 0 have dimension 1 and 0 preferred")
	wantFailure(t, claim([]int{3}, append(quadratic, "x1^2")).Check(ctx, 2), "too little is forbidden")
	wantFailure(t, claim([]int{1, 1}, []string{"x1", "2 x1"}).Check(ctx, 1), "depends on other")
	// Only the series sees this one, which lies above the degree.
	wantFailure(t, claim([]int{3}, quadratic, monomial.Of(1, 1, 1)).Check(ctx, 2), "degree 6 and weight 0")

	doubled := claim([]int{3}, quadratic)
	doubled.Expand = claim([]int{3}, []string{"2 x1", quadratic[1]}).Expand
	wantFailure(t, doubled.Check(ctx, 1), "the expansion of a1 disagrees")

	negated := claim([]int{3}, quadratic)
	negated.Expand = claim([]int{3}, []string{"-x1", quadratic[1]}).Expand
	wantFailure(t, negated.Check(ctx, 1), "the expansion of a1 disagrees")

	// With no series to fall back on, the counts must see a weight above all that are listed.
	light := claim([]int{3}, quadratic[1:])
	light.Cutoff = 2
	wantFailure(t, light.Check(ctx, 2), "degree 1 and weight 2 have dimension 1 and 0 preferred")
}

func TestKernelsAreThoseOfTheGivenMatrix(t *testing.T) {
	triad := check.Must(sl2.New(4))
	f := check.Must(transvectant.NewSymbol(triad, poly.MustParse("x2^2 - 2 x1 x3")))
	_, _, err := Invariant(t.Context(), "a2", f, triad, triad.M())
	wantFailure(t, err, "a2: not an invariant")
	_, err = Equivariant("v1", triad.NStar().Field(), triad, triad.M())
	wantFailure(t, err, "v1: not an equivariant")
}

func TestComplementCanFail(t *testing.T) {
	triad := check.Must(sl2.New(2))
	complement := func(texts ...string) error {
		var fields []sl2.Field
		for _, text := range texts {
			fields = append(fields, check.Must(poly.Names{}.ParseList(text)))
		}
		return Complement(t.Context(), triad, nil, 2, fields)
	}
	// The forms of Bogdanov and of Takens.
	if err := errors.Join(complement("0, x1^2", "0, x1 x2"), complement("0, x1^2", "x1^2, 0")); err != nil {
		t.Error(err)
	}
	wantFailure(t, complement("0, x1^2", "0, x2^2"), "lies in the image of L_N")
	wantFailure(t, complement("0, x1^2"), "span 5 of 6 dimensions")
	if got := FieldCount(3, 2); got.Int64() != 18 {
		t.Errorf("there are %v quadratic fields in three coordinates", got)
	}
}

func TestMatricesCanFail(t *testing.T) {
	triad := check.Must(sl2.New(3, 2))
	n, m, h, nStar := triad.N(), triad.M(), triad.H(), triad.NStar()
	if err := Matrices(t.Context(), triad, n, m, h, nStar); err != nil {
		t.Error(err)
	}
	wantFailure(t, Matrices(t.Context(), triad, n, nStar, h, nStar), "not an sl2 triad")
	wantFailure(t, Matrices(t.Context(), triad, n, m, h, m), "not the transpose")
}
