package simplest

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/sl2"
)

// A reducer goes through the degrees of a field X.
type reducer[S, F any] struct {
	*algebra[S, F]
	task     Task[S]
	layout   layout
	triad    sl2.Triad
	x        series[F]
	idle     []series[F] // the moves without an effect so far, those that start latest first
	divisors []S

	resonances map[string]bool // by the text of a combination of the frequencies
}

func newReducer[S, F any](ctx context.Context, t Task[S], field Field[S], forms Forms[S, F], equations [][]F) (r *reducer[S, F], err error) {
	r = &reducer[S, F]{task: t, layout: newLayout(t), resonances: map[string]bool{}}
	r.algebra = &algebra[S, F]{ctx: ctx, field: field, forms: forms, size: len(r.layout), degree: t.Degree, monomials: map[string]F{}}
	r.x = r.series(equations, r.size, t.Degree)
	r.triad, err = r.layout.triad(ctx)
	return r, err
}

// advance returns the move that takes out of X what can be removed in degree d.
func (r *reducer[S, F]) advance(d int) (series[F], error) {
	s, err := r.layout.slice(r.ctx, d, r.isResonant)
	if err != nil {
		return nil, err
	}
	if r.task.Orbital {
		r.idle = slices.Concat(r.newMoves(d, s.timeFactors(r.ctx)), r.idle)
	}
	// A row has the coordinates of a field, and then the multiples of the idle moves in it.
	columns := len(s.places)
	rows := linear.Identity(r.field, len(r.idle))
	for i, move := range r.idle {
		rows[i] = append(r.intoStyle(s, move, r.effect(move, r.x, d)), rows[i]...)
	}
	own := r.zeroMove()
	rest := append(r.intoStyle(s, own, r.formsOf(r.x[d])), linear.Zeros(r.field, len(r.idle))...)
	rows, determinant := eliminate(r.field, rows, rest, columns)
	r.divisors = append(r.divisors, determinant)
	if err := r.err(); err != nil {
		return nil, err
	}
	move := r.combination(append(rest[columns:], r.field.One()), append(slices.Clip(r.idle), own))
	if d == r.degree {
		return move, r.err()
	}
	idle := r.newMoves(d, s.symmetries(r.ctx))
	for _, row := range rows {
		idle = append(idle, r.combination(row[columns:], r.idle))
	}
	r.idle = slices.DeleteFunc(idle, r.isZero)
	return move, r.checkSize(append(r.idle, r.x)...)
}

// newMoves takes fields Y of degree d, each with an m of degree d - 1 as a last component.
func (r *reducer[S, F]) newMoves(d int, fields []sl2.Field) (moves []series[F]) {
	for _, v := range fields {
		move := r.zeroMove()
		for i, p := range v {
			move[d][i] = r.part(r.lifted(p))
		}
		moves = append(moves, move)
	}
	return slices.DeleteFunc(moves, r.isZero)
}

// intoStyle extends a move in the degree of the slice, so that it takes v into the
// style. It returns the coordinates of what v becomes.
func (r *reducer[S, F]) intoStyle(s *slice, move series[F], v []F) []S {
	normal, generator := r.forms.Split(v, func(v sl2.Field) (sl2.Splitting, error) { return r.task.Style.Split(r.ctx, r.triad, v) })
	for i, f := range generator {
		move[s.degree][i] = r.part(f)
	}
	return r.coordinates(s, normal)
}

// coordinates returns the coefficient of v at each place of the slice.
func (r *reducer[S, F]) coordinates(s *slice, v []F) []S {
	f := r.field
	coordinates := linear.Zeros(f, len(s.places))
	for row, component := range v {
		r.forms.Terms(component, func(exponents []int, c S) {
			for _, share := range s.shares(row, exponents) {
				coordinates[share.column] = f.Add(coordinates[share.column], f.Mul(f.Rational(share.weight), c))
			}
		})
	}
	return coordinates
}

// eliminate goes through the first columns. Where a row is not 0, it takes the cheapest,
// and clears the column in the other rows and in the target. It returns the
// rows that were never taken, and the product of the pivots. By Cramer's rule, that is all
// that the results are divided by.
func eliminate[S any](f Field[S], rows [][]S, target []S, columns int) (rest [][]S, determinant S) {
	determinant = f.One()
	for column := 0; column < columns && f.Err() == nil; column++ {
		i := linear.CheapestPivot(f, rows, column)
		if i < 0 {
			continue
		}
		pivot := rows[i][column]
		by := linear.Scaled(f, f.Inverse(pivot), rows[i])
		rows = slices.Delete(rows, i, i+1)
		linear.ClearColumn(f, append(slices.Clip(rows), target), column, by)
		determinant = f.Mul(determinant, pivot)
	}
	return rows, determinant
}
