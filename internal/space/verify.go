package space

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Verify checks the generators, the counts in all degrees, and the basis up to
// a degree. None of the checks uses the theory of the box product.
func (s *Space) Verify(ctx context.Context, degree int) error {
	dimensions, err := s.Dimensions(ctx, degree)
	if err != nil {
		return err
	}
	for d := range dimensions {
		// All the monomials of a degree are held at once.
		if total := dimensions.Total(d); !total.IsInt64() || total.Int64() > int64(work.Subproblems.Max(ctx)) {
			return work.Subproblems.Exceeded(ctx)
		}
	}
	if err := s.verifyGenerators(ctx); err != nil {
		return err
	}
	if err := s.verifyBasis(ctx, dimensions); err != nil {
		return err
	}
	right, err := s.HasRightCounts(ctx)
	if err == nil && !right {
		err = s.explainWrongCounts(ctx)
	}
	return err
}

// Dimensions returns the Clebsch–Gordan counts up to a degree, whatever
// MinDegree is.
func (s *Space) Dimensions(ctx context.Context, degree int) (monomial.Table, error) {
	count := sl2.Triad.InvariantDimensions
	if s.IsModule() {
		count = sl2.Triad.EquivariantDimensions
	}
	table, err := count(s.Form, ctx, degree)
	return opaque.Open(table), err
}

// verifyGenerators expands each generator and vector, and checks that it lies in
// the kernel, has its degree and weight, and has the value that ranks rely on.
func (s *Space) verifyGenerators(ctx context.Context) error {
	p, err := s.compiled(ctx)
	if err != nil {
		return err
	}
	triad := s.Form
	integers, rationals := make([]*big.Int, triad.Size()), make([]*big.Rat, triad.Size())
	for i, r := range randomElements(0, triad.Size()) {
		integers[i], rationals[i] = big.NewInt(int64(r%199)-99), big.NewRat(int64(r%199)-99, 1)
	}
	values := p.exact(integers)
	var done atomic.Int64
	return work.Parallel(ctx, len(s.Variables), func(v int) error {
		expansion, err := s.expandInJordan(ctx, monomial.Of(v))
		if err != nil {
			return err
		}
		f, variable, vector := expansion[0], s.Variables[v], s.vectorOf(monomial.Of(v))
		if vector != nil {
			f = expansion[s.Form.Bottoms()[vector.Block]-1]
			expansion, err = s.Form.FieldFromJordan(ctx, expansion)
		} else {
			expansion[0], err = s.Form.FromJordan(ctx, f)
		}
		if err != nil {
			return err
		}
		var weight int
		if vector == nil {
			weight, err = triad.InvariantWeight(expansion[0])
		} else if err = triad.CheckEquivariant(expansion); err == nil {
			weight, err = triad.FieldWeight(expansion)
		}
		if err != nil {
			return fmt.Errorf("%w: %s: %w", ErrVerification, variable.Name, err)
		}
		if weight != variable.Weight || f.Degree() != variable.Degree || !f.IsHomogeneous() {
			return fmt.Errorf("%w: %s is not of degree %d and weight %d", ErrVerification, variable.Name, variable.Degree, variable.Weight)
		}
		value, err := f.Evaluate(rationals...)
		if err == nil && !poly.Const(value).Equal(poly.Const(new(big.Rat).SetInt(values[v])).Scale(p.scale(v))) {
			err = fmt.Errorf("%w: the expansion of %s disagrees with its definition", ErrVerification, variable.Name)
		}
		work.Report(ctx, "verifying the generators", int(done.Add(1)), len(s.Variables))
		return err
	})
}

// verifyBasis lists the monomials of the decomposition, and checks their number
// and their independence.
func (s *Space) verifyBasis(ctx context.Context, dimensions [][]*big.Int) error {
	d, err := s.Decomposition(ctx)
	if err != nil {
		return err
	}
	sample, err := s.Sample(ctx)
	if err != nil {
		return err
	}
	for degree, want := range dimensions {
		work.Report(ctx, "verifying the basis, by degree", degree, len(dimensions)-1)
		if degree < s.MinDegree {
			want = nil
		}
		listed := bySlice(d.OfDegree(degree, work.NewPoller(ctx)), s.Grade)
		counts := map[int]int{}
		for _, slice := range listed {
			if err := work.SliceDimension.Check(ctx, len(slice.Items)); err != nil {
				return err
			}
			_, weight := s.Variables.Grade(slice.Items[0])
			counts[weight] += len(slice.Items)
			for len(want) <= weight {
				want = append(slices.Clip(want), new(big.Int))
			}
		}
		for weight, dimension := range want {
			if dimension.Int64() != int64(counts[weight]) && ctx.Err() == nil {
				return wrongCount(degree, weight, big.NewInt(int64(counts[weight])), dimension)
			}
		}
		err := work.Parallel(ctx, len(listed), func(i int) error {
			span, err := sample.Span(ctx, len(listed[i].Items))
			for _, m := range listed[i].Items {
				if err == nil && !span.Include(m) {
					return fmt.Errorf("%w: in degree %d, %s depends on other preferred monomials",
						ErrVerification, degree, s.Variables.Write(typeset.Text, m))
				}
				err = ctx.Err()
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}
