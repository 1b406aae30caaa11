// Package factoring has the searches of the factoring method (Section 11), for box products
// and for resonances alike.
//
// The things to be factored are monomials in some entries, and one divides another exactly
// when its entries do. [Classes] fills the patterns of primes with preferred monomials. An
// [Order] of the primes then picks one factorization of each thing.
package factoring

import (
	"context"

	"github.com/nilform/nilform/internal/algebra/monomial"
)

// An Order is primes in the order in which they are factored out.
type Order struct {
	Variables monomial.Variables
	// Entries has those of each prime. They may be nil for a prime that shares none with
	// another prime or with a forbidden monomial of an input.
	Entries []monomial.Monomial
	Width   int // the number of entries
	Inputs  []Input
	Cutoff  monomial.Cutoff
	// IsMetered makes the steps of the search count as subproblems. It is for primes whose
	// degrees have no small bound, where a few may have forbidden monomials of any length.
	IsMetered bool
}

// An Input is forbidden monomials in the entries from Offset on.
type Input struct {
	Ideal  *monomial.Ideal
	Offset int
}

// Preferred returns the monomials in the primes that are preferred factorizations.
func (o Order) Preferred(ctx context.Context) (*monomial.Set, error) {
	ideal, err := o.forbidden(ctx)
	if err != nil {
		return nil, err
	}
	return &monomial.Set{Variables: o.Variables, Ideal: ideal, Cutoff: o.Cutoff}, nil
}
