package normalize

import (
	"slices"

	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/poly"
)

// A linearPart is what a Result and a Linearization both say of the point.
type linearPart struct {
	model    *model
	symbols  *symbols
	blocks   []int
	nonzero  []poly.Poly
	positive []poly.Poly
	accuracy *Accuracy // nil for an exact result
}

// Accuracy says how good the input of a numerical result was, and how well the
// result satisfies its equation.
type Accuracy struct {
	Tolerance float64 `json:"tolerance"`
	// Equilibrium is the size of the largest component of f at the point.
	Equilibrium float64 `json:"equilibrium"`
	// Discarded are the singular values that were taken for 0, one for each zero
	// eigenvalue. Kept is the smallest that was not, or 0 if there is none. They
	// belong to the Jacobian with its rows and columns balanced.
	Discarded []float64 `json:"discarded"`
	Kept      float64   `json:"kept"`
	// Residuals has for each degree from 0 the largest coefficient of f(h) - (∂h/∂u)·g,
	// and Sizes the largest of what that is the sum of. A Linearization has neither.
	Residuals []float64 `json:"residuals,omitempty"`
	Sizes     []float64 `json:"sizes,omitempty"`
}

// Variables returns the names of the system's variables.
func (l *linearPart) Variables() []string { return slices.Clone(l.model.Variables) }

// Parameters returns the names of the parameters that stay symbols, in the order of
// a dictionary. They are the variables x1, x2, … of each [Number.Fraction].
func (l *linearPart) Parameters() []string { return slices.Clone(l.model.symbols) }

// Blocks returns the sizes of the Jordan blocks of the eigenvalue 0.
func (l *linearPart) Blocks() []int { return slices.Clone(l.blocks) }

// Nonzero returns polynomials in the parameters that are assumed not to vanish.
// Wherever none does, the system is smooth at the point and has the same blocks.
func (l *linearPart) Nonzero() []Number { return l.polynomials(l.nonzero) }

// Positive returns polynomials in the parameters that are assumed to be positive,
// as b is where the square root of b² is taken to be b.
func (l *linearPart) Positive() []Number { return l.polynomials(l.positive) }

// Accuracy returns that of a numerical result, and false for an exact one.
func (l *linearPart) Accuracy() (accuracy Accuracy, isNumerical bool) {
	if l.accuracy == nil {
		return accuracy, false
	}
	accuracy = *l.accuracy
	accuracy.Discarded = slices.Clone(accuracy.Discarded)
	accuracy.Residuals = slices.Clone(accuracy.Residuals)
	accuracy.Sizes = slices.Clone(accuracy.Sizes)
	return accuracy, true
}

func (l *linearPart) number(value exact.Number) Number {
	return Number{value: value, symbols: l.symbols}
}

func (l *linearPart) numbers(values []exact.Number) []Number {
	numbers := make([]Number, len(values))
	for i, value := range values {
		numbers[i] = l.number(value)
	}
	return numbers
}

func (l *linearPart) polynomials(polynomials []poly.Poly) []Number {
	numbers := make([]Number, len(polynomials))
	for i, p := range polynomials {
		numbers[i] = l.number(p.Fraction())
	}
	return numbers
}
