package verdict

import "strconv"

// hopf takes z′ = iω·z + Σ c_k·z·|z|^(2k). Only the first l_k = Re c_k that is not 0 belongs
// to the system.
func (v *Verdict) hopf() {
	v.Kind = Hopf
	g := v.Form.Complex[0].Re
	var directions []Direction
	for k := 1; !v.needs(2*k + 1); k++ {
		directions = append(directions, v.direction(0, g, k, k-1))
		l := g.Coefficient(k+1, k)
		if !v.decides("l"+strconv.Itoa(k), l) {
			continue
		}
		v.unfoldsBy(directions...)
		v.mayBe("supercritical", v.Where(l, -1))
		v.mayBe("subcritical", v.Where(l, 1))
		v.onCentre = stableIn(v.Where(l, -1))
		if v.Form.Deviations == 1 {
			v.bifurcateHopf(directions[0].Rates[0], l)
		}
		return
	}
}

// bifurcateHopf takes r′ = rate·μ·r + l·r^(2k+1) + ….
func (v *Verdict) bifurcateHopf(rate, l Number) {
	v.Bifurcation = &Bifurcation{Diagram: Unresolved}
	if !v.IsZero(rate) {
		v.Bifurcation = &Bifurcation{Diagram: Cycle, Rate: rate, Side: v.Mul(rate, l).Neg(), Branch: v.onCentre}
	}
}
