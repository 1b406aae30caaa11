package stanley

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
)

// A NotStandardError is a witness that a set fails the test of Lemma 3.6.
type NotStandardError struct {
	Member  Monomial // in the set
	Divisor Monomial // divides Member, and is not in the set
}

func (e *NotStandardError) Error() string {
	return fmt.Sprintf("the set is not standard: it holds %v but not its divisor %v", e.Member, e.Divisor)
}

// Set returns the monomials of d as a standard set. If some divisor of one of
// them is missing (Lemma 3.6), the error is a [*NotStandardError].
func (d BlockDecomposition) Set(ctx context.Context) (Set, error) {
	if err := d.cutoff.CheckWhole("the test of Lemma 3.6"); err != nil {
		return Set{}, err
	}
	if len(d.boxes) == 0 {
		return Set{}, fmt.Errorf("%w: the set is empty", ErrArgument)
	}
	// The divisors of a block's monomials are those outside the ideal of the
	// powers just above it, and the forbidden ideal is the intersection of these.
	forbidden := []monomial.Monomial{nil}
	for _, b := range d.boxes {
		if err := d.checkDivisors(ctx, b); err != nil {
			return Set{}, err
		}
		forbidden = intersectAbove(forbidden, b)
		if err := work.Forbidden.Check(ctx, len(forbidden)); err != nil {
			return Set{}, err
		}
	}
	return opaque.Seal[Set](&monomial.Set{Variables: d.vars, Ideal: monomial.NewIdeal(len(d.vars), forbidden...)}), nil
}

// Set returns the monomials of d as a standard set, as [BlockDecomposition.Set] does.
func (d Decomposition) Set(ctx context.Context) (Set, error) {
	blocks, err := d.Blocks(ctx)
	if err != nil {
		return Set{}, err
	}
	return blocks.Set(ctx)
}

// checkDivisors checks that the blocks cover the layer under each face of b.
func (d BlockDecomposition) checkDivisors(ctx context.Context, b Box) error {
	for _, p := range corner(b) {
		uncovered := []Box{b.with(p.Var, Interval{Low: p.Exp - 1, High: p.Exp - 1})}
		for _, other := range d.boxes {
			if !slices.ContainsFunc(uncovered, other.Meets) {
				continue
			}
			var rest []Box
			for _, piece := range uncovered {
				rest = append(rest, piece.Subtract(other, 0)...)
			}
			if err := work.Subproblems.Check(ctx, len(rest)); err != nil {
				return err
			}
			uncovered = rest
		}
		if len(uncovered) > 0 {
			divisor := corner(uncovered[0])
			return &NotStandardError{d.vars.Named(divisor.Times(monomial.Of(p.Var))), d.vars.Named(divisor)}
		}
	}
	return nil
}

// intersectAbove returns minimal generators for the multiples of the generators
// that pass an upper end of b.
func intersectAbove(generators []monomial.Monomial, b Box) []monomial.Monomial {
	var kept, raised []monomial.Monomial
	for _, m := range generators {
		if slices.ContainsFunc(m, func(p monomial.Power) bool { return p.Exp > b[p.Var].High }) {
			kept = append(kept, m)
			continue
		}
		for v, column := range b {
			if column.High != Infinity {
				raised = append(raised, m.Times(monomial.Monomial{{Var: v, Exp: column.High + 1 - m.Exponent(v)}}))
			}
		}
	}
	slices.SortFunc(raised, monomial.CompareGraded)
	for _, m := range raised {
		if !slices.ContainsFunc(kept, func(k monomial.Monomial) bool { return k.Divides(m) }) {
			kept = append(kept, m)
		}
	}
	return kept
}
