package stanley

import (
	"fmt"

	"github.com/nilform/nilform/internal/algebra/monomial"
)

// MaxDegree returns the degree at which s is cut off, and false if it is whole.
func (s Set) MaxDegree() (degree int, isCutOff bool) { return s.inside().Cutoff.Get() }

// MaxDegree returns the degree at which d is cut off, and false if it is whole. The terms
// of a cut-off decomposition hold the right monomials up to that degree, and mean nothing
// above it. A ring may lack the variables that would lead beyond it.
func (d Decomposition) MaxDegree() (degree int, isCutOff bool) { return d.inside().Cutoff.Get() }

// MaxDegree returns the degree at which d is cut off, and false if it is whole.
func (d BlockDecomposition) MaxDegree() (degree int, isCutOff bool) { return d.cutoff.Get() }

// mustKnow panics if a degree is above the cutoff.
func mustKnow(cutoff monomial.Cutoff, degree int) {
	if err := cutoff.Check(degree); err != nil {
		panic(fmt.Errorf("stanley: %w", err))
	}
}

// lookUp returns m in numbered variables, and false if it has an unknown name or a negative
// power. It panics if m lies above the cutoff.
func lookUp(vars monomial.Variables, cutoff monomial.Cutoff, m Monomial) (monomial.Monomial, bool) {
	indexed, _, ok := monomial.Lookup(vars.Index(), m)
	if ok {
		mustKnow(cutoff, vars.Degree(indexed))
	}
	return indexed, ok
}
