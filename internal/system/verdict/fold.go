package verdict

import "strconv"

// foldNames are Thom's, for u², u³, ….
var foldNames = []string{"saddle-node", "cusp", "swallowtail", "butterfly", "wigwam", "star"}

// fold takes u′ = a_k·u^k + …. Only the first a_k that is not 0 belongs to the system.
func (v *Verdict) fold() {
	v.Kind = Fold
	g := v.Form.Equations[0]
	directions := []Direction{v.direction(0, g, 0)}
	for k := 2; !v.needs(k); k++ {
		a := g.Coefficient(k)
		if !v.decides("a"+strconv.Itoa(k), a) {
			directions = append(directions, v.direction(0, g, k-1))
			continue
		}
		v.unfoldsBy(directions...)
		v.onCentre = stableIn(nowhere)
		if k%2 == 1 {
			v.onCentre = stableIn(v.Where(a, -1))
		}
		name := "multiplicity " + strconv.Itoa(k)
		if k-2 < len(foldNames) {
			name = foldNames[k-2]
		}
		if k == 3 {
			v.cuspCurves(a)
		}
		if v.Form.Deviations == 1 {
			v.bifurcateFold(name, k, a)
		} else {
			v.mayBe(name, everywhere)
		}
		return
	}
}
