package monomial

import (
	"context"
	"errors"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// A Quotient is the standard monomials of (ideal + Also) : By. Also holds standard
// monomials that do not divide one another or By.
type Quotient struct {
	By   Monomial
	Also []Monomial
	// Degree is how far the degree of a prefix lies above that of By.
	Degree int
}

// A Summand is Prefix times a quotient. Summands that share one have it split only once.
type Summand struct {
	Prefix Monomial
	*Quotient
}

// Holds reports whether Prefix·m lies in the summand.
func (s Summand) Holds(ideal *Ideal, m Monomial) bool {
	m = m.Times(s.By)
	return ideal.IsStandard(m) && !slices.ContainsFunc(s.Also, func(other Monomial) bool { return other.Divides(m) })
}

// A Splitting gives the Stanley decomposition of a direct sum of summands, or some of its
// terms. There is one summand with the prefix 1, or one for each vector in turn, which
// has that vector as its prefix. It is safe for concurrent use.
//
// It first splits on the last variable. If the rings of each summand then all
// have one dimension, the terms number its multiplicity, and no decomposition
// has fewer. Otherwise it splits on the variable that occurs most often in the
// forbidden monomials, with multiplicity, and on the later one in a tie.
type Splitting struct {
	Ideal     *Ideal
	Variables Variables
	Summands  []Summand
	Cutoff    Cutoff

	even, whole work.Lazy[*Decomposition]
}

// Decomposition returns the decomposition, which it keeps.
func (s *Splitting) Decomposition(ctx context.Context) (*Decomposition, error) {
	return s.whole.Get(ctx, func() (*Decomposition, error) {
		if d, err := s.evenDecomposition(ctx); d != nil || err != nil {
			return d, err
		}
		return newSplitter(ctx, s, false).split()
	})
}

// evenDecomposition splits on the last variable, and returns nil if the rings then differ
// in dimension. That tends to show early.
func (s *Splitting) evenDecomposition(ctx context.Context) (*Decomposition, error) {
	return s.even.Get(ctx, func() (*Decomposition, error) {
		d, err := newSplitter(ctx, s, true).split()
		if errors.Is(err, errMixedDimensions) {
			return nil, nil
		}
		return d, err
	})
}

// TermsOf returns a part of the decomposition that holds the given monomials of it. It
// follows only their ways through the splitting, so it can be far cheaper than the whole.
func (s *Splitting) TermsOf(ctx context.Context, c Combination) (*Decomposition, error) {
	if d, known := s.whole.Known(); known {
		return d, nil
	}
	if d, err := s.evenDecomposition(ctx); d != nil || err != nil {
		return d, err
	}
	wanted := make([][]Monomial, len(s.Summands))
	for _, x := range c {
		i := s.summandOf(x.Monomial)
		scalar, _ := x.Monomial.Over(s.Summands[i].Prefix)
		wanted[i] = append(wanted[i], scalar)
	}
	splitter := newSplitter(ctx, s, false)
	defer splitter.close()
	var terms []Term
	for i, summand := range s.Summands {
		if len(wanted[i]) == 0 {
			continue
		}
		found, err := splitter.follow(splitter.start(summand.Quotient), Term{Monomial: summand.Prefix}, wanted[i], 0)
		if err != nil {
			return nil, err
		}
		terms = append(terms, found...)
	}
	return FromTerms(s.Variables, s.Ideal.n, terms).CutOff(s.Cutoff), nil
}

func (s *Splitting) summandOf(m Monomial) int {
	if len(s.Variables) == s.Ideal.n {
		return 0
	}
	return m[len(m)-1].Var - s.Ideal.n
}

// follow returns the terms of p that hold the wanted monomials, each times the term above.
// It makes the choices of solve. Those in one group of forbidden monomials do not depend
// on the other groups, so it need not separate them.
func (s *splitter) follow(p *subproblem, above Term, wanted []Monomial, depth int) (terms []Term, err error) {
	defer s.release(p)
	for len(wanted) > 0 {
		if err := s.check(depth); err != nil {
			return nil, err
		}
		s.free = s.free[:0]
		pivot := s.choosePivot(p)
		above.Ring = slices.Concat(above.Ring, s.free)
		if pivot < 0 {
			return append(terms, above.sorted()), nil
		}
		var with, without []Monomial
		for _, m := range wanted {
			if rest, hasPivot := m.Over(Of(pivot)); hasPivot {
				with = append(with, rest)
			} else {
				without = append(without, m)
			}
		}
		if len(with) > 0 {
			found, err := s.follow(s.quotient(p, pivot), Term{above.Ring, above.Monomial.Times(Of(pivot))}, with, depth+1)
			if err != nil {
				return nil, err
			}
			terms = append(terms, found...)
		}
		s.drop(p, pivot)
		wanted = without
	}
	return terms, nil
}
