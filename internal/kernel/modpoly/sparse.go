package modpoly

// Newton's method takes as many points as the degree, however few powers occur. But at
// the points a, a·ω, a·ω², … the values of Σ c_e·x^e obey a linear recurrence whose roots
// are the ω^e (Prony; Ben-Or and Tiwari). The algorithm of Berlekamp and Massey finds it
// from twice as many values as there are powers. So both methods run on the same
// points, and the first to finish wins (Kaltofen and Lee).

import (
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// A power has the coefficients of x^exponent in several polynomials.
type power struct {
	exponent     int
	coefficients []uint64
}

// interpolate finds polynomials in one variable, of at most the degree, from their values
// at start and at other points of its choice. It returns their powers, the lowest first.
func (r *Ring) interpolate(degree int, start uint64, atStart []uint64, valuesAt func(x uint64) ([]uint64, error)) ([]power, error) {
	const lowestForSparse = 8 // below this degree Newton's method is never far behind
	ratio := r.draw()
	var sparse *sparseInterpolant
	if degree >= lowestForSparse {
		sparse = r.newSparseInterpolant(start, ratio, atStart)
	}
	dense := r.newInterpolant(start, atStart)
	for x, changed := start, true; changed && len(dense.rows) <= degree; {
		if err := work.PolynomialSize.Check(r.ctx, len(dense.rows)*len(atStart)); err != nil {
			return nil, err
		}
		x = r.Mul(x, ratio)
		values, err := valuesAt(x)
		if err != nil {
			return nil, err
		}
		if sparse != nil && sparse.include(values) {
			return sparse.powers(degree)
		}
		if changed, err = r.include(dense, x, values); err != nil {
			return nil, err
		}
	}
	powers := make([]power, len(dense.rows))
	for e, row := range dense.rows {
		powers[e] = power{e, row}
	}
	return powers, nil
}

// A sparseInterpolant looks for the recurrence of a random combination of the polynomials,
// which almost surely has every power that any of them has.
type sparseInterpolant struct {
	*Ring
	start, ratio uint64
	values       [][]uint64 // at each point
	weights      []uint64
	sequence     []uint64 // the combination at each point

	// Σ recurrence[k]·sequence[n-k] is 0 for each n so far from len(recurrence)-1 on.
	recurrence []uint64
	// correction is an earlier recurrence, scaled and shifted to give 1 at the next n.
	correction []uint64
}

func (r *Ring) newSparseInterpolant(start, ratio uint64, atStart []uint64) *sparseInterpolant {
	s := &sparseInterpolant{Ring: r, start: start, ratio: ratio, weights: r.Point(len(atStart))}
	s.recurrence, s.correction = []uint64{1}, []uint64{0, 1}
	s.include(atStart)
	return s
}

// include adds the values at the next point. It reports whether the recurrence foretold
// them, after enough values to fix it.
func (s *sparseInterpolant) include(values []uint64) bool {
	var combination uint64
	for i, value := range values {
		combination = s.Add(combination, s.Mul(s.weights[i], value))
	}
	s.values = append(s.values, slices.Clone(values))
	s.sequence = append(s.sequence, combination)

	n, length := len(s.sequence)-1, len(s.recurrence)-1
	var miss uint64
	for k, c := range s.recurrence {
		miss = s.Add(miss, s.Mul(c, s.sequence[n-k]))
	}
	if miss != 0 {
		mended := make([]uint64, max(len(s.recurrence), len(s.correction)))
		copy(mended, s.recurrence)
		s.AddMultiple(mended, s.Sub(0, miss), s.correction)
		if len(mended) > len(s.recurrence) {
			s.correction = s.recurrence
			s.Scale(s.correction, s.Inv(miss))
		}
		s.recurrence = mended
	}
	s.correction = append([]uint64{0}, s.correction...)
	return miss == 0 && n >= 2*length
}

// powers finds the exponents from the roots of the recurrence, and then the coefficients.
func (s *sparseInterpolant) powers(degree int) (powers []power, err error) {
	characteristic := Dense(slices.Clone(s.recurrence))
	slices.Reverse(characteristic)
	if err := s.spend(degree * len(characteristic)); err != nil {
		return nil, err
	}
	var roots []uint64
	root := uint64(1)
	for e := 0; e <= degree; e++ {
		if s.value(characteristic, root) == 0 {
			roots = append(roots, root)
			powers = append(powers, power{e, make([]uint64, len(s.weights))})
		}
		root = s.Mul(root, s.ratio)
	}
	if len(roots) != characteristic.degree() {
		return nil, ErrUnlucky
	}

	sums, divisors := make([]uint64, len(roots)), make([]uint64, len(roots))
	for i := range s.weights {
		for j := range sums {
			sums[j] = s.values[j+1][i]
		}
		c := make([]uint64, len(roots))
		if err := s.solvePowerSums(c, divisors, roots, sums); err != nil {
			return nil, err
		}
		for k, p := range powers {
			p.coefficients[i] = c[k]
		}
	}
	// The divisors are the same for each polynomial, and c[k] is for (x/start)^e.
	for k, p := range powers {
		s.Scale(p.coefficients, s.Inv(s.Mul(divisors[k], s.Pow(s.start, p.exponent))))
	}
	return powers, nil
}
