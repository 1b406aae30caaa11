package verdict

import (
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/kernel/linear"
)

// bogdanovTakens takes x′ = y, y′ = Σ (a_k·x^k + b_k·x^(k-1)·y). See lienard.go.
func (v *Verdict) bogdanovTakens() {
	v.Kind = BogdanovTakens
	f, g := v.lienardSeries(func(exponents ...int) Number { return v.Form.Equations[1].Coefficient(exponents...) })
	m := 2
	for !v.needs(m) && !v.decides("a"+strconv.Itoa(m), f[m]) {
		m++
	}
	n := linear.FirstNonzero(v.Arithmetic, g) // the order of g, or -1
	if v.IsOpen {
		v.report("b2", g[1])
		return
	}
	l := newLienard(v.Arithmetic, f, m)
	if m > 3 {
		v.report("b2", g[1])
		if n > 1 {
			v.report("b"+strconv.Itoa(n+1), g[n])
		}
		if n > 0 {
			v.restsOn(g[n])
		}
		isDamped := n > 0 && n%2 == 0
		if mayAttract := v.nilpotentTypes(l, g, n, isDamped); isDamped {
			v.onCentre = stableIn(mayAttract.and(v.Where(g[n], -1)))
		}
		return
	}

	// The terms X^j·y that vanish are directions of the unfolding, as y is.
	vanishing := []int{0}
	if m == 3 && !v.decides("b2", g[1]) {
		vanishing = append(vanishing, 1)
	}
	var b Number
	for j := 1; ; j++ {
		// Beside x³, the terms of odd j keep a symmetry that reverses time, and decide nothing.
		if m == 2 && j%3 == 2 || m == 3 && j%2 == 1 {
			continue
		}
		degree := j + 1
		if m == 3 && n == 1 {
			degree++ // b2 brings the next term of f
		}
		if v.needs(degree) {
			break
		}
		if b = l.coefficient(g, j); v.decides("b"+strconv.Itoa(j+1), b) {
			break
		}
		vanishing = append(vanishing, j)
	}
	mayAttract := v.nilpotentTypes(l, g, n, !v.IsOpen)
	if v.IsOpen {
		return
	}
	v.onCentre = stableIn(mayAttract.and(v.Where(b, -1)))
	if slices.Contains(v.Vanishing, "b2^2 + 8*a3") {
		vanishing = slices.Insert(vanishing, 1, 1)
	}
	v.unfoldsBy(v.takensDirections(l, g, vanishing)...)
	if v.Codimension == 2 {
		v.takensCurves(l.a, b)
	}
}

// lienardSeries returns f and g, each up to the degree of the form.
func (v *Verdict) lienardSeries(coefficient func(exponents ...int) Number) (f, g []Number) {
	for k := range v.Form.Degree + 1 {
		f, g = append(f, coefficient(k, 0)), append(g, coefficient(k, 1))
	}
	return f, g
}

// nilpotentTypes is Andronov's theorem, for f = a·x^m + … and g = b·x^n + …. It returns where
// the point is a focus or a node. A focus that is not proved could be a centre.
func (v *Verdict) nilpotentTypes(l lienard, g []Number, n int, isFocusProved bool) (mayAttract Region) {
	m, half := l.m, l.m/2
	if n < 0 {
		n = len(g)
	}
	if m%2 == 0 {
		v.mayBe(pick(n < half, "saddle-node", "cusp"), everywhere)
		v.onCentre = stableIn(nowhere)
		return nowhere
	}
	turns, doesNotTurn := v.Where(l.a, -1), nowhere
	if n < half {
		turns, doesNotTurn = nowhere, turns
	} else if n == half && v.Sign(l.a) <= 0 {
		discriminant := v.Add(v.Mul(g[n], g[n]), v.Times(4*(half+1), 1, l.a))
		name := "b" + strconv.Itoa(n+1) + "^2 + " + strconv.Itoa(4*(half+1)) + "*a" + strconv.Itoa(m)
		if v.isNonzero(name, discriminant) {
			turns, doesNotTurn = v.Where(discriminant, -1), turns.and(v.Where(discriminant, 1))
		} else {
			turns, doesNotTurn = nowhere, turns
		}
	}
	v.mayBe("saddle", v.Where(l.a, 1))
	v.mayBe(pick(isFocusProved, "focus", FocusOrCentre), turns)
	v.mayBe(pick(n%2 == 0, "node", "elliptic"), doesNotTurn)
	if mayAttract = turns; n%2 == 0 {
		mayAttract = v.Where(l.a, -1)
	}
	if mayAttract.IsNowhere() {
		v.onCentre = stableIn(nowhere)
	}
	return mayAttract
}

// FocusOrCentre is a case, but no type.
const FocusOrCentre = "focus or centre"

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// takensDirections returns X^i for i < m - 1, and then X^j·y for the given j.
func (v *Verdict) takensDirections(l lienard, g []Number, powers []int) (directions []Direction) {
	for i := range l.m - 1 {
		directions = append(directions, Direction{Row: 1, Exponents: []int{i, 0}})
	}
	for _, j := range powers {
		directions = append(directions, Direction{Row: 1, Exponents: []int{j, 1}})
	}
	for deviation := range v.Form.Deviations {
		deltaF, deltaG := v.lienardSeries(func(exponents ...int) Number { return v.rates(v.Form.Equations[1], exponents...)[deviation] })
		for i := range directions {
			d := &directions[i]
			if power := d.Exponents[0]; d.Exponents[1] == 0 {
				d.Rates = append(d.Rates, l.coefficient(deltaF, power))
			} else {
				d.Rates = append(d.Rates, l.rate(g, deltaF, deltaG, power))
			}
		}
	}
	return directions
}
