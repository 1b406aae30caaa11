package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// drawInteger draws half its numbers from beside a power of two at which the
// representation or the method changes.
func drawInteger(t *rapid.T) *big.Int {
	n := big.NewInt(rapid.Int64Range(-9, 9).Draw(t, "small"))
	if rapid.Bool().Draw(t, "edge") {
		bits := rapid.SampledFrom([]uint{31, 32, 61, 62, 63, 64, 65, 125, 126, 127, 128, 200}).Draw(t, "bits")
		n.Add(n, new(big.Int).Lsh(big.NewInt(rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign")), bits))
	}
	return n
}

func drawPoly(t *rapid.T) Poly {
	variables := rapid.SampledFrom([]int{1, 2, 3, 8, 9, 17}).Draw(t, "variables")
	exponents := rapid.IntRange(0, 2)
	if rapid.IntRange(0, 3).Draw(t, "wide") == 0 {
		exponents = rapid.SampledFrom([]int{0, 0, 0, 1, 127, 128, 255, 256, 65535, 65536, 1<<29 - 1})
	}
	long := rapid.Bool().Draw(t, "long")
	terms := make([]Term, rapid.IntRange(0, 7).Draw(t, "terms"))
	for i := range terms {
		c := big.NewRat(rapid.Int64Range(-9, 9).Draw(t, "num"), rapid.Int64Range(1, 4).Draw(t, "den"))
		if long {
			c.SetInt(drawInteger(t))
		}
		terms[i] = Term{c, rapid.SliceOfN(exponents, variables, variables).Draw(t, "exponents")}
	}
	p, err := FromTerms(terms...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A table is a polynomial kept in the plainest way, to check Poly against.
type table map[[17]int]*big.Rat

func (m table) add(exponents [17]int, c *big.Rat) {
	sum := new(big.Rat).Set(c)
	if old := m[exponents]; old != nil {
		sum.Add(sum, old)
	}
	if m[exponents] = sum; sum.Sign() == 0 {
		delete(m, exponents)
	}
}

func tabulate(summands ...Poly) table {
	m := table{}
	for _, p := range summands {
		for term := range p.Terms() {
			var exponents [17]int
			copy(exponents[:], term.Exponents)
			m.add(exponents, term.Coefficient)
		}
	}
	return m
}

func schoolbook(p, q Poly) table {
	m, right := table{}, tabulate(q)
	for x, c := range tabulate(p) {
		for y, d := range right {
			for v := range y {
				y[v] += x[v]
			}
			m.add(y, new(big.Rat).Mul(c, d))
		}
	}
	return m
}

const testField = modp.First

// checkBounds checks what a Poly records about its terms, on which the choice of
// methods relies, and that they fall and are primitive.
func checkBounds(t rapid.TB, p Poly) {
	t.Helper()
	if p.IsZero() {
		return
	}
	got, want := p.terms, *p.terms
	want.measured()
	if got.first != want.first || got.variables != want.variables || got.bits != want.bits || got.degree < p.Degree() {
		t.Fatalf("the bounds of %v are wrong", p)
	}
	var content integer
	for i := range got.len() {
		if got.coefficient(i).isZero() || i > 0 && compareMonomials(got.monomial(i-1), got.monomial(i)) <= 0 {
			t.Fatalf("term %d is 0 or out of order", i)
		}
		if content != one {
			content = gcd(content, got.coefficient(i))
		}
	}
	if content != one || got.coefficient(0).isNegative() {
		t.Fatalf("the terms of %v are not normal", p)
	}
}

func checkAgainst(t rapid.TB, got Poly, want table) {
	t.Helper()
	checkBounds(t, got)
	if got.Len() != len(want) || !cmp.Equal(tabulate(got), want, cmp.Comparer(func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })) {
		t.Fatalf("got %v, want %v", got, want)
	}
	if !slices.IsSortedFunc(slices.Collect(got.Terms()), func(a, b Term) int { return slices.Compare(b.Exponents, a.Exponents) }) {
		t.Fatalf("%v is out of order", got)
	}
	content := new(big.Int)
	for term := range got.PrimitivePart().Terms() {
		content.GCD(nil, nil, content, term.Coefficient.Num())
	}
	if !got.IsZero() && content.Cmp(big.NewInt(1)) != 0 || !got.PrimitivePart().Scale(got.Content()).Equal(got) {
		t.Fatalf("%v has the wrong content %v", got, got.Content())
	}
}

func TestIntegersAgreeWithBig(t *testing.T) {
	seeded.Check(t, 5000, func(t *rapid.T) {
		x, y := drawInteger(t), drawInteger(t)
		a, b := fromBig(x), fromBig(y)
		check := func(name string, got integer, want *big.Int) {
			if got.toBig().Cmp(want) != 0 || (got.large != nil) != (want.BitLen() > wordBits) {
				t.Fatalf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
			}
		}
		check("add", a.add(b), new(big.Int).Add(x, y))
		check("mul", a.mul(b), new(big.Int).Mul(x, y))
		check("gcd", gcd(a, b), new(big.Int).GCD(nil, nil, x, y))
		if y.Sign() != 0 {
			check("quo", a.mul(b).quo(b), x)
		}
	})
}

func TestArithmeticAgreesWithSchoolbook(t *testing.T) {
	seeded.Check(t, 1500, func(t *rapid.T) {
		p, q, r := drawPoly(t), drawPoly(t), drawPoly(t)
		checkAgainst(t, Sum(p, q, r), tabulate(p, q, r))
		checkAgainst(t, p.Mul(q), schoolbook(p, q))
		dot, err := Dot(context.Background(), []Poly{p, r}, []Poly{q.Shift(3).Derivative(4), q})
		if want := p.Mul(q.Shift(3).Derivative(4)).Add(r.Mul(q)); err != nil || !dot.Equal(want) {
			t.Fatalf("Dot gave %v, %v; want %v", dot, err, want)
		}
	})
}

func TestRingAxioms(t *testing.T) {
	seeded.Check(t, 400, func(t *rapid.T) {
		p, q, r := drawPoly(t), drawPoly(t), drawPoly(t)
		v := rapid.IntRange(1, 3).Draw(t, "variable")
		square, _ := p.Pow(2)
		for name, sides := range map[string][2]Poly{
			"commutative":  {p.Mul(q), q.Mul(p)},
			"associative":  {p.Mul(q).Mul(r), p.Mul(q.Mul(r))},
			"distributive": {p.Mul(q.Add(r)), p.Mul(q).Add(p.Mul(r))},
			"inverse":      {p.Add(q).Sub(q), p},
			"unit":         {p.Mul(Int(1)).Add(Poly{}), p},
			"square":       {square, p.Mul(p)},
			"Leibniz":      {p.Mul(q).Derivative(v), p.Derivative(v).Mul(q).Add(p.Mul(q.Derivative(v)))},
			"shift":        {p.Mul(q).Shift(v).Derivative(v + 1), p.Mul(q).Derivative(1).Shift(v)},
			"along": {p.DerivativeAlong([]Poly{q, Var(9).Neg(), Var(v)}),
				Sum(q.Mul(p.Derivative(1)), Var(9).Mul(p.Derivative(2)).Neg(), Var(v).Mul(p.Derivative(3)))},
		} {
			if !sides[0].Equal(sides[1]) {
				t.Fatalf("%s: %v != %v", name, sides[0], sides[1])
			}
		}
		if p.Equal(p.Add(Var(v))) {
			t.Fatalf("%v equals itself plus x%d", p, v)
		}
	})
}

// The sums of products cross from words to math/big as the coefficient grows.
func TestProductsAtTheWordBoundary(t *testing.T) {
	for bits := 57; bits <= 66; bits++ {
		// Short factors are summed as rows, long ones in dense or sparse chunks.
		for _, shape := range []string{"x1+x1^2+x1^3", "(1+x1)(1+x1^2)(1+x1^4)(1+x1^8)(1+x1^16)(1+x1^32)x1", "(1+x1)(1+x2^9)(1+x3)(1+x4^9)(1+x5)(1+x9)x1"} {
			p := MustParse(fmt.Sprintf("(2^%d-1)*(%s) + 1", bits, shape))
			for _, q := range []Poly{p, Int(2).Sub(p), MustParse("2^50*(" + shape + ") - 1")} {
				checkAgainst(t, p.Mul(q), schoolbook(p, q))
			}
		}
	}
}

func TestLargeProductsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	point := []*big.Rat{big.NewRat(2, 1), big.NewRat(-3, 1), big.NewRat(5, 1), big.NewRat(7, 1), big.NewRat(-11, 1)}
	value := func(p Poly) *big.Rat {
		v, err := p.Evaluate(point...)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	for _, factors := range [][2]string{
		{"(1+x1-x2+x3+x4)^12", "(1+x1+x2+x3-x4)^12+1"},
		{"(1+x1+x2+2x3^2+3x4^3+5x5^5)^6", "(1+x5-x4+2x3^2+3x2^3+5x1^5)^6"},
		{"(1+10^9x1+x2+x3^9+x4^9)^9", "(1+x1-10^9x2+x3^9+x4^9)^9"},
	} {
		f, g := MustParse(factors[0]), MustParse(factors[1])
		runtime.GOMAXPROCS(1)
		serial := f.Mul(g)
		runtime.GOMAXPROCS(4)
		if !f.Mul(g).Equal(serial) || value(serial).Cmp(new(big.Rat).Mul(value(f), value(g))) != 0 {
			t.Errorf("wrong product of %v", factors)
		}
	}
}

func TestSubstituteAndEvaluate(t *testing.T) {
	p := MustParse("x1^3*x2 - x2^2/2 + x3 + 4")
	got, err := p.Substitute(Var(2), MustParse("x1+1"))
	if want := MustParse("x2^3*(x1+1) - (x1+1)^2/2 + x3 + 4"); err != nil || !got.Equal(want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	if v, err := p.Evaluate(big.NewRat(2, 1), big.NewRat(3, 1), big.NewRat(1, 4)); err != nil || v.RatString() != "95/4" {
		t.Errorf("got %v, %v; want 95/4", v, err)
	}
	if _, err := p.Evaluate(big.NewRat(2, 1)); !errors.Is(err, ErrArgument) {
		t.Errorf("a short point gave %v", err)
	}
}

func TestNothingWrapsRound(t *testing.T) {
	p := Var(1).Mul(Var(2))
	for degree := 2; degree <= MaxDegree/2; degree *= 2 {
		if p = p.Mul(p); p.String() != fmt.Sprintf("x1^%d*x2^%[1]d", degree) {
			t.Fatalf("got %v, want degree %d in each", p, degree)
		}
	}
	if _, err := p.MulContext(t.Context(), p); !errors.Is(err, ErrLimit) {
		t.Errorf("MulContext past MaxDegree gave %v", err)
	}
	if _, err := p.Pow(4); !errors.Is(err, ErrLimit) {
		t.Errorf("Pow past MaxDegree gave %v", err)
	}
	if got := p.Add(Var(3)).Sub(p).Mul(p).Degree(); got != p.Degree()+1 {
		t.Errorf("after cancellation the degree is %d", got)
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	p := MustParse("(1+x1+x2+x3)^6")
	small := work.WithLimits(t.Context(), work.Limits{PolynomialSize: 100})
	for _, q := range []Poly{p, p.Shift(3)} {
		if _, err := p.MulContext(small, q); !errors.Is(err, ErrLimit) {
			t.Errorf("got %v, want ErrLimit", err)
		}
	}
	if _, err := p.Pow(1000000); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v, want ErrLimit", err)
	}
	if _, err := p.Pow(-1); !errors.Is(err, ErrArgument) {
		t.Errorf("got %v, want ErrArgument", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.PowContext(cancelled, 3); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func BenchmarkMul(b *testing.B) {
	for _, c := range [][3]string{
		{"dense", "(1+x1+x2+x3+x4)^20", "(1+x1+x2+x3+x4)^20+1"},
		{"sparse", "(1+x1+x2+2x3^2+3x4^3+5x5^5)^12", "(1+x5+x4+2x3^2+3x2^3+5x1^5)^12"},
	} {
		b.Run(c[0], func(b *testing.B) {
			f, g := MustParse(c[1]), MustParse(c[2])
			for b.Loop() {
				f.Mul(g)
			}
		})
	}
}
