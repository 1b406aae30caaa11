package boost_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
	"github.com/nilform/nilform/transvectant"
)

var (
	ctx    = context.Background()
	styles = []boost.Style{boost.Inner, boost.SL2, boost.Simplified}
)

func equivariants(sizes string, order ...string) *boost.Module {
	return check.Must(boost.Compute(check.Must(boxproduct.Invariants(check.Must(sl2.ParseSizes(sizes))...)), order))
}

func terms(m *boost.Module) int { return int(check.Must(m.Decomposition(ctx)).Count().Int64()) }

// drawModule draws blocks, coordinates and both orders, and sometimes moves.
func drawModule(t *rapid.T) *boost.Module {
	sizes := rapid.SampledFrom([][]int{{1}, {2}, {3}, {4}, {1, 2}, {2, 2}, {3, 1}, {2, 3}, {5}}).Draw(t, "sizes")
	a := check.Must(boxproduct.InvariantsOf(ctx, check.Triad(t, sizes)))
	a = check.Must(a.Reorder(ctx, rapid.Permutation(a.Order()).Draw(t, "factoring order")))
	m := check.Must(boost.Compute(a, rapid.Permutation(a.Order()).Draw(t, "boosting order")))
	if rapid.Bool().Draw(t, "moves") {
		return check.Must(m.Sanders(ctx))
	}
	return m
}

func TestCountsInDefaultOrder(t *testing.T) {
	for sizes, want := range map[string][3]int{ // vectors, terms, and terms after Sanders moves
		"2": {2, 2, 2}, "3": {3, 3, 3}, "4": {10, 11, 9}, "2 2": {6, 6, 6}, "2 3": {11, 14, 12}, "3 3": {14, 16, 12},
		"2 2 3": {25, 59, 51}, "3 4": {62, 236, 236}, "4 4": {192, 3304},
	} {
		m := equivariants(sizes)
		if err := m.Verify(ctx, 5); err != nil || len(m.Vectors()) != want[0] || terms(m) > want[1] {
			t.Errorf("%s: %d vectors and %d terms, want %v: %v", sizes, len(m.Vectors()), terms(m), want, err)
		}
		if want[2] == 0 {
			continue
		}
		moved := check.Must(m.Sanders(ctx))
		if err := moved.Verify(ctx, 7); err != nil || terms(moved) > want[2] || terms(check.Must(moved.Sanders(ctx))) != terms(moved) {
			t.Errorf("%s: %d terms after the moves, want %d: %v", sizes, terms(moved), want[2], err)
		}
	}
	for _, sizes := range []string{"2 3 4", "6", "7", "2 6", "1 1 3"} {
		if err := equivariants(sizes).Verify(ctx, 4); err != nil {
			t.Errorf("%s: %v", sizes, err)
		}
	}
}

func TestExample178InAllSixOrders(t *testing.T) {
	for order, want := range map[string]int{"a1 b1 g1": 14, "a1 g1 b1": 16, "g1 a1 b1": 19, "b1 a1 g1": 15, "b1 g1 a1": 18, "g1 b1 a1": 21} {
		if got := terms(equivariants("2 3", strings.Fields(order)...)); got != want {
			t.Errorf("order %s: got %d terms, want %d", order, got, want)
		}
	}
}

