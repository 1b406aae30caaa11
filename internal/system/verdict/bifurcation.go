package verdict

import (
	"slices"
)

// A Diagram is what happens as one parameter passes its value.
type Diagram int

// The diagrams. A branch is a curve of equilibria or of cycles.
const (
	Turning       Diagram = iota // two equilibria on one side, and none on the other
	Passing                      // one equilibrium on each side
	Transcritical                // the equilibrium persists, and a branch crosses it
	Pitchfork                    // it persists, and has two neighbours on one side
	Crossing                     // two branches cross, or the point is isolated
	Cycle                        // it persists, and a cycle surrounds it on one side
	Unresolved                   // the terms of low degree do not say
)

// A Bifurcation describes the unfolding by one deviation μ.
type Bifurcation struct {
	Diagram Diagram
	// In the end, Rate and Side are only polynomials with the right signs.
	// The equilibrium that persists attracts within the centre manifold where Rate·μ < 0.
	Rate Number
	// The new equilibria, or the cycle, lie where Side·μ > 0. Across a transcritical point,
	// that is said of the half with a positive Witness, or else with a positive u.
	Side Number
	// Attractor is the stability of whatever attracts within the centre manifold, and Branch
	// that of the new equilibria or the cycle.
	Attractor, Branch Stability
	// Witness is a variable that grows along the new branch, as the infected do, or "".
	Witness string
	// Forward and Backward say where the bifurcation is so. Both may be nowhere.
	Forward, Backward Region
	// Crosses says where a Crossing has its two branches.
	Crosses Region
}

// HasBranch reports whether something appears on one Side. The bifurcation may be nil.
func (b *Bifurcation) HasBranch() bool { return b != nil && !b.Side.IsZero() }

// Direction returns forward or backward, if that is known.
func (b *Bifurcation) Direction() string {
	switch {
	case b.Forward.IsEverywhere():
		return "forward"
	case b.Backward.IsEverywhere():
		return "backward"
	}
	return ""
}

// bifurcateFold takes u′ = d·μ + b·u·μ + c·μ² + a·u^k + …, and the name of that fold.
func (v *Verdict) bifurcateFold(name string, k int, a Number) {
	g := v.Form.Equations[0]
	d, b, c := g.Coefficient(0, 1), g.Coefficient(1, 1), g.Coefficient(0, 2)
	v.report("b", b)
	diagram := &Bifurcation{Diagram: Unresolved, Rate: b}
	v.Bifurcation = diagram
	switch {
	case !v.IsZero(d) && k%2 == 0:
		diagram.Diagram, diagram.Side = Turning, v.Mul(a, d).Neg()
	case !v.IsZero(d):
		diagram.Diagram, diagram.Branch = Passing, v.onCentre
	case k == 2 && !v.IsZero(c):
		// Neither branch stays at u = 0, so none is singled out.
		discriminant := v.Sub(v.Mul(b, b), v.Times(4, 1, v.Mul(a, c)))
		if v.IsZero(discriminant) {
			break
		}
		v.restsOn(discriminant)
		diagram.Diagram, diagram.Crosses = Crossing, v.Where(discriminant, 1)
		v.mayBe("transcritical", diagram.Crosses)
		v.mayBe(name, v.Where(discriminant, -1))
		return
	case !v.IsZero(b):
		v.restsOn(b)
		name = v.branchOff(k, a)
	}
	v.mayBe(name, everywhere)
}

// branchOff describes the branch b·μ + a·u^(k-1) = 0 beside one that persists, and names
// the bifurcation. The eigenvalue on it is (k - 1)·a·u^(k-1).
func (v *Verdict) branchOff(k int, a Number) (name string) {
	b := v.Bifurcation
	b.Diagram, name = Pitchfork, "pitchfork"
	if k%2 == 0 {
		b.Diagram, name = Transcritical, "transcritical"
		var slope Number
		if b.Witness, slope = v.witness(); b.Witness != "" {
			a = v.Mul(a, v.SignPart(slope))
		}
	}
	b.Side, b.Branch = v.Mul(a, b.Rate).Neg(), stableIn(v.Where(a, -1))
	if b.Diagram == Pitchfork || b.Witness != "" {
		b.Forward, b.Backward = v.Where(a, -1), v.Where(a, 1)
	}
	return name
}

// witness chooses a variable that tells the two halves of a branch apart, and returns its
// derivative by u. The candidates are 0 at the point, and stay so as the parameter moves.
// The variable of the scale is preferred, and serves too if there is no candidate.
func (v *Verdict) witness() (name string, slope Number) {
	var names []string
	var slopes []Number
	var signs []int
	for i, h := range v.Form.Transformation {
		if v.IsZero(h.Coefficient(1)) || !v.IsZero(h.Coefficient(0, 1)) {
			continue
		}
		variable, isAbsent := v.Model.Variables[i], v.IsZero(h.Coefficient(0))
		if variable == v.Model.Scale {
			name, slope = variable, h.Coefficient(1)
		}
		if isAbsent {
			names, slopes, signs = append(names, variable), append(slopes, h.Coefficient(1)), append(signs, v.Sign(h.Coefficient(1)))
		}
	}
	switch {
	case len(names) == 0 || slices.Contains(names, name):
		return name, slope
	case slices.Contains(signs, 1) && slices.Contains(signs, -1):
		return "", slope // no half has them all positive
	}
	// One whose sign is known needs no condition.
	i := max(0, slices.IndexFunc(signs, func(sign int) bool { return sign != 0 }))
	return names[i], slopes[i]
}
