package resonance_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/resonance"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

// An eigenvalue has the coefficients of 1, i and i*w.
type eigenvalue [3]int

// A sample is a linear part, with what is needed to check results by brute force.
type sample struct {
	triad       sl2.Triad
	eigenvalues resonance.Eigenvalues
	diagonal    []eigenvalue // of S
}

// drawSample draws up to 6 coordinates. If it is real, each block has its conjugate.
func drawSample(t *rapid.T, isReal bool) (s sample) {
	var sizes []int
	var list []string
	add := func(size int, e eigenvalue) {
		sizes, list = append(sizes, size), append(list, fmt.Sprintf("%d%+d*i%+d*i*w", e[0], e[1], e[2]))
		s.diagonal = append(s.diagonal, slices.Repeat([]eigenvalue{e}, size)...)
	}
	units := rapid.SampledFrom([][]int{{0}, {1}, {1}, {0, 1}, {1, 2}}).Draw(t, "units")
	for range rapid.IntRange(2, 5).Draw(t, "blocks") {
		size := rapid.SampledFrom([]int{1, 2, 1, 2, 3, 4}).Draw(t, "size")
		var e eigenvalue
		for _, u := range units {
			e[u] = rapid.SampledFrom([]int{1, -1, 0, -2, 2, -1, 3}).Draw(t, "coefficient")
		}
		conjugate := eigenvalue{e[0], -e[1], -e[2]}
		switch room := 6 - len(s.diagonal); {
		case isReal && conjugate != e && room >= 2:
			add(min(size, room/2), e)
			add(min(size, room/2), conjugate)
		case (!isReal || conjugate == e) && room >= 1:
			add(min(size, room), e)
		}
	}
	s.triad, s.eigenvalues = must(sl2.New(sizes...)), must(resonance.ParseEigenvalues(strings.Join(list, ", ")))
	return s
}

// grade returns the eigenvalues of a monomial under S and H.
func (s sample) grade(exponents []int) (charge eigenvalue, weight int) {
	weights := s.triad.Weights()
	for x, power := range exponents {
		for u := range charge {
			charge[u] += power * s.diagonal[x][u]
		}
		weight += power * weights[x]
	}
	return charge, weight
}

// chains counts the resonant monomials of a degree that have the weight 0 or 1 in a row with
// the given eigenvalue and weight. Each chain of sl2 has one such element.
func (s sample) chains(degree int, row eigenvalue, rowWeight int) (count int) {
	for _, m := range check.Monomials(s.triad.Size(), degree) {
		charge, weight := s.grade(slices.Collect(m.Terms())[0].Exponents)
		if charge == row && (weight-rowWeight == 0 || weight-rowWeight == 1) {
			count++
		}
	}
	return count
}

func (s sample) hasCharge(f poly.Poly, want eigenvalue) bool {
	return !slices.ContainsFunc(slices.Collect(f.Terms()), func(t poly.Term) bool {
		charge, _ := s.grade(t.Exponents)
		return charge != want
	})
}

// checkFields checks that the fields are a basis of those of a degree in a style.
func (s sample) checkFields(t *rapid.T, style boost.Style, degree int, fields []sl2.Field) {
	want := 0
	for row, weight := range s.triad.Weights() {
		want += s.chains(degree, s.diagonal[row], weight)
	}
	if len(fields) != want || check.Rank(fields) != want {
		t.Fatalf("degree %d has %d fields of rank %d, want %d", degree, len(fields), check.Rank(fields), want)
	}
	for _, v := range fields {
		for row, f := range v {
			if !s.hasCharge(f, s.diagonal[row]) {
				t.Fatalf("%v does not commute with S", v)
			}
		}
		if !must(style.Split(context.Background(), s.triad, v)).Normal.Equal(v) {
			t.Fatalf("%v is not in the %s style", v, style)
		}
	}
}

func drawOrder(t *rapid.T, names boxproduct.Order) boxproduct.Order {
	if len(names) == 0 || rapid.Bool().Draw(t, "default order") {
		return nil
	}
	return rapid.Permutation(names).Draw(t, "order")
}

func (s sample) drawAlgebra(t *rapid.T) *resonance.Algebra {
	ctx := context.Background()
	n := must(boxproduct.InvariantsOf(ctx, s.triad))
	n = must(n.Reorder(ctx, drawOrder(t, n.Order())))
	a := must(resonance.Invariants(ctx, n, s.eigenvalues, nil))
	return must(a.Reorder(ctx, drawOrder(t, a.Order())))
}