// spelled lists the terms with the vectors written out, and without the given nulls.
func spelled(m *boost.Module, nulls ...string) string {
	definitions := map[string]string{}
	for _, v := range m.Vectors() {
		definitions[v.Name()] = strings.ReplaceAll(v.Definition(), " ", "")
	}
	var list []string
	for term := range check.Must(m.Decomposition(ctx)).Terms() {
		ring := slices.DeleteFunc(term.Ring(), func(name string) bool { return slices.Contains(nulls, name) })
		list = append(list, strings.TrimPrefix(term.Monomial().String()+"*", "1*")+definitions[term.Vector()]+":"+strings.Join(ring, ""))
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func TestDecompositionsOfThePaper(t *testing.T) {
	const (
		both23 = `e2:a1b1 (g1,e2)^(1):a1b1 (b1,e2)^(1):a1b1 e5:a1b1 (g1,e5)^(1):a1b1 (b1,e5)^(1):a1b1
			(b1,e5)^(2):a1b1 g1*(b1,e5)^(2):a1b1 (a1*g1,e5)^(2):a1 (a1^2,e5)^(2):a1 `
		both4 = `e4:a1a2 (a1,e4)^(1):a1a2 (a3,e4)^(2):a1a2 (a1,e4)^(2):a1a2 (a3,e4)^(3):a1a2 (a1,e4)^(3):a1a2 (a2^2,e4)^(3):a2 `
	)
	for name, c := range map[string][2]string{
		"Example 17.7":  {spelled(equivariants("2")), "e2:a1 (a1,e2)^(1):a1"},
		"(1.2)":         {spelled(check.Must(equivariants("2").FromDegree(2))), "a1^2*e2:a1 a1*(a1,e2)^(1):a1"},
		"Example 17.8":  {spelled(equivariants("2 3"), "b2", "g2"), both23 + "g1*e2:a1b1 g1*e5:a1b1 (a1,e2)^(1):a1 (a1,e5)^(1):a1"},
		"(17.12)":       {spelled(check.Must(equivariants("2 3").Sanders(ctx)), "b2", "g2"), both23 + "(a1,e2)^(1):a1b1 (a1,e5)^(1):a1b1"},
		"Example 17.13": {spelled(equivariants("4"), "a4"), both4 + "a3*e4:a1a2 (a3,e4)^(1):a1a2 (a2,e4)^(1):a2 (a2,e4)^(2):a2"},
		"(17.15)":       {spelled(check.Must(equivariants("4").Sanders(ctx)), "a4"), both4 + "(a2,e4)^(1):a1a2 (a2,e4)^(2):a1a2"},
	} {
		if want := strings.Join(slices.Sorted(slices.Values(strings.Fields(c[1]))), " "); c[0] != want {
			t.Errorf("%s:\n got %s\nwant %s", name, c[0], want)
		}
	}
}

func TestIdentitiesOfSection17(t *testing.T) {
	type summand struct {
		coefficient    int64
		factor, vector string
	}
	for sizes, identities := range map[string][][]summand{
		"2 3": { // (17.14), and the same for the other block
			{{-1, "g1", "e2"}, {2, "b1", "(a1, e2)^(1)"}, {-1, "a1", "(b1, e2)^(1)"}},
			{{-2, "g1", "e5"}, {2, "b1", "(a1, e5)^(1)"}, {-1, "a1", "(b1, e5)^(1)"}},
		},
		"4": { // Example 17.13, with the scales of (4.10) and (17.3)
			{{-18, "a3", "e4"}, {3, "a1", "(a2, e4)^(1)"}, {-2, "a2", "(a1, e4)^(1)"}},
			{{-8, "", "(a3, e4)^(1)"}, {3, "a1", "(a2, e4)^(2)"}, {-1, "a2", "(a1, e4)^(2)"}},
		},
	} {
		m := equivariants(sizes)
		for _, identity := range identities {
			sum := make(sl2.Field, m.Algebra().Triad().Size())
			for _, s := range identity {
				v := m.Vectors()[slices.IndexFunc(m.Vectors(), func(v boost.Vector) bool { return v.Definition() == s.vector })]
				product := stanley.Monomial{v.Name(): 1, s.factor: min(1, len(s.factor))}
				sum = sum.Add(check.Must(m.Field(ctx, product)).Mul(poly.Int(s.coefficient)))
			}
			if !sum.IsZero() {
				t.Errorf("%v sums to %v", identity, sum)
			}
		}
	}
}

func TestVectorsAreTheirDefinitions(t *testing.T) {
	seeded.Check(t, 20, func(t *rapid.T) {
		m := drawModule(t)
		triad, scope := m.Algebra().Triad(), check.NewScope(m.Algebra().Triad())
		for _, g := range m.Generators() {
			scope.Define(g.Name(), check.Must(g.Polynomial(ctx)))
		}
		for _, v := range m.Vectors() {
			operand, row, s := "1", 0, 0
			if _, err := fmt.Sscanf(v.Definition(), "e%d", &row); err != nil {
				check.Must(fmt.Sscanf(v.Definition(), "(%s e%d)^(%d)", &operand, &row, &s))
			}
			if row != v.Row() || s != v.Strength() || !scope.Value(strings.TrimSuffix(operand, ",")).Equal(scope.Value(v.Operand().String())) {
				t.Fatalf("%v has the parts %v, %d and %d", v, v.Operand(), v.Row(), v.Strength())
			}
			if want := check.Must(transvectant.Vector(triad, scope.Value(strings.TrimSuffix(operand, ",")), row, s)); !check.Must(v.Field(ctx)).Equal(want) {
				t.Fatalf("%v is not %v", v, want)
			}
		}
	})
}

func TestEachStyleIsAComplementToTheImage(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		inner := drawModule(t)
		triad, degree := inner.Algebra().Triad(), rapid.IntRange(0, 3).Draw(t, "degree")
		if !triad.Basis().Equal(check.Must(sl2.New(triad.Sizes()...)).Basis()) && triad.Size() > 4 {
			degree = min(degree, 2)
		}
		all := check.Fields(triad.Size(), degree)
		var image []sl2.Field
		for _, v := range all {
			image = append(image, check.Must(triad.N().Lie(v)))
		}
		codimension := len(all) - check.Rank(image)
		for _, style := range styles {
			m := check.Must(inner.WithStyle(style))
			var basis []sl2.Field
			for product := range check.Must(m.Decomposition(ctx)).Monomials(degree) {
				v := check.Must(m.Field(ctx, product))
				kernel, isKernel := map[boost.Style]sl2.Matrix{boost.Inner: triad.NStar(), boost.SL2: triad.M()}[style]
				if basis = append(basis, v); isKernel && !check.Must(kernel.Lie(v)).IsZero() {
					t.Fatalf("%s: %v is outside the kernel", style, product)
				}
			}
			if len(basis) != codimension || check.Rank(slices.Concat(image, basis)) != len(all) {
				t.Fatalf("%s: %d fields are no complement of codimension %d", style, len(basis), codimension)
			}
		}
	})
}

