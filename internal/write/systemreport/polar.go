package systemreport

// With z = r·exp(iθ), a term c·m in the row of z adds Re w to r′ and Im w to r·θ′, where
// w = c·|m|·exp(iψ) and ψ is the phase of m less θ. Without a resonance every ψ is 0.

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A polarPage writes a normal form whose oscillations all have size 1.
type polarPage struct {
	page
	pairs     []centre.Pair
	variables []string // with each radius in the place of its z
	angles    []string
}

func (p page) polarForm(r *normalform.Result) {
	w := polarPage{p, r.Shape().Pairs(), r.ComplexVariables(), r.PairNames("theta", "phi", "psi")}
	var definitions []string
	for j, radius := range radii(r) {
		phase := p.Notation.Product(p.unit(&r.Point), p.Name(w.angles[j]))
		polar := p.Notation.Product(p.Name(radius), p.Notation.Pick("exp("+phase+")", "e^{"+phase+"}"))
		definitions = append(definitions, p.Name(w.variables[w.pairs[j].Z])+" = "+polar)
		w.variables[w.pairs[j].Z] = radius
	}
	p.Heading("Polar form")
	p.Paragraph("Let " + p.inWords(definitions) + ".")
	var lefts, rights []string
	zeros := r.Shape().Zeros()
	for _, e := range r.Complex[:zeros] {
		lefts, rights = append(lefts, p.Notation.Derivative(e.Name)), append(rights, w.realRow(e))
	}
	for j, e := range r.Complex[zeros:] {
		radius := w.variables[w.pairs[j].Z]
		radial, angular, isDivided := w.complexRow(j, e)
		left := p.Notation.Derivative(w.angles[j])
		if !isDivided {
			left = p.Notation.Product(p.Name(radius), left)
		}
		lefts, rights = append(lefts, p.Notation.Derivative(radius), left), append(rights, radial, angular)
	}
	p.equations("Then", lefts, rights)
}

// realRow adds each term to its conjugate.
func (p polarPage) realRow(e normalform.ComplexEquation) string {
	var terms []string
	for _, t := range e.Terms() {
		phase := centre.ChargeOf(p.pairs, t.Exponents)
		if phase.Sign() >= 0 {
			count := big.NewRat(int64(1+phase.Sign()), 1)
			terms = append(terms, p.realPart(t.Re.Scale(count), t.Im.Scale(count), p.modulus(t.Exponents), phase)...)
		}
	}
	return sum(terms...)
}

// complexRow returns r′ and θ′ of pair j, or r·θ′ if r does not divide it.
func (p polarPage) complexRow(j int, e normalform.ComplexEquation) (radial, angular string, isDivided bool) {
	z := p.pairs[j].Z
	terms := e.Terms()
	isDivided = !slices.ContainsFunc(terms, func(t normalform.ComplexTerm) bool { return p.modulus(t.Exponents)[z] == 0 })
	var inRadius, inAngle []string
	for _, t := range terms {
		modulus, phase := p.modulus(t.Exponents), centre.ChargeOf(p.pairs, t.Exponents)
		phase[j]--
		inRadius = append(inRadius, p.realPart(t.Re, t.Im, modulus, phase)...)
		if isDivided {
			modulus[z]--
		}
		// The imaginary part of w is the real part of -i·w.
		inAngle = append(inAngle, p.realPart(t.Im, t.Re.Neg(), modulus, phase)...)
	}
	return sum(inRadius...), sum(inAngle...), isDivided
}

// modulus returns the exponents of a monomial's absolute value.
func (p polarPage) modulus(exponents []int) []int {
	exponents = slices.Clone(exponents)
	for _, pair := range p.pairs {
		exponents[pair.Z] += exponents[pair.Conjugate]
		exponents[pair.Conjugate] = 0
	}
	return exponents
}

// realPart writes the terms of that of (re + i·im)·modulus·exp(i·phase).
func (p polarPage) realPart(re, im series.Number, modulus []int, phase centre.Charge) []string {
	monomial := p.Notation.Product(p.powers(p.variables, modulus)...)
	sign := phase.Sign()
	if sign == 0 {
		return []string{p.Term(re, monomial)}
	}
	var angles []string
	for j, multiple := range phase {
		if multiple != 0 {
			angles = append(angles, p.Notation.Term(big.NewRat(int64(sign*multiple), 1), p.Name(p.angles[j])))
		}
	}
	with := func(function string) string {
		return p.Notation.Product(monomial, p.Notation.Pick("", `\`)+function+"("+typeset.Sum(angles)+")")
	}
	return []string{p.Term(re, with("cos")), p.Term(im.Scale(big.NewRat(int64(-sign), 1)), with("sin"))}
}

// radii returns the names of those of the polar form.
func radii(r *normalform.Result) []string { return r.PairNames("r", "rho", "R") }
