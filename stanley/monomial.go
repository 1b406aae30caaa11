package stanley

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

// maxEntry bounds degrees, weights and exponents in input, so that no sum of
// their products overflows.
const maxEntry = 1 << 20

var (
	// ErrArgument matches the errors for variables, monomials and blocks that
	// cannot be used.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument
	// ErrCutOff matches the errors for a question about a degree above that at which
	// a result is cut off. It is the same value in package boxproduct.
	ErrCutOff = work.ErrCutOff
	// ErrLimit matches the errors of work that is refused for its size.
	ErrLimit = work.ErrLimit
)

// A Variable stands for a generator. Its name is ASCII letters and then any
// digits. Its degree is positive, its weight is not negative, and both, like
// the exponents that describe a set, are at most 2^20.
type Variable struct {
	Name           string
	Degree, Weight int
}

func checkVariables(variables []Variable) (monomial.Variables, error) {
	if len(variables) == 0 {
		return nil, fmt.Errorf("%w: there is no variable", ErrArgument)
	}
	vars, seen := make(monomial.Variables, len(variables)), map[string]bool{}
	for i, v := range variables {
		switch {
		case !typeset.IsName(v.Name):
			return nil, fmt.Errorf("%w: the name %q is not letters followed by digits", ErrArgument, v.Name)
		case seen[v.Name]:
			return nil, fmt.Errorf("%w: the name %s is given twice", ErrArgument, v.Name)
		case v.Degree < 1 || v.Weight < 0 || max(v.Degree, v.Weight) > maxEntry:
			return nil, fmt.Errorf("%w: %s has degree %d and weight %d; the degree must be from 1 and the weight from 0 to %d",
				ErrArgument, v.Name, v.Degree, v.Weight, maxEntry)
		}
		vars[i], seen[v.Name] = monomial.Variable(v), true
	}
	return vars, nil
}

func publicVariables(vars monomial.Variables) []Variable {
	variables := make([]Variable, len(vars))
	for i, v := range vars {
		variables[i] = Variable(v)
	}
	return variables
}

// A Monomial maps names to exponents: Monomial{"a1": 2, "g1": 1} is a1^2*g1,
// and nil is 1. Each one that the library returns is a new map.
type Monomial map[string]int

// String writes the monomial as a1^2*g1.
func (m Monomial) String() string { return m.write(typeset.Text) }

// LaTeX writes the monomial for math mode, with α, β, γ for a, b, g.
func (m Monomial) LaTeX() string { return m.write(typeset.LaTeX) }

func (m Monomial) write(n typeset.Notation) string {
	var factors []string
	for _, name := range slices.SortedFunc(maps.Keys(m), typeset.CompareNames) {
		if m[name] != 0 {
			factors = append(factors, n.Power(n.Symbol(name), m[name]))
		}
	}
	return n.Product(factors...)
}

// Equal reports whether m and n give every name the same exponent.
func (m Monomial) Equal(n Monomial) bool { return m.String() == n.String() }