var styles = []boost.Style{boost.Inner, boost.SL2, boost.Simplified}

func TestInvariantsAreABasis(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		ctx, s := context.Background(), drawSample(t, rapid.Bool().Draw(t, "real"))
		a := s.drawAlgebra(t)
		d := must(a.Decomposition(ctx))
		for degree := range 7 {
			var basis []sl2.Field
			for m := range d.Monomials(degree) {
				f := must(a.Polynomial(ctx, m))
				if !s.triad.X(f).IsZero() || !s.hasCharge(f, eigenvalue{}) || f.Degree() != degree {
					t.Fatalf("%v is no invariant of degree %d", m, degree)
				}
				basis = append(basis, sl2.Field{f})
			}
			if want := s.chains(degree, eigenvalue{}, 0); len(basis) != want || check.Rank(basis) != want {
				t.Fatalf("degree %d has %d monomials of rank %d, want %d", degree, len(basis), check.Rank(basis), want)
			}
		}
		if err := a.Verify(ctx, 10); err != nil {
			t.Fatal(err)
		}
	})
}

// checkExpression checks that e is one monomial.
func checkExpression(t *rapid.T, e boxproduct.Expression, want stanley.Monomial) {
	count, isRight := 0, false
	for m, c := range e.Terms() {
		count++
		isRight = m.Equal(want) && c.Cmp(big.NewRat(1, 1)) == 0
	}
	if count != 1 || !isRight {
		t.Fatalf("%v is expressed as %v", want, e)
	}
}

func TestEquivariantsAreABasis(t *testing.T) {
	seeded.Check(t, 80, func(t *rapid.T) {
		ctx, s := context.Background(), drawSample(t, rapid.Bool().Draw(t, "real"))
		a := s.drawAlgebra(t)
		m := must(must(a.Equivariants(ctx, drawOrder(t, a.Order()))).WithStyle(rapid.SampledFrom(styles).Draw(t, "style")))
		switch refinement := rapid.IntRange(0, 3).Draw(t, "refinement"); {
		case len(m.Vectors()) > 100: // for which the moves take seconds
		case refinement == 1:
			m = must(m.Sanders(ctx))
		case refinement == 2:
			m = must(m.Shortest(ctx, 8))
		}
		d := must(m.Decomposition(ctx))
		for degree := range 5 {
			var fields []sl2.Field
			for product := range d.Monomials(degree) {
				fields = append(fields, must(m.Field(ctx, product)))
				if len(fields) == 1 {
					checkExpression(t, must(m.Express(ctx, fields[0])), product)
				}
			}
			s.checkFields(t, m.Style(), degree, fields)
		}
		if err := m.Verify(ctx, 2); err != nil {
			t.Fatal(err)
		}
	})
}

// The series comes from the decomposition, and the table from counting weights.
func TestSeriesAgreeWithCountsInHighDegrees(t *testing.T) {
	const degree = 24
	table := func(write func(*strings.Builder, boxproduct.Output) error) string {
		var b strings.Builder
		if err := write(&b, boxproduct.Output{}); err != nil {
			t.Fatal(err)
		}
		_, rows, _ := strings.Cut(b.String(), "\nDimensions")
		return rows
	}
	seeded.Check(t, 40, func(t *rapid.T) {
		ctx, s := context.Background(), drawSample(t, rapid.Bool().Draw(t, "real"))
		m := must(s.drawAlgebra(t).Equivariants(ctx, nil))
		summed := table(func(b *strings.Builder, out boxproduct.Output) error { return m.WriteSeries(ctx, b, degree, out) })
		counted := table(func(b *strings.Builder, out boxproduct.Output) error {
			return resonance.WriteEquivariantDimensions(ctx, b, s.triad, s.eigenvalues, 0, degree, out)
		})
		if summed != counted || summed == "" {
			t.Fatalf("the series gives%s\nand counting gives%s", summed, counted)
		}
	})
}

func sortedMonomials(d stanley.Decomposition, degree int) (list []string) {
	for m := range d.Monomials(degree) {
		list = append(list, m.String())
	}
	slices.Sort(list)
	return list
}

