package space

import (
	"context"
	"iter"
	"sync/atomic"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/work"
)

// A Slice is some items of one grade.
type Slice[T any] struct {
	Grade monomial.Grade
	Items []T
}

// bySlice gathers items in the order in which their grades first occur.
func bySlice[T any](items iter.Seq[T], gradeOf func(T) monomial.Grade) (list []Slice[T]) {
	index := map[string]int{}
	for item := range items {
		grade := gradeOf(item)
		key := grade.Key()
		i, known := index[key]
		if !known {
			i, list = len(list), append(list, Slice[T]{Grade: grade})
			index[key] = i
		}
		list[i].Items = append(list[i].Items, item)
	}
	return list
}

// Grade returns the grade of the slice that holds m.
func (s *Space) Grade(m monomial.Monomial) monomial.Grade { return s.grading().Of(m) }

// basis returns the basis of a slice, whatever MinDegree is.
func (s *Space) basis(ctx context.Context, grade monomial.Grade) ([]monomial.Monomial, error) {
	if g := s.grading(); !s.IsModule() {
		search := monomial.Search{Ideal: s.Set.Ideal, Grading: g.Grading, Poller: work.NewPoller(ctx)}
		return collectBasis(ctx, func(yield func(monomial.Monomial) bool) { search.Each(nil, g.search, grade, yield) })
	}
	d, err := s.Decompose(ctx)
	if err != nil {
		return nil, err
	}
	return s.BasisIn(ctx, d, grade)
}

// BasisIn returns the monomials of a decomposition that lie in a slice.
func (s *Space) BasisIn(ctx context.Context, d *monomial.Decomposition, grade monomial.Grade) ([]monomial.Monomial, error) {
	return collectBasis(ctx, d.Monomials(s.grading().Grading, grade, work.NewPoller(ctx)))
}

func collectBasis(ctx context.Context, monomials iter.Seq[monomial.Monomial]) (basis []monomial.Monomial, err error) {
	limit := work.SliceDimension.Max(ctx)
	for m := range monomials {
		if basis = append(basis, m); len(basis) > limit {
			return nil, work.SliceDimension.Exceeded(ctx)
		}
	}
	return basis, ctx.Err()
}

// eachSlice calls visit with the basis of each slice, on all cores. It first makes
// sure that none is too large, from the last, which tends to be the largest.
func eachSlice[T any](ctx context.Context, s *Space, stage string, list []Slice[T], visit func(i int, basis []monomial.Monomial) error) error {
	var done atomic.Int64
	each := func(visit func(int, []monomial.Monomial) error) error {
		return work.Parallel(ctx, len(list), func(i int) error {
			i = len(list) - 1 - i
			basis, err := s.basis(ctx, list[i].Grade)
			if err != nil {
				return err
			}
			return visit(i, basis)
		})
	}
	if err := each(func(int, []monomial.Monomial) error { return nil }); err != nil {
		return err
	}
	return each(func(i int, basis []monomial.Monomial) error {
		defer func() { work.Report(ctx, stage, int(done.Add(1)), len(list)) }()
		return visit(i, basis)
	})
}
