// Package solve finds a normal form and its transformation, in any arithmetic.
package solve

// The solver finds x = h(u, μ) and u′ = g(u, μ) with f(h) = (∂h/∂u)·g, one degree at a
// time. That gives the centre manifold and the normal form in one pass.
//
// Let A be the Jacobian, P its Jordan chains, and D the derivative along the linear
// part g_1 = N·u + G·μ. With R the part of degree d of f(h) - (∂h/∂u)·g so far, the
// new parts must satisfy
//
//	D h_d - A·h_d + P·g_d = R.
//
// Write h_d = P·c + s, with s in im Aⁿ. With the duals W of the chains, this is
//
//	L_N c + g_d = W·R - (∂c/∂u)·G·μ,   the homological equation, and
//	s = A⁻¹·(D s - R)                  on im Aⁿ.
//
// Both are solved by iteration, which ends because D is nilpotent.

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/sl2"
)

// A ring is an arithmetic of forms F in u and μ, with coefficients S.
type ring[S, F any] interface {
	taylor.Forms[F]
	Constant(c S) F
	Variable(i int) F
	Derivative(f F, i int) F
	Split(v []F, split func(sl2.Field) (sl2.Splitting, error)) (normal, generator []F)
	Size(f F) int
	Terms(f F, visit func(exponents []int, coefficient S))
}

// A Task is what the solver is asked for, in any arithmetic.
type Task struct {
	Triad      sl2.Triad // of N
	Style      boost.Style
	Degree     int
	Deviations int
}

// A Solver holds g and h, as far as they are known.
type Solver[S, F any] struct {
	Task
	ctx   context.Context
	ring  ring[S, F]
	graph *taylor.Graph[S]

	one                   F
	chains, duals, drazin [][]F
	drift                 []F // G·μ

	// The parts of each degree from 1, by component.
	g, minusG, h [][]F
	// jacobians[d][i][j] is the derivative of h[d][i] by u_j.
	jacobians [][][]F
}

