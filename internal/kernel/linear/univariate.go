package linear

// A polynomial in one variable is the list of its coefficients, from degree 0.

import "slices"

// Trimmed drops the highest coefficients that are 0.
func Trimmed[S any](f Field[S], p []S) []S {
	for len(p) > 0 && f.IsZero(p[len(p)-1]) {
		p = p[:len(p)-1]
	}
	return p
}

// Divide takes a divisor that is trimmed, and returns a rest that is.
func Divide[S any](f Field[S], p, by []S) (quotient, rest []S) {
	if len(p) < len(by) || len(by) == 0 {
		return nil, Trimmed(f, p)
	}
	top := len(by) - 1
	quotient, rest = make([]S, len(p)-top), slices.Clone(p)
	inverse := f.Inverse(by[top])
	for k := len(quotient) - 1; k >= 0; k-- {
		quotient[k] = f.Mul(rest[k+top], inverse)
		AddMultiple(f, rest[k:], f.Neg(quotient[k]), by[:top])
	}
	return quotient, Trimmed(f, rest[:top])
}