func TestACutoffKeepsTheBasisAndItsNames(t *testing.T) {
	seeded.Check(t, 60, func(t *rapid.T) {
		ctx, s, cutoff := context.Background(), drawSample(t, rapid.Bool().Draw(t, "real")), rapid.IntRange(1, 6).Draw(t, "cutoff")
		module := func(n *boxproduct.Algebra) *resonance.Module {
			return must(must(resonance.Invariants(ctx, n, s.eigenvalues, nil)).Equivariants(ctx, nil))
		}
		whole, cut := module(must(boxproduct.InvariantsOf(ctx, s.triad))), module(must(boxproduct.InvariantsUpTo(ctx, s.triad, cutoff)))
		for degree := range cutoff + 1 {
			want, got := sortedMonomials(must(whole.Decomposition(ctx)), degree), sortedMonomials(must(cut.Decomposition(ctx)), degree)
			if !slices.Equal(got, want) {
				t.Fatalf("degree %d has %v, want %v", degree, got, want)
			}
		}
		if !must(cut.NormalForm(ctx, 0, cutoff)).Equal(must(whole.NormalForm(ctx, 0, cutoff))) {
			t.Fatal("the general systems differ")
		}
		if _, err := cut.NormalForm(ctx, 0, cutoff+1); !errors.Is(err, boxproduct.ErrCutOff) {
			t.Fatalf("a higher degree gets %v", err)
		}
	})
}

// In each degree, a minimal basis has as many generators as products leave dimensions.
func TestMinimalBasesAreMinimal(t *testing.T) {
	seeded.Check(t, 50, func(t *rapid.T) {
		ctx, s := context.Background(), drawSample(t, rapid.Bool().Draw(t, "real"))
		a := s.drawAlgebra(t)
		d, counts := must(a.Decomposition(ctx)), must(a.MinimalBasis(ctx)).Counts()
		if quick := must(resonance.MinimalBasisOf(ctx, s.triad, s.eigenvalues)).Counts(); !quick.Equal(counts) {
			t.Fatalf("the two ways give\n%v\nand\n%v", counts, quick)
		}
		for degree := 1; degree <= min(6, counts.MaxDegree()); degree++ {
			var products []sl2.Field
			for _, g := range a.Generators() {
				if g.Degree() >= degree {
					continue
				}
				for m := range d.Monomials(degree - g.Degree()) {
					products = append(products, sl2.Field{must(g.Polynomial(ctx)).Mul(must(a.Polynomial(ctx, m)))})
				}
			}
			if want := s.chains(degree, eigenvalue{}, 0) - check.Rank(products); counts.Total(degree).Cmp(big.NewInt(int64(want))) != 0 {
				t.Fatalf("degree %d has %v generators, want %d", degree, counts.Total(degree), want)
			}
		}
	})
}

// conjugate exchanges each block with the next, if its eigenvalue is not real.
func (s sample) conjugate(v sl2.Field) sl2.Field {
	var partners []int
	for sizes := s.triad.Sizes(); len(sizes) > 0; sizes = sizes[1:] {
		start, size := len(partners), sizes[0]
		starts := []int{start}
		if e := s.diagonal[start]; e[1] != 0 || e[2] != 0 {
			starts, sizes = []int{start + size, start}, sizes[1:]
		}
		for _, first := range starts {
			for j := range size {
				partners = append(partners, first+j)
			}
		}
	}
	var values []poly.Poly
	for _, x := range partners {
		values = append(values, poly.Var(x+1))
	}
	w := make(sl2.Field, len(v))
	for row, f := range v {
		w[partners[row]] = must(f.Substitute(values...))
	}
	return w
}

func TestTheGeneralSystemIsRealAndHasEachCoefficientOnce(t *testing.T) {
	seeded.Check(t, 60, func(t *rapid.T) {
		ctx, s, degree := context.Background(), drawSample(t, true), rapid.IntRange(1, 4).Draw(t, "degree")
		m := must(must(s.drawAlgebra(t).Equivariants(ctx, nil)).WithStyle(rapid.SampledFrom(styles).Draw(t, "style")))
		terms := must(m.NormalForm(ctx, degree, degree)).Terms()
		var fields []sl2.Field
		for _, term := range terms {
			fields = append(fields, term.Field)
			want := s.conjugate(term.Field)
			if term.TimesI {
				want = want.Mul(poly.Int(-1))
			}
			partner := terms[slices.IndexFunc(terms, func(other resonance.Term) bool { return other.Coefficient == term.Conjugate })]
			if !partner.Field.Equal(want) || partner.Conjugate != term.Coefficient {
				t.Fatalf("%v has the conjugate %v", term, partner)
			}
		}
		s.checkFields(t, m.Style(), degree, fields)
	})
}