// Run takes a graph whose inputs are the variables, and then the unfolded parameters.
func Run[S, F any](ctx context.Context, t Task, r ring[S, F], graph *taylor.Graph[S], frame centre.Frame[S], one S) (*Solver[S, F], error) {
	s := &Solver[S, F]{Task: t, ctx: ctx, ring: r, graph: graph, one: r.Constant(one)}
	s.chains, s.duals, s.drazin = s.constants(frame.Chains), s.constants(frame.Duals), s.constants(frame.Drazin)
	s.drift = make([]F, t.Triad.Size())
	s.g, s.minusG, s.h, s.jacobians = make([][]F, 1), make([][]F, 1), make([][]F, 1), make([][][]F, 1)

	f := taylor.Expand(graph, r, r.Constant)
	size := 0
	for d := 1; d <= t.Degree; d++ {
		work.Report(ctx, "solving degree by degree", d-1, t.Degree)
		if err := f.Advance(ctx); err != nil {
			return nil, err
		}
		known := f.Outputs(s.inputs(d, make([]F, len(s.chains))))
		s.solveDegree(d, s.remainder(d, known))
		if d < t.Degree {
			f.Settle(s.inputs(d, s.h[d]))
			s.differentiate(d)
		}
		for _, part := range slices.Concat(s.g[d], s.h[d]) {
			size += r.Size(part)
		}
		if err := r.Err(); err != nil {
			return nil, err
		}
		if err := work.PolynomialSize.Check(ctx, size); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Solver[S, F]) constants(matrix [][]S) [][]F {
	rows := make([][]F, len(matrix))
	for i, row := range matrix {
		for _, entry := range row {
			rows[i] = append(rows[i], s.ring.Constant(entry))
		}
	}
	return rows
}

// inputs adds the parts of degree d of the unfolded parameters to those of x.
func (s *Solver[S, F]) inputs(d int, x []F) []F {
	deviations := make([]F, s.Deviations)
	if d == 1 {
		for i := range deviations {
			deviations[i] = s.ring.Variable(s.Triad.Size() + i)
		}
	}
	return slices.Concat(x, deviations)
}

// each computes the components of a vector on all cores. If that is cancelled, some
// stay 0, and the loop over the degrees reports it.
func (s *Solver[S, F]) each(n int, component func(i int) F) []F {
	v := make([]F, n)
	_ = work.Parallel(s.ctx, n, func(i int) error {
		v[i] = component(i)
		return nil
	})
	return v
}

// remainder returns the part of degree d of f(h) - (∂h/∂u)·g, given that of f(h).
// It takes the parts of h that have been differentiated, and those of g that are known.
func (s *Solver[S, F]) remainder(d int, f []F) []F {
	return s.each(len(f), func(i int) F {
		lefts := append(make([]F, 0, 1+d*len(s.duals)), s.one)
		rights := append(make([]F, 0, cap(lefts)), f[i])
		for e := 1; e <= d; e++ {
			if e < len(s.jacobians) && d+1-e < len(s.g) {
				lefts = append(lefts, s.jacobians[e][i]...)
				rights = append(rights, s.minusG[d+1-e]...)
			}
		}
		return s.ring.Dot(lefts, rights)
	})
}

func (s *Solver[S, F]) differentiate(d int) {
	k := s.Triad.Size()
	entries := s.each(len(s.h[d])*k, func(i int) F { return s.ring.Derivative(s.h[d][i/k], i%k) })
	s.jacobians = append(s.jacobians, slices.Collect(slices.Chunk(entries, k)))
}

func (s *Solver[S, F]) gradient(f F) []F {
	gradient := make([]F, s.Triad.Size())
	for j := range gradient {
		gradient[j] = s.ring.Derivative(f, j)
	}
	return gradient
}

func (s *Solver[S, F]) solveDegree(d int, remainder []F) {
	g, c := s.solveCentre(s.times(s.duals, remainder))
	if d == 1 {
		// So far these hold only the terms in μ.
		u := s.each(len(c), s.ring.Variable)
		s.drift = g
		g, c = s.sum(g, s.timesN(u)), s.sum(c, u)
	}
	s.g = append(s.g, g)
	s.minusG = append(s.minusG, s.negated(g))
	s.h = append(s.h, s.sum(s.times(s.chains, c), s.solveRest(remainder)))
}

// solveCentre splits R. The generator leaves a new remainder along G·μ, of lower
// degree in u, which is split in its turn.
func (s *Solver[S, F]) solveCentre(remainder []F) (g, c []F) {
	split := func(v sl2.Field) (sl2.Splitting, error) { return s.Style.Split(s.ctx, s.Triad, v) }
	var normals, generators [][]F
	for !s.isZero(remainder) {
		normal, generator := s.ring.Split(remainder, split)
		normals, generators = append(normals, normal), append(generators, generator)
		remainder = s.along(s.negated(s.drift), generator)
	}
	return s.total(len(remainder), normals), s.total(len(remainder), generators)
}

// solveRest sums the geometric series s = -Σ A^(-j-1)·Dʲ R. The Drazin inverse
// stands for A⁻¹, and drops the part of R in ker Aⁿ.
func (s *Solver[S, F]) solveRest(remainder []F) []F {
	var terms [][]F
	term := s.negated(s.times(s.drazin, remainder))
	for !s.isZero(term) {
		terms = append(terms, term)
		term = s.times(s.drazin, s.along(s.g[1], term))
	}
	return s.total(len(remainder), terms)
}

// along returns (∂v/∂u)·direction.
func (s *Solver[S, F]) along(direction, v []F) []F {
	if s.isZero(direction) {
		return make([]F, len(v))
	}
	return s.each(len(v), func(i int) F { return s.ring.Dot(s.gradient(v[i]), direction) })
}

func (s *Solver[S, F]) times(matrix [][]F, v []F) []F {
	return s.each(len(matrix), func(i int) F { return s.ring.Dot(matrix[i], v) })
}

func (s *Solver[S, F]) timesN(v []F) []F {
	image := make([]F, len(v))
	top := 0
	for _, size := range s.Triad.Sizes() {
		copy(image[top:], v[top+1:top+size])
		top += size
	}
	return image
}

func (s *Solver[S, F]) sum(v, w []F) []F { return s.total(len(v), [][]F{v, w}) }

// total adds vectors with n components.
func (s *Solver[S, F]) total(n int, vectors [][]F) []F {
	ones := slices.Repeat([]F{s.one}, len(vectors))
	return s.each(n, func(i int) F {
		var terms []F
		for _, v := range vectors {
			if !s.ring.IsZero(v[i]) {
				terms = append(terms, v[i])
			}
		}
		if len(terms) == 1 {
			return terms[0]
		}
		return s.ring.Dot(ones[:len(terms)], terms)
	})
}

func (s *Solver[S, F]) negated(v []F) []F {
	negated := make([]F, len(v))
	for i, component := range v {
		negated[i] = s.ring.Scale(component, big.NewRat(-1, 1))
	}
	return negated
}

func (s *Solver[S, F]) isZero(v []F) bool {
	return !slices.ContainsFunc(v, func(component F) bool { return !s.ring.IsZero(component) })
}

// Collect returns the terms of each component of g and h.
func (s *Solver[S, F]) Collect(point []S, number func(S) series.Number) (g, h [][]series.Term, err error) {
	const roomForTerms = 1 << 9 // at first, as with parameters they are far fewer than the size
	k, n := len(s.duals), len(point)
	parts := make([][]series.Term, (k+n)*s.Degree)
	err = work.Parallel(s.ctx, len(parts), func(i int) error {
		component, d := i/s.Degree, i%s.Degree+1
		var form F
		if component < k {
			form = s.g[d][component]
		} else {
			form = s.h[d][component-k]
		}
		parts[i] = make([]series.Term, 0, min(s.ring.Size(form), roomForTerms))
		s.ring.Terms(form, func(exponents []int, coefficient S) {
			parts[i] = append(parts[i], series.Term{Exponents: exponents, Coefficient: number(coefficient)})
		})
		return s.ring.Err()
	})
	var components [][]series.Term
	for byDegree := range slices.Chunk(parts, s.Degree) {
		components = append(components, slices.Concat(byDegree...))
	}
	g, h = components[:k], components[k:]
	for i, x := range point {
		if constant := number(x); !constant.IsZero() {
			h[i] = slices.Insert(h[i], 0, series.Term{Exponents: make([]int, k+s.Deviations), Coefficient: constant})
		}
	}
	return g, h, err
}
