package stanley

import (
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
)

// A Table counts something, such as dimensions, by degree and weight, from degree 0
// up to a last one. The zero value has no degree.
type Table struct{ sealedTable }

type sealedTable = opaque.Value[monomial.Table]

func (t Table) inside() monomial.Table { return opaque.Open(t.sealedTable) }

// MaxDegree returns the last degree of the table.
func (t Table) MaxDegree() int { return len(t.inside()) - 1 }

// MaxWeight returns the highest weight that has a count in a degree, or -1.
func (t Table) MaxWeight(degree int) int {
	if degree < 0 || degree > t.MaxDegree() {
		return -1
	}
	return len(t.inside()[degree]) - 1
}

// At returns the count for a degree and a weight. It panics if the degree is beyond
// the table, where the count is not known.
func (t Table) At(degree, weight int) *big.Int { return t.inside().At(t.known(degree), weight) }

// Total returns the count for a degree over all weights. It panics as At does.
func (t Table) Total(degree int) *big.Int { return t.inside().Total(t.known(degree)) }

func (t Table) known(degree int) int {
	if degree > t.MaxDegree() {
		panic(fmt.Sprintf("stanley: degree %d is beyond a table that ends at %d", degree, t.MaxDegree()))
	}
	return degree
}

// Equal reports whether t and u have the same degrees and counts.
func (t Table) Equal(u Table) bool { return t.MaxDegree() == u.MaxDegree() && t.String() == u.String() }

// String writes a row for each degree and a column for each weight.
func (t Table) String() string { return t.inside().Layout(typeset.Text).Text() }

// LaTeX writes the same as String, as an array for math mode.
func (t Table) LaTeX() string { return t.inside().Layout(typeset.LaTeX).Array() }
