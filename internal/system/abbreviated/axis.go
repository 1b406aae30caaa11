package abbreviated

// The characteristic polynomial is too long to multiply out. Only its even part, which
// has the imaginary roots and is mostly 1, goes to the exact field.

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/system/exact"
)

// A Condition is an exact.Condition in Numbers.
type Condition struct {
	Factor     []Number // from degree 0
	Sufficient Number
}

// Larger factors have Hurwitz determinants of many lines.
const maxHurwitzDegree = 4

// ImaginaryAxis returns the frequencies of A, and the conditions that keep its other
// eigenvalues off the axis. It returns neither if the frequencies are out of reach.
func (f *Field) ImaginaryAxis(a [][]Number) (frequencies []exact.Number, conditions []Condition, isInReach bool) {
	defer func(before role) { f.role = before }(f.role)
	f.role = inCharacteristic
	var evens [][]Number
	for _, block := range linear.DiagonalBlocks(f, a) {
		q := linear.Characteristic(f, block, f.dot)
		for ; f.Err() == nil && q[len(q)-1] == nil; q = q[:len(q)-1] {
			evens = append(evens, []Number{one, nil})
		}
		even := f.evenPart(q)
		if f.Err() != nil {
			return nil, nil, false
		}
		evens = append(evens, even)
		rest, _ := f.divide(q, even)
		if len(rest) > 2 && f.hasParameters(rest...) {
			if c := f.condition(rest); c.Sufficient == nil || !f.isProvedNonzero(c.Sufficient) {
				conditions = append(conditions, c)
			}
		}
	}
	axis := f.exact.ImaginaryAxis(f.companion(evens))
	for _, c := range axis.Conditions {
		var factor []Number
		for _, coefficient := range c.Factor {
			factor = append(factor, f.From(coefficient))
		}
		conditions = append(conditions, Condition{factor, f.From(c.Sufficient.Fraction())})
	}
	return axis.Frequencies, conditions, axis.OutOfReach == nil
}

func (f *Field) dot(p, q []Number) Number {
	terms := make([]Number, len(p))
	for i := range p {
		terms[i] = f.Mul(p[i], q[i])
	}
	return f.sum(terms...)
}

// evenPart returns the monic greatest common divisor of q(λ) and q(-λ). Here and below,
// coefficients start with the highest degree.
func (f *Field) evenPart(q []Number) []Number {
	// The steps of Euclid's algorithm are of no later use, and must not become the way to write a value.
	defer func(known ways) { f.known = known }(f.known)
	f.known = ways{}
	parts := [2][]Number{make([]Number, len(q)), make([]Number, len(q))}
	for i, c := range q {
		parts[i%2][i] = c
	}
	divisor, rest := parts[0], f.trimmed(parts[1])
	for len(rest) > 0 && f.Err() == nil {
		_, next := f.divide(divisor, rest)
		divisor, rest = rest, next
	}
	return linear.Scaled(f, f.Inverse(divisor[0]), divisor)
}

func (f *Field) trimmed(p []Number) []Number {
	if first := linear.FirstNonzero(f, p); first >= 0 {
		return p[first:]
	}
	return nil
}

func (f *Field) divide(p, by []Number) (quotient, rest []Number) {
	for rest = slices.Clone(p); len(rest) >= len(by); rest = rest[1:] {
		c := f.Mul(rest[0], f.Inverse(by[0]))
		linear.AddMultiple(f, rest[1:], f.Neg(c), by[1:])
		quotient = append(quotient, c)
	}
	return quotient, f.trimmed(rest)
}

// companion returns a matrix whose characteristic polynomial is the product of the monic factors.
func (f *Field) companion(factors [][]Number) (matrix [][]exact.Number) {
	size := len(slices.Concat(factors...)) - len(factors)
	for _, q := range factors {
		start := len(matrix)
		for i, c := range q[1:] {
			row := make([]exact.Number, size)
			row[start] = f.Expand(c).Neg()
			if i+2 < len(q) {
				row[start+i+1] = f.Expand(one)
			}
			matrix = append(matrix, row)
		}
	}
	return matrix
}

// condition takes a polynomial that has no roots λ and -λ for general parameters. It
// has none wherever its last but one Hurwitz determinant is not 0.
func (f *Field) condition(q []Number) Condition {
	c := Condition{Factor: slices.Clone(q)}
	slices.Reverse(c.Factor)
	if len(q)-1 > maxHurwitzDegree {
		return c
	}
	c.Sufficient = q[1]
	if len(q) > 3 {
		c.Sufficient = f.dot([]Number{q[1], minusOne}, []Number{q[2], q[3]})
	}
	if len(q) > 4 {
		c.Sufficient = f.dot([]Number{q[3], f.Neg(q[4])}, []Number{c.Sufficient, f.Mul(q[1], q[1])})
	}
	f.AssumeNonzero(c.Sufficient)
	return c
}
