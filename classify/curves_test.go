package classify_test

// The curves are tested against the models themselves, in plain floating point.

import (
	"math"
	"testing"

	"github.com/nilform/nilform/classify"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

// A planar model has the parameters p and q.
type planar struct {
	system string
	o      options
	point  [2]float64
	f      func(x, y, p, q float64) (float64, float64)
}

var planarModels = []planar{
	{"x' = x*(1 - x/p) - x*y/(1 + x^2); y' = y*(x/(1 + x^2) - q)", options{At: "x = 1, y = 1", Set: "p = 2, q = 1/2"}, [2]float64{1, 1},
		func(x, y, p, q float64) (float64, float64) { return x*(1-x/p) - x*y/(1+x*x), y * (x/(1+x*x) - q) }},
	{"x' = y + sin(p + 2*q) + x^2 + q*x; y' = exp(p - q) - 1 + p*x + (q + p^2)*y - 2*x^2 - 3*x*y + y^2 + x^3", options{}, [2]float64{},
		func(x, y, p, q float64) (float64, float64) {
			return y + math.Sin(p+2*q) + x*x + q*x, math.Exp(p-q) - 1 + p*x + (q+p*p)*y - 2*x*x - 3*x*y + y*y + x*x*x
		}},
}

func (m planar) jacobian(x, y, p, q float64) (a, b, c, d float64) {
	const h = 1e-5
	f1, g1 := m.f(x+h, y, p, q)
	f2, g2 := m.f(x-h, y, p, q)
	f3, g3 := m.f(x, y+h, p, q)
	f4, g4 := m.f(x, y-h, p, q)
	return (f1 - f2) / (2 * h), (f3 - f4) / (2 * h), (g1 - g2) / (2 * h), (g3 - g4) / (2 * h)
}

// newton solves three equations by Cramer's rule.
func newton(f func([3]float64) [3]float64, x [3]float64) [3]float64 {
	determinant := func(m [3][3]float64) (sum float64) {
		for i := range 3 {
			sum += m[0][i] * (m[1][(i+1)%3]*m[2][(i+2)%3] - m[1][(i+2)%3]*m[2][(i+1)%3])
		}
		return sum
	}
	for range 40 {
		const h = 1e-6
		var columns [3][3]float64
		for j := range columns {
			above, below := x, x
			above[j], below[j] = x[j]+h, x[j]-h
			for i := range 3 {
				columns[j][i] = (f(above)[i] - f(below)[i]) / (2 * h)
			}
		}
		value := f(x)
		for j := range x {
			replaced := columns
			replaced[j] = value
			x[j] -= determinant(replaced) / determinant(columns)
		}
	}
	return x
}

func pointOn(c classify.Curve, s float64) (p, q float64) {
	at := func(name string) float64 {
		return check.Must(c.Parameters[name].EvaluateFloat(normalize.Values{c.Parameters[name].Variables()[0]: s}))
	}
	return at("p"), at("q")
}

func (m planar) curves(t *testing.T, isNumerical bool) []classify.Curve {
	o := m.o
	o.Unfold, o.Numeric = []string{"p", "q"}, isNumerical
	return verdict(t, m.system, o).Curves()
}

// miss returns how far q is from that of the true fold or Hopf point, and the determinant there.
func (m planar) miss(c classify.Curve, s float64, start [2]float64) (distance, determinant float64) {
	p, q := pointOn(c, s)
	found := newton(func(v [3]float64) [3]float64 {
		f, g := m.f(v[0], v[1], p, v[2])
		a, b, c2, d := m.jacobian(v[0], v[1], p, v[2])
		determinant = a*d - b*c2
		return [3]float64{f, g, map[string]float64{"fold": determinant, "hopf": a + d}[c.Name]}
	}, [3]float64{start[0], start[1], q})
	return math.Abs(found[2] - q), determinant
}

func TestFoldAndHopfCurvesHaveErrorsOfThirdOrder(t *testing.T) {
	for i, m := range planarModels {
		for _, c := range m.curves(t, i == 1)[:2] {
			const s = 0.002
			far, determinant := m.miss(c, s, m.point)
			near, _ := m.miss(c, s/2, m.point)
			if far > 1e-10 && !(near < far/7) || far > 1e-5 || c.Name == "hopf" && determinant <= 0 {
				t.Errorf("%s: the %s curve is off by %g, and by %g at half the arc; the determinant is %g", m.system, c.Name, far, near, determinant)
			}
		}
	}
}

func TestTheFoldsOfACuspHaveErrorsOfFourthOrder(t *testing.T) {
	budworm := planar{"x' = p*x*(1 - x/q) - x^2/(1 + x^2); y' = -y", options{At: "x = sqrt(3)", Set: "p = 3*sqrt(3)/8, q = 3*sqrt(3)"}, [2]float64{math.Sqrt(3), 0},
		func(x, y, p, q float64) (float64, float64) { return p*x*(1-x/q) - x*x/(1+x*x), -y }}
	for i, c := range budworm.curves(t, false) {
		const s = 0.02
		side := float64(1 - 2*i)
		far, _ := budworm.miss(c, s, [2]float64{budworm.point[0] + side*s})
		near, _ := budworm.miss(c, s/2, [2]float64{budworm.point[0] + side*s/2})
		if !(near < far/14) || far > 1e-5 {
			t.Errorf("fold %d is off by %g, and by %g at half the arc", i+1, far, near)
		}
	}
}

// escapes follows the orbit from near the focus, in the direction of time in which a cycle
// would attract it. It reports whether it leaves, as it does where there is no cycle.
func (m planar) escapes(p, q, size, time float64) bool {
	var state []float64
	for _, side := range []float64{1, -1} {
		e := newton(func(v [3]float64) [3]float64 {
			f, g := m.f(v[0], v[1], p, q)
			return [3]float64{f, g, v[2]}
		}, [3]float64{m.point[0] + side*10*size, m.point[1]})
		if a, b, c, d := m.jacobian(e[0], e[1], p, q); a*d > b*c {
			state = []float64{e[0] + size/10, e[1]}
		}
	}
	field := func(v []float64) []float64 {
		f, g := m.f(v[0], v[1], p, q)
		return []float64{f, g}
	}
	for range 100_000 {
		if state = check.RungeKutta(field, state, time); !(math.Abs(state[0]-m.point[0]) < 100*size) {
			return true
		}
	}
	return false
}

// From the Hopf curve to the homoclinic one the cycle is there, and a little beyond it is gone.
func TestTheCycleEndsAtTheHomoclinicCurve(t *testing.T) {
	for i, m := range planarModels {
		s := []float64{0.0003, 0.002}[i]
		curves := m.curves(t, false)
		hopfP, hopfQ := pointOn(curves[1], s)
		loopP, loopQ := pointOn(curves[2], s)
		time := []float64{8, -0.5}[i] // the second cycle repels
		for share, isGone := range map[float64]bool{0.5: false, 0.95: false, 1.05: true} {
			if m.escapes(hopfP+share*(loopP-hopfP), hopfQ+share*(loopQ-hopfQ), s, time) != isGone {
				t.Errorf("%s: at %v of the way to the homoclinic curve, the cycle is gone: %t", m.system, share, !isGone)
			}
		}
	}
}
