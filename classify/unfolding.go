package classify

import (
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/system/verdict"
	"github.com/nilform/nilform/internal/write/systemreport"
	"github.com/nilform/nilform/normalize"
)

// IsVersal reports whether the unfolded parameters unfold the point versally, for general
// values of the free ones. It is false without an unfolding, or without a codimension.
func (r *Result) IsVersal() bool {
	u := r.inside().Versality
	return u != nil && len(u.Missing) == 0
}

// Transversality returns the determinant of the rates at which the unfolded parameters
// change the terms of a versal unfolding. It needs as many of them as the codimension. Of
// more, it takes the first that are enough.
func (r *Result) Transversality() (determinant normalize.Number, ok bool) {
	u := r.inside().Versality
	if u == nil || len(u.Parameters) == 0 {
		return determinant, false
	}
	return number(u.Determinant), true
}

// A Branch is what one parameter makes appear: the two equilibria of a fold or a pitchfork,
// the cycle of a Hopf point, or the positive half of the branch that crosses at a
// transcritical point.
type Branch struct {
	// Side is positive if the branch lies above the parameter's value, and negative if
	// below. It is 1 or -1 if that is known, and else a polynomial in the parameters.
	Side normalize.Number `json:"side"`
	// Stability is Undecided at a fold, whose two equilibria differ.
	Stability Stability `json:"stability"`
	// Direction is "forward" or "backward" where the equilibrium persists, if that is known.
	Direction string `json:"direction"`
}

// Branch returns that of an unfolding by one parameter, if there is one.
func (r *Result) Branch() (branch Branch, ok bool) {
	b := r.inside().Bifurcation
	if !b.HasBranch() {
		return branch, false
	}
	return Branch{number(b.Side), Stability(systemreport.StabilityOf(b.Branch)), b.Direction()}, true
}

// A Curve is where a bifurcation happens in the plane of two parameters.
type Curve struct {
	Name string `json:"name"` // fold, hopf or homoclinic
	// Parameters has a series in one variable, the arc, for each of the two.
	Parameters map[string]normalize.Series `json:"parameters"`
	// IsHalf says that the curve ends at the point, and has a positive arc.
	IsHalf bool `json:"half"`
}

// Curves returns those of a versal unfolding at a point of codimension 2. A Bogdanov–Takens
// point has a fold, a Hopf and a homoclinic curve, to second order. A cusp has two folds, to
// third order, in which they part.
func (r *Result) Curves() (curves []Curve) {
	v := r.inside()
	for _, c := range v.Curves {
		curves = append(curves, Curve{c.Name, parametersOf(v, c), c.IsHalf})
	}
	return curves
}

func parametersOf(v *verdict.Verdict, c verdict.Curve) map[string]normalize.Series {
	parameters := map[string]normalize.Series{}
	for j, name := range v.Versality.Parameters {
		parameters[name] = opaque.Seal[normalize.Series](c.Parameters[j])
	}
	return parameters
}
