package verdict

// A monic polynomial p of degree n has no root on the imaginary axis here. Write
// p(iy) = iⁿ·(U(y) - i·V(y)), and let k roots have a positive real part. Then n - 2k is the
// Cauchy index of V/U, which the leading coefficients of their Sturm chain give. Where each
// degree occurs in the chain, those are the first column of Routh's table, and the product
// of the first j after U's is the Hurwitz determinant Δ_j.

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
)

// Beyond a cubic, larger factors have Hurwitz determinants that are slow, and that nobody
// would read.
const (
	maxHurwitzDegree = 6
	maxHurwitzTerms  = 80
)

// locateRoots adds those of a monic polynomial to the spectrum.
func (v *Verdict) locateRoots(p []Number, s *Spectrum) {
	n := len(p) - 1
	if n == 0 {
		return
	}
	s.crossings = append(s.crossings, p[0])
	if isTooLarge(p) {
		s.Unsigned += n
		s.unstudied = append(s.unstudied, p)
		left, right := v.bySigns(p, nil)
		if left.IsNowhere() {
			s.left = nowhere
		}
		if right.IsNowhere() {
			s.right = nowhere
		}
		return
	}
	chain := v.sturmChain(p)
	index, isKnown := 0, true
	determinants := []Number{v.One()}
	for j := 1; j < len(chain); j++ {
		above, here := chain[j-1], chain[j]
		leading := here[len(here)-1]
		if (len(above)-len(here))%2 == 1 {
			sign := v.Sign(v.Div(leading, above[len(above)-1]))
			index, isKnown = index+sign, isKnown && sign != 0
		}
		if len(here) == n+1-j && j < n && slices.ContainsFunc(p, isSymbolic) {
			determinants = append(determinants, v.Mul(determinants[j-1], leading))
		}
	}
	// A real pair of opposite signs is no crossing.
	if len(determinants) == n && !(n == 2 && v.Sign(p[0]) < 0) {
		s.crossings = append(s.crossings, determinants[n-1])
	}
	if isKnown {
		s.count((n+index)/2, (n-index)/2)
		return
	}
	s.Unsigned += n
	left, right := nowhere, nowhere
	if len(chain) == n+1 {
		left, right = v.bySigns(p, determinants)
	}
	s.left, s.right = s.left.and(left), s.right.and(right)
}

// bySigns returns where all roots lie on the left, and on the right, by the criterion of
// Liénard and Chipart. Without the determinants Δ_0 … Δ_(n-1), the regions are too large.
func (v *Verdict) bySigns(p, determinants []Number) (left, right Region) {
	n := len(p) - 1
	left, right = everywhere, everywhere
	require := func(a Number, turns int) {
		left, right = left.and(v.Where(a, 1)), right.and(v.Where(a, 1-2*(turns%2)))
	}
	for k, c := range p[:n] {
		// Every other coefficient is enough, but any may rule a side out.
		if k%2 == 0 || v.IsZero(c) || v.Sign(c) != 0 {
			require(c, n-k)
		}
	}
	for j := len(determinants) - 1; j > 0; j -= 2 {
		require(determinants[j], j*(j+1)/2)
	}
	return left, right
}

func isTooLarge(p []Number) bool {
	terms, degree := 0, len(p)-1
	for _, c := range p {
		terms += c.Value.Numerator().Len()
	}
	return slices.ContainsFunc(p, isSymbolic) && degree > 3 && (degree > maxHurwitzDegree || terms > maxHurwitzTerms)
}

// sturmChain returns U, V and their negated remainders.
func (f Arithmetic) sturmChain(p []Number) (chain [][]Number) {
	n := len(p) - 1
	parts := [2][]Number{make([]Number, n+1), make([]Number, n+1)}
	for k, c := range p {
		if (n-k)%4 >= 2 {
			c = c.Neg()
		}
		parts[(n-k)%2][k] = c
	}
	for a, b := parts[0], linear.Trimmed(f, parts[1]); f.Err() == nil; {
		if chain = append(chain, a); len(b) == 0 {
			break
		}
		_, remainder := linear.Divide(f, a, b)
		a, b = b, linear.Scaled(f, f.Rational(-1, 1), remainder)
	}
	return chain
}
