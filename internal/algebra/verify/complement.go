package verify

// In each degree, the kernels of L_M and of L_{N*} are complements to the image of L_N.
// The first is one because (N, M, H) is an sl2 triad, and the second because N* is the
// adjoint of N for an inner product (Section 2). Matrices checks those two premises.
// Complement checks the conclusion itself, by elimination.

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/algebra/charge"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Matrices checks exactly that [N, M] = H, [H, N] = 2N and [H, M] = -2M, and that N* is
// the transpose of N in the Jordan basis of t.
func Matrices(ctx context.Context, t sl2.Triad, n, m, h, nStar sl2.Matrix) error {
	// The bracket of the fields B·x and A·x is the field of the commutator [A, B].
	commutator := func(a, b sl2.Matrix) sl2.Field { return b.Field().Bracket(a.Field()) }
	isTriad := commutator(n, m).Equal(h.Field()) &&
		commutator(h, n).Equal(n.Field().Mul(poly.Int(2))) &&
		commutator(h, m).Equal(m.Field().Mul(poly.Int(-2)))
	if !isTriad {
		return Failed("N, M and H are not an sl2 triad")
	}
	shiftUp, shiftDown := make(sl2.Field, t.Size()), make(sl2.Field, t.Size())
	row := 0
	for _, size := range t.Sizes() {
		for range size - 1 {
			shiftUp[row], shiftDown[row+1] = poly.Var(row+2), poly.Var(row+1)
			row++
		}
		row++
	}
	up, upErr := t.FieldToJordan(ctx, n.Field())
	down, downErr := t.FieldToJordan(ctx, nStar.Field())
	if err := cmp.Or(upErr, downErr); err != nil {
		return err
	}
	if !up.Equal(shiftUp) || !down.Equal(shiftDown) {
		return Failed("N* is not the transpose of N in a Jordan basis")
	}
	return nil
}

// FieldCount returns the dimension of the vector fields of one degree in n coordinates.
func FieldCount(n, degree int) *big.Int {
	count := new(big.Int).Binomial(int64(n+degree-1), int64(min(degree, n-1)))
	return count.Mul(count, big.NewInt(int64(n)))
}

// Complement checks, by exact elimination, that the fields are a basis of a complement to
// the image of L_N among the resonant fields of their degree. On the others L_S + L_N is
// invertible. It holds up to FieldCount fields at once.
func Complement(ctx context.Context, t sl2.Triad, s *charge.Spectrum, degree int, fields []sl2.Field) error {
	jordan, n := t.Jordan(), t.Size()
	span, dimension := graded.FieldSpan{}, 0
	for exponents := range monomialsOfDegree(n, degree) {
		// The exponents are not negative, and add up to an int.
		m, _ := poly.FromTerms(poly.Term{Coefficient: big.NewRat(1, 1), Exponents: exponents})
		for row := range n {
			if !s.IsResonant(exponents, row) {
				continue
			}
			unit := make(sl2.Field, n)
			unit[row] = m
			image, err := jordan.N().Lie(unit)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			span.Add(image)
			dimension++
		}
	}
	for _, v := range fields {
		inJordan, err := t.FieldToJordan(ctx, v)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if !span.Add(inJordan) {
			return Failed("in degree %d, a combination of the fields lies in the image of L_N", degree)
		}
	}
	if len(span) != dimension {
		return Failed("in degree %d, the fields and the image of L_N span %d of %d dimensions", degree, len(span), dimension)
	}
	return nil
}

// monomialsOfDegree yields the exponents of the monomials in x1 … xn.
func monomialsOfDegree(n, degree int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		variables := ordering.Indices(n)
		search := monomial.Search{Grading: slices.Repeat(monomial.Grading{{1}}, n), Poller: work.NewPoller(context.Background())}
		search.Each(nil, variables, monomial.Grade{degree}, func(m monomial.Monomial) bool { return yield(m.Exponents(n)) })
	}
}
