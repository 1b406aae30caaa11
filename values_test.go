package nilform_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
	"github.com/nilform/nilform/transvectant"
)

type value interface {
	fmt.Stringer
	LaTeX() string
}

// values returns one value of each public type. Each differs for different sizes.
func values(t *testing.T, sizes ...int) []value {
	ctx := t.Context()
	a := must(boxproduct.Invariants(sizes...))
	m := must(boost.Compute(a, nil))
	d, steps := must(a.Decomposition(ctx)), must(a.Derive(ctx))
	g, _ := a.Generator("g1")
	f, series, blocks := must(g.Polynomial(ctx)), must(d.Series(ctx)), must(d.Blocks(ctx))
	return []value{
		f, slices.Collect(f.Terms())[0], poly.Coordinates(a.Triad().Size()),
		a.Preferred(), d, slices.Collect(d.Terms())[0], slices.Collect(a.Preferred().Forbidden())[0], blocks, blocks.Blocks()[0],
		stanley.Interval{Low: sizes[1], High: stanley.Infinity}, series, series.Denominator()[1], must(series.Dimensions(ctx, 3)),
		a.Triad(), a.Triad().M(), a.Triad().N().Field(),
		must(transvectant.NewSymbol(a.Triad(), f)), must(transvectant.Covariant(a.Triad(), f)),
		steps.Filtration(1)[0], steps.Filtration(1)[0].Cone(), a.Primes()[0],
		a, a.Order(), g, must(a.Express(ctx, f.Mul(f))), must(a.Relations(ctx))[0], must(a.MinimalBasis(ctx)), steps,
		m, m.Vectors()[len(m.Vectors())-1], must(m.NormalForm(ctx, 2, 2)),
	}
}

func TestValuesPrintAndCompare(t *testing.T) {
	same, other := values(t, 2, 3), values(t, 2, 4)
	for i, v := range values(t, 2, 3) {
		if !cmp.Equal(v, same[i]) || cmp.Equal(v, other[i]) || v.String() != same[i].String() || v.LaTeX() == "" {
			t.Errorf("%T: %v against %v", v, v, other[i])
		}
		zero := reflect.Zero(reflect.TypeOf(v)).Interface()
		if !cmp.Equal(zero, zero) || cmp.Equal(zero, v) || strings.Contains(fmt.Sprint(zero), "PANIC") {
			t.Errorf("the zero %T prints as %v", v, zero)
		}
	}
}

func TestStylesTellValuesApart(t *testing.T) {
	inner := must(boost.Compute(must(boxproduct.Invariants(3)), nil))
	rescaled, simplified := must(inner.WithStyle(boost.SL2)), must(inner.WithStyle(boost.Simplified))
	if inner.Generators()[1].Equal(rescaled.Generators()[1]) || !inner.Generators()[1].Equal(simplified.Generators()[1]) ||
		inner.Vectors()[1].Equal(simplified.Vectors()[1]) || inner.String() == rescaled.String() {
		t.Error("values of different styles are confused")
	}
}

func TestErrorKindsAreShared(t *testing.T) {
	_, err := must(boxproduct.Invariants(2)).Express(t.Context(), poly.Var(9))
	for _, kind := range []error{poly.ErrArgument, stanley.ErrArgument, sl2.ErrArgument, transvectant.ErrArgument, pmatrix.ErrArgument, boxproduct.ErrArgument} {
		if !errors.Is(err, kind) {
			t.Errorf("%v is not of every package's kind", err)
		}
	}
}

func TestFieldsSurviveJSONAndLaTeX(t *testing.T) {
	v := sl2.Field{{}, poly.MustParse("x1^2/3 - x2")}
	var back sl2.Field
	if err := json.Unmarshal(must(json.Marshal(v)), &back); err != nil || !back.Equal(v) || !v.Equal(must(poly.Names{}.ParseList(v.LaTeX()))) {
		t.Errorf("got %v, %v", back, err)
	}
}

func TestEveryValueHasJSON(t *testing.T) {
	other := values(t, 2, 4)
	for i, v := range values(t, 2, 3) {
		data, err := json.Marshal(v)
		if err != nil || string(data) == string(must(json.Marshal(other[i]))) {
			t.Errorf("%T gives %s, %v", v, data, err)
		}
		zero := reflect.New(reflect.TypeOf(v)).Elem()
		if zero.Kind() == reflect.Pointer {
			zero = reflect.New(zero.Type().Elem())
		}
		if _, err := json.Marshal(zero.Interface()); err != nil {
			t.Errorf("the zero %T gives %v", v, err)
		}
	}
}

func TestJSONHasTheFieldsOfTheCommand(t *testing.T) {
	ctx := t.Context()
	triad := must(sl2.FromMatrix(ctx, must(sl2.ParseMatrix("0 0; 1/2 0"))))
	a := must(boxproduct.Invariants(2))
	d := must(must(boost.Compute(a, nil)).Decomposition(ctx))
	for _, c := range []struct {
		value json.Marshaler
		want  string
	}{
		{triad.N(), `[["0","0"],["1/2","0"]]`},
		{a.Triad(), `{"blocks":[2]}`},
		{triad, `{"blocks":[2],"matrix":[["0","0"],["1/2","0"]],"basis":[["0","1"],["1/2","0"]]}`},
		{must(triad.InvariantDimensions(ctx, 1)), `[{"degree":0,"total":1,"by_weight":[1]},{"degree":1,"total":1,"by_weight":[0,1]}]`},
		{must(d.Series(ctx)), `{"series":"(z + t)/(1 - t*z)","numerator":"z + t","denominator":[{"degree":1,"weight":1,"power":1}]}`},
		{slices.Collect(d.Terms())[1], `{"ring":["a1"],"monomial":{},"vector":"v2"}`},
		{a, `{"blocks":[2],"order":["a1"],"generators":[{"name":"a1","definition":"x1","degree":1,"weight":1}],` +
			`"forbidden":[],"terms":[{"ring":["a1"],"monomial":{}}],"counts":{"generators":1,"forbidden":0,"terms":1}}`},
	} {
		if got := string(must(json.Marshal(c.value))); got != c.want {
			t.Errorf("%T gives %s, want %s", c.value, got, c.want)
		}
	}
}
