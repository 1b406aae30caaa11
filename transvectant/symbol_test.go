package transvectant_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// drawSymbol draws products, multiples and transvectants of the top coordinates.
func drawSymbol(t *rapid.T, triad sl2.Triad, depth int) transvectant.Symbol {
	if depth == 0 {
		block := rapid.IntRange(0, len(triad.Sizes())-1).Draw(t, "block")
		top := triad.InverseBasis().Field()[triad.Bottoms()[block]-triad.Sizes()[block]]
		return check.Must(transvectant.NewSymbol(triad, top))
	}
	f, g := drawSymbol(t, triad, depth-1), drawSymbol(t, triad, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		return check.Must(transvectant.Multiply(triad, transvectant.Factor{Symbol: f, Power: 1}, transvectant.Factor{Symbol: g, Power: 3 - depth + 1}))
	case 1:
		return check.Must(f.Scaled(big.NewRat(-2, 3)))
	}
	return check.Must(f.Internal(g, rapid.IntRange(0, min(f.Weight(), g.Weight())).Draw(t, "strength")))
}

func TestValuesAgreeWithExpansions(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 80, func(t *rapid.T) {
		triad := check.Triad(t, check.Sizes(t, 2, 3))
		f, depth := drawSymbol(t, triad, 2), rapid.IntRange(0, 3).Draw(t, "links")
		var point, whole []*big.Rat
		var integers []*big.Int
		var residues []uint64
		for range triad.Size() {
			n := rapid.Int64Range(0, 200).Draw(t, "numerator")
			point = append(point, big.NewRat(n-100, rapid.Int64Range(1, 4).Draw(t, "denominator")))
			whole, integers, residues = append(whole, big.NewRat(n, 1)), append(integers, big.NewInt(n)), append(residues, uint64(n))
		}
		expanded := check.Must(f.Polynomial(ctx))
		if got, want := check.Must(f.Evaluate(ctx, point...)), check.Must(expanded.Evaluate(point...)); got.Cmp(want) != 0 {
			t.Fatalf("%v is %v, want %v", f, got, want)
		}
		for range depth {
			expanded = triad.Y(expanded)
		}
		program := check.Must(transvectant.Compile(ctx, triad, transvectant.Link{Symbol: f, Depth: depth}))
		n := program.Integers(integers)[0]
		if got, want := new(big.Rat).Mul(new(big.Rat).SetInt(n), program.Scale(0)), check.Must(expanded.Evaluate(whole...)); got.Cmp(want) != 0 {
			t.Fatalf("Y^%d of %v is %v, want %v", depth, f, got, want)
		}
		if got := check.Must(program.Modulo(101))(residues)[0]; got != new(big.Int).Mod(n, big.NewInt(101)).Uint64() {
			t.Errorf("%v is %d modulo 101", n, got)
		}
	})
}

func TestASymbolIsMadeOfItsOperands(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 60, func(t *rapid.T) {
		left, right := check.Triad(t, check.Sizes(t, 1, 3)), check.Triad(t, check.Sizes(t, 1, 3))
		f := check.Must(drawSymbol(t, left, 0).External(drawSymbol(t, right, 2), 0)).Operands()[1]
		var again transvectant.Symbol
		switch operands := f.Operands(); f.Kind() {
		case transvectant.Leaf:
			again = check.Must(transvectant.NewSymbol(f.Triad(), check.Must(f.Polynomial(ctx))))
		case transvectant.Product:
			again = check.Must(transvectant.Multiply(f.Triad(), f.Factors()...))
		case transvectant.Transvectant:
			again = check.Must(operands[0].Internal(operands[1], f.Strength()))
		}
		got, want := check.Must(again.Polynomial(ctx)).Scale(f.Scale()), check.Must(f.Polynomial(ctx))
		if !got.Equal(want) || sl2.DirectSum(left, right).CheckInvariant(want) != nil {
			t.Errorf("%v is %v, and its operands give %v", f, want, got)
		}
	})
}

func TestNamesBelongToTheVerySymbol(t *testing.T) {
	triad := check.Must(sl2.New(3))
	f, twin := check.Must(transvectant.NewSymbol(triad, poly.Var(1))), check.Must(transvectant.NewSymbol(triad, poly.Var(1)))
	names := check.Must(transvectant.NewNames(map[string]transvectant.Symbol{"a1": f})).WithCoordinates(check.Must(poly.NewNames("p", "q", "r")))
	g := check.Must(check.Must(f.Mul(f)).Internal(twin, 1))
	if text, latex := names.Format(g), names.FormatLaTeX(g); text != "(a1^2, p)^(1)" || !strings.Contains(latex, `\alpha_{1}^{2}`) {
		t.Errorf("got %s and %s", text, latex)
	}
}

func TestHighPowersAreQuickOrRefused(t *testing.T) {
	triad := check.Must(sl2.New(2))
	x := check.Must(transvectant.NewSymbol(triad, poly.MustParse("x1^999")))
	f := check.Must(transvectant.Multiply(triad, transvectant.Factor{Symbol: x, Power: 1_000_000_001}))
	if got := check.Must(f.Evaluate(t.Context(), big.NewRat(-1, 1), new(big.Rat))); got.RatString() != "-1" {
		t.Errorf("got %v", got)
	}
	_, long := f.Evaluate(t.Context(), big.NewRat(3, 1), new(big.Rat))
	_, strong := check.Must(f.Internal(f, 1_000_000)).Evaluate(t.Context(), big.NewRat(1, 1), new(big.Rat))
	_, high := transvectant.Multiply(triad, transvectant.Factor{Symbol: f, Power: math.MaxInt / 3})
	for _, err := range []error{long, strong, high} {
		if !errors.Is(err, transvectant.ErrLimit) {
			t.Errorf("got %v", err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadArgumentsForSymbols(t *testing.T) {
	ctx, triad, other := t.Context(), check.Must(sl2.New(2)), check.Must(sl2.New(3, 2))
	f := check.Must(transvectant.NewSymbol(triad, poly.Var(1)))
	for name, err := range map[string]error{
		"short point":    errorOf(f.Evaluate(ctx, new(big.Rat))),
		"nil entry":      errorOf(f.Evaluate(ctx, new(big.Rat), nil)),
		"scale 0":        errorOf(f.Scaled(new(big.Rat))),
		"negative power": errorOf(transvectant.Multiply(triad, transvectant.Factor{Symbol: f, Power: -1})),
		"other triad":    errorOf(transvectant.Compile(ctx, other, transvectant.Link{Symbol: f})),
		"negative depth": errorOf(transvectant.Compile(ctx, triad, transvectant.Link{Symbol: f, Depth: -1})),
		"no prime":       errorOf(check.Must(transvectant.Compile(ctx, triad)).Modulo(91)),
		"other blocks":   errorOf(transvectant.Carry(other, 0, f)),
		"skips all":      errorOf(transvectant.Carry(other, 2, f)),
		"two names":      errorOf(transvectant.NewNames(map[string]transvectant.Symbol{"f": f, "g": f})),
		"not a name":     errorOf(transvectant.NewNames(map[string]transvectant.Symbol{`\input`: f})),
	} {
		if !errors.Is(err, transvectant.ErrArgument) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
