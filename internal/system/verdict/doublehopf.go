package verdict

import "slices"

// resonances are the ratios of two frequencies that add terms below degree 5. The first
// three add them up to degree 3, among those that decide.
var resonances = [][]int{{1, 1}, {2, 1}, {3, 1}, {3, 2}, {4, 1}}

// byFrequency returns the places of two oscillations, with the faster first if that is known.
func (v *Verdict) byFrequency() []int {
	if v.Sign(v.Sub(v.Oscillations[0].Frequency, v.Oscillations[1].Frequency)) < 0 {
		return []int{1, 0}
	}
	return []int{0, 1}
}

// doubleHopf takes r_j′ = r_j·(p_j1·r1² + p_j2·r2²) + …, for the amplitudes r_j = |z_j|.
func (v *Verdict) doubleHopf() {
	order := v.byFrequency()
	v.Faster = order[0]
	fast, slow := v.Oscillations[order[0]].Frequency, v.Oscillations[order[1]].Frequency
	for _, ratio := range resonances {
		if v.IsZero(v.Sub(v.Times(ratio[1], 1, fast), v.Times(ratio[0], 1, slow))) ||
			v.IsZero(v.Sub(v.Times(ratio[0], 1, fast), v.Times(ratio[1], 1, slow))) {
			v.Resonance = slices.Clone(ratio)
		}
	}
	if v.Resonance != nil && v.Resonance[0]+v.Resonance[1] <= 4 {
		v.Kind = Other
		return
	}
	v.Kind = DoubleHopf
	if v.needs(3) {
		return
	}
	var p [2][2]Number
	var directions []Direction
	for j, own := range order {
		g, z := v.Form.Complex[own].Re, make([]int, 4)
		z[2*own] = 1
		directions = append(directions, v.direction(2*own, g, z...))
		for k, other := range order {
			exponents := slices.Clone(z)
			exponents[2*other]++
			exponents[2*other+1]++
			p[j][k] = g.Coefficient(exponents...)
		}
	}
	hasFirst, hasSecond := v.decides("p11", p[0][0]), v.decides("p22", p[1][1])
	if hasSecond {
		v.decides("theta", v.Div(p[0][1], p[1][1]))
	}
	if hasFirst {
		v.decides("delta", v.Div(p[1][0], p[0][0]))
	}
	determinant := v.Sub(v.Mul(p[0][0], p[1][1]), v.Mul(p[0][1], p[1][0]))
	if hasFirst && hasSecond {
		v.isNonzero("theta*delta - 1", determinant)
	}
	if len(v.Vanishing) == 0 {
		v.unfoldsBy(directions...)
	}

	// Each mode must decay alone. Together they grow only if they excite each other enough.
	alone := v.Where(p[0][0], -1).and(v.Where(p[1][1], -1))
	switch {
	case v.Sign(p[0][0]) > 0 || v.Sign(p[1][1]) > 0:
		v.onCentre = stableIn(nowhere)
	case !hasFirst || !hasSecond:
	case v.Sign(p[0][1]) < 0 || v.Sign(p[1][0]) < 0:
		v.onCentre = stableIn(alone)
	case !v.IsZero(determinant):
		v.onCentre = stableIn(alone.and(v.Where(determinant, 1).or(v.Where(p[0][1], -1))))
	}
}
