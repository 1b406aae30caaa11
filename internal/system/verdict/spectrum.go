package verdict

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/poly"
)

// A Stability says where something is asymptotically stable. Elsewhere it is unstable.
type Stability struct {
	IsDecided bool
	Where     Region
	// Provided are polynomials, from degree 0, whose roots must also have negative real parts.
	Provided [][]Number
}

func stableIn(r Region) Stability { return Stability{IsDecided: true, Where: r} }

// IsStable reports whether it is asymptotically stable for all general parameters.
func (s Stability) IsStable() bool { return s.Where.IsEverywhere() && len(s.Provided) == 0 }

// IsUnstable reports whether it is unstable for all general parameters.
func (s Stability) IsUnstable() bool { return s.IsDecided && s.Where.IsNowhere() }

// A Spectrum describes the eigenvalues off the imaginary axis.
type Spectrum struct {
	// These count the real parts that are negative, positive, and of a sign that is not known.
	Stable, Unstable, Unsigned int

	left, right Region     // where all of them lie on that side
	unstudied   [][]Number // factors that are too large for such conditions
	crossings   []Number   // one of these is 0 where an eigenvalue reaches the axis
}

// Len returns the number of those eigenvalues.
func (s Spectrum) Len() int { return s.Stable + s.Unstable + s.Unsigned }

// beside returns the stability in the whole space, from that within the centre manifold.
func (s Spectrum) beside(onCentre Stability) Stability {
	if s.left.IsNowhere() || onCentre.IsUnstable() {
		return stableIn(nowhere)
	}
	return Stability{onCentre.IsDecided, onCentre.Where.and(s.left), s.unstudied}
}

func (s *Spectrum) count(stable, unstable int) {
	s.Stable, s.Unstable = s.Stable+stable, s.Unstable+unstable
	if stable > 0 {
		s.right = nowhere
	}
	if unstable > 0 {
		s.left = nowhere
	}
}

// hyperbolic takes an equilibrium with no eigenvalue on the axis.
func hyperbolic(ctx context.Context, point *normalform.Point) (*Verdict, error) {
	v := newVerdict(ctx, point)
	v.Kind, v.Codimension, v.onCentre = Hyperbolic, 0, stableIn(everywhere)
	v.Others = v.spectrum()
	for _, crossing := range v.Others.crossings {
		v.restsOn(crossing)
	}
	left, right := v.Others.left, v.Others.right
	if len(v.Others.unstudied) > 0 && !left.or(right).IsNowhere() {
		return v.conclude()
	}
	v.mayBe("sink", left)
	v.mayBe("source", right)
	if v.Others.Len() > 1 && !left.or(right).IsEverywhere() {
		v.mayBe("saddle", everywhere) // as the last case, wherever no other holds
	}
	return v.conclude()
}

func (v *Verdict) spectrum() Spectrum {
	s := Spectrum{left: everywhere, right: everywhere}
	if !v.isExact() {
		for _, z := range v.Point.Spectrum.Others {
			if real(z) < 0 {
				s.count(1, 0)
			} else {
				s.count(0, 1)
			}
		}
		return s
	}
	for _, block := range linear.DiagonalBlocks(exact.General{Field: v.Field}, v.Jacobian) {
		p := v.offAxis(v.Numbers(v.Field.Characteristic(block)))
		if v.Err() != nil {
			break
		}
		// By Perron and Frobenius, the rightmost eigenvalue of a cooperative block is real.
		// A polynomial with positive coefficients has no positive root.
		if v.isCooperative(block) && !slices.ContainsFunc(p, func(c Number) bool { return v.Sign(c) <= 0 }) {
			s.count(len(p)-1, 0)
			s.crossings = append(s.crossings, p[0])
			continue
		}
		for _, factor := range v.monicFactors(p) {
			v.locateRoots(factor, &s)
		}
	}
	return s
}

// isCooperative reports whether no entry off the diagonal is negative.
func (v *Verdict) isCooperative(block [][]exact.Number) bool {
	for i, row := range block {
		for j, entry := range v.Numbers(row) {
			if i != j && !v.IsZero(entry) && v.Sign(entry) <= 0 {
				return false
			}
		}
	}
	return true
}

// offAxis divides a polynomial by its factors λ and λ² + ω².
func (v *Verdict) offAxis(p []Number) []Number {
	divisors := [][]Number{{v.Zero(), v.One()}}
	for _, o := range v.Oscillations {
		divisors = append(divisors, []Number{v.Mul(o.Frequency, o.Frequency), v.Zero(), v.One()})
	}
	for _, divisor := range divisors {
		for v.Err() == nil {
			quotient, remainder := linear.Divide(v.Arithmetic, p, divisor)
			if len(remainder) > 0 {
				break
			}
			p = quotient
		}
	}
	return p
}

// monicFactors returns those of a polynomial, each as often as it occurs.
func (v *Verdict) monicFactors(p []Number) (monic [][]Number) {
	if len(p) <= 2 || !slices.ContainsFunc(p, isSymbolic) {
		return [][]Number{p}
	}
	// The eigenvalue is variable 1, and those of the coefficients follow.
	common := v.One()
	for _, c := range p {
		common = v.Mul(common, v.Number(v.Mul(common, c).Value.Denominator().Fraction()))
	}
	var cleared poly.Poly
	for _, c := range slices.Backward(p) {
		cleared = cleared.Mul(poly.Var(1)).Add(v.Mul(common, c).Value.Numerator().Shift(1))
	}
	_, factors, err := cleared.SquareFreeFactors(v.ctx)
	v.Field.Record(err)
	for _, factor := range factors {
		q := make([]Number, factor.Base.DegreeIn(1)+1)
		for exponents, c := range factor.Base.Collect(1) {
			q[exponents[0]] = v.Number(c.Fraction())
		}
		leading := q[len(q)-1]
		for k := range q {
			q[k] = v.Div(q[k], leading)
		}
		monic = append(monic, slices.Repeat([][]Number{q}, factor.Power)...)
	}
	return monic
}
