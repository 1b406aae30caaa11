package verdict

import "github.com/nilform/nilform/internal/kernel/linear"

// zeroHopf takes, with only the real parts of the g,
//
//	w′ = f200·w² + f011·|z|² + f300·w³ + f111·w·|z|² + …,
//	z′ = iω·z + g110·w·z + g210·w²·z + g021·z·|z|² + ….
func (v *Verdict) zeroHopf() {
	v.Kind = ZeroHopf
	f, g := v.Form.Complex[0].Re, v.Form.Complex[1].Re
	f200, f011, g110 := f.Coefficient(2), f.Coefficient(0, 1, 1), g.Coefficient(1, 1)
	hasSquare, hasModulus := v.isNonzero("f200", f200), v.isNonzero("f011", f011)
	if !hasSquare {
		return
	}
	v.onCentre = stableIn(nowhere) // along the axis z = 0
	s, theta := v.Mul(f200, f011), v.Div(g110, f200)
	if hasModulus {
		v.Coefficients = append(v.Coefficients, Coefficient{"s", v.SignPart(s), v.Sign(s) == 0})
	}
	hasTheta := v.decides("theta", theta)
	if !hasModulus || v.needs(3) {
		return
	}
	f300, f111, g210, g021 := f.Coefficient(3), f.Coefficient(1, 1, 1), g.Coefficient(2, 1), g.Coefficient(0, 2, 1)
	bracket := v.Sub(v.Div(v.Add(g021, v.Times(1, 2, f111)), f011), v.Times(3, 2, v.Div(f300, f200)))
	e := v.Sub(v.Add(g210, v.Mul(g110, bracket)), v.Div(v.Mul(g021, f200), f011))
	v.report("E", e)
	// Where s·θ > 0 no torus is born, and the quadratic terms decide alone.
	if !hasTheta || v.Sign(v.Mul(s, theta)) <= 0 && !v.isNonzero("E", e) {
		return
	}
	// A shift of w removes w·μ from the first equation.
	growth := v.direction(1, g, 0, 1)
	linear.AddMultiple(v.Arithmetic, growth.Rates, v.Times(-1, 2, theta), v.rates(f, 1))
	v.unfoldsBy(v.direction(0, f), growth)
}