func TestRandomModulesVerify(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		a := check.Must(boxproduct.Invariants(append(check.Sizes(t, 2, 3), rapid.IntRange(1, 4).Draw(t, "last"))...))
		a = check.Must(a.Reorder(ctx, rapid.Permutation(a.Order()).Draw(t, "factoring order")))
		m := check.Must(boost.Compute(a, rapid.Permutation(a.Order()).Draw(t, "boosting order")))
		m = check.Must(check.Must(m.WithStyle(rapid.SampledFrom(styles).Draw(t, "style"))).FromDegree(rapid.IntRange(0, 3).Draw(t, "from")))
		if err := m.Verify(ctx, 4); err != nil {
			t.Fatal(err)
		}
	})
}

func TestExpressReturnsTheCoefficients(t *testing.T) {
	seeded.Check(t, 60, func(t *rapid.T) {
		from := rapid.IntRange(0, 2).Draw(t, "from")
		m := check.Must(check.Must(drawModule(t).WithStyle(rapid.SampledFrom(styles).Draw(t, "style"))).FromDegree(from))
		v, want, got := make(sl2.Field, m.Algebra().Triad().Size()), map[string]string{}, map[string]string{}
		for degree := from; degree < 5; degree++ {
			product := rapid.SampledFrom(slices.Collect(check.Must(m.Decomposition(ctx)).Monomials(degree))).Draw(t, "monomial")
			c := big.NewRat(rapid.Int64Range(1, 999).Draw(t, "num"), rapid.Int64Range(-9, -1).Draw(t, "den"))
			v, want[product.String()] = v.Add(check.Must(m.Field(ctx, product)).Mul(poly.Const(c))), c.String()
		}
		for product, c := range check.Must(m.Express(ctx, v)).Terms() {
			got[product.String()] = c.String()
		}
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestExpressRefusesWhatIsNotInNormalForm(t *testing.T) {
	for _, c := range []struct {
		style       boost.Style
		field, want string
	}{
		{boost.Inner, "0, 0, x2^2", "image under X is (0, 0, 2*x1*x2)"},
		{boost.SL2, "x1^2, x1*x2, x1*x3 + x2^2", "image under X is (0, 0, 4*x1*x2)"},
		{boost.Simplified, "0, 0, x3^2", "image under X is (6*x1*x2, 0, 0)"},
		{boost.Simplified, "x1^2, 0, 0", "row 1 is x1^2"},
		{boost.Inner, "0, 0, x1", "below the minimum degree"},
		{boost.Inner, "0, x1^2", "2 components"},
		{boost.Simplified, "0, 0, x4^2", "beyond the last coordinate"},
	} {
		m := check.Must(check.Must(equivariants("3").WithStyle(c.style)).FromDegree(2))
		if _, err := m.Express(ctx, check.Must(poly.Names{}.ParseList(c.field))); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %s: got %v, want %q", c.style, c.field, err, c.want)
		}
	}
}

func TestNormalFormHasEachFieldOnce(t *testing.T) {
	seeded.Check(t, 15, func(t *rapid.T) {
		m := check.Must(drawModule(t).WithStyle(rapid.SampledFrom(styles).Draw(t, "style")))
		triad, form := m.Algebra().Triad(), check.Must(m.NormalForm(ctx, 2, 3))
		fields, dimensions := form.Fields(), check.Must(triad.EquivariantDimensions(ctx, 3))
		want := int(dimensions.Total(2).Int64() + dimensions.Total(3).Int64())
		if len(fields) != want || check.Rank(fields) != want {
			t.Fatalf("%d fields of rank %d, want %d", len(fields), check.Rank(fields), want)
		}
		scope, system := check.NewScope(triad), triad.N().Field()
		for i, name := range form.Coefficients() {
			scope.Define(name, poly.Int(int64(i+2)))
			system = system.Add(fields[i].Mul(poly.Int(int64(i + 2))))
		}
		for row, line := range strings.Split(form.String(), "\n") {
			if _, right, _ := strings.Cut(line, "="); !scope.Value(right).Equal(system[row]) {
				t.Fatalf("the equation %s is wrong", line)
			}
		}
	})
}

func TestShortestCanBeHadAgain(t *testing.T) {
	for sizes, target := range map[string]int{"1": 1, "4": 9, "2 3": 12, "3 3": 12, "2 2 3": 51, "2 4": 100} {
		short := check.Must(equivariants(sizes).Shortest(ctx, 0))
		again := check.Must(check.Must(boost.Compute(short.Algebra(), short.Order())).Sanders(ctx))
		same := check.Must(again.Decomposition(ctx)).Equal(check.Must(short.Decomposition(ctx)))
		if err := short.Verify(ctx, 6); err != nil || terms(short) > target || !same || !again.Equal(short) {
			t.Errorf("%s: %d terms, want at most %d: %v", sizes, terms(short), target, err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadInput(t *testing.T) {
	m := equivariants("2 3")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for i, c := range [][2]error{
		{errorOf(boost.Compute(nil, nil)), boxproduct.ErrArgument},
		{errorOf(boost.Compute(m.Algebra(), boost.Order{"v1"})), boxproduct.ErrOrder},
		{errorOf(m.WithStyle("outer")), boxproduct.ErrArgument},
		{errorOf(m.FromDegree(-1)), boxproduct.ErrArgument},
		{errorOf(m.NormalForm(ctx, 2, 1)), boxproduct.ErrArgument},
		{errorOf(m.NormalForm(boxproduct.WithLimits(ctx, boxproduct.Limits{PolynomialSize: 1000}), 2, 9)), boxproduct.ErrLimit},
		{errorOf(m.Field(ctx, stanley.Monomial{"a1": 1})), boxproduct.ErrArgument},
		{errorOf(m.Field(ctx, stanley.Monomial{"v1": 1, "v2": 1})), boxproduct.ErrArgument},
		{errorOf(m.Sanders(cancelled)), context.Canceled},
		{errorOf(boost.ComputeContext(boxproduct.WithLimits(ctx, boxproduct.Limits{Generators: 1}), m.Algebra(), nil)), boxproduct.ErrLimit},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func TestSharedBetweenGoroutines(t *testing.T) {
	m := equivariants("2 2 3")
	var wg sync.WaitGroup
	for _, style := range slices.Repeat(styles, 2) {
		wg.Add(1)
		go func() {
			defer wg.Done()
			styled := check.Must(check.Must(m.WithStyle(style)).FromDegree(2))
			err := errors.Join(m.Verify(ctx, 3), styled.Write(ctx, io.Discard, boxproduct.Output{Expand: true}), errorOf(m.Shortest(ctx, 20)))
			if err != nil {
				t.Error(err)
			}
		}()
	}
	wg.Wait()
}
