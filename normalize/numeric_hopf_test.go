package normalize_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

func complexCoefficient(r *normalize.Result, row int, exponents ...int) complex128 {
	e := r.ComplexEquations()[row]
	return complex(value(e.Re.Coefficient(exponents...)), value(e.Im.Coefficient(exponents...)))
}

// The values are from a separate program at 40 digits, for eigenvectors of length 1.
func TestNumericalHopfPoints(t *testing.T) {
	at := func(p check.Point, degree int) *normalize.Result {
		return verified(t, p.System, degree, options{At: p.At, Set: p.Set, Numeric: true})
	}
	hopf, bautin, double := at(check.CatalyticHopf, 3), at(check.CatalyticBautin, 5), at(check.Lorenz84DoubleHopf, 3)
	frequency := func(r *normalize.Result, j int) complex128 { return complex(value(r.Oscillations()[j].Frequency), 0) }
	realPart := func(z complex128) complex128 { return complex(real(z), 0) }
	for name, c := range map[string][2]complex128{
		"ω":                {frequency(hopf, 0), 0.05074034489679},
		"c1":               {complexCoefficient(hopf, 0, 2, 1), 10.70101963445 - 28.59197928214i},
		"Bautin's c1":      {complexCoefficient(bautin, 0, 2, 1), -12.45626657512i},
		"Bautin's c2":      {realPart(complexCoefficient(bautin, 0, 3, 2)), -776.9003443443},
		"c2 of Lorenz-84":  {realPart(complexCoefficient(at(check.Lorenz84Bautin, 5), 0, 3, 2)), 0.1558011647193},
		"double Hopf's ω1": {frequency(double, 0), 1.15154524857},
		"double Hopf's ω2": {frequency(double, 1), 0.7432192710993},
		"p11":              {realPart(complexCoefficient(double, 0, 2, 1)), 0.255296885079},
		"p22":              {realPart(complexCoefficient(double, 1, 0, 0, 2, 1)), -0.1549813236653},
	} {
		if cmplx.Abs(c[0]/c[1]-1) > 1e-10 {
			t.Errorf("%s is %v, want %v", name, c[0], c[1])
		}
	}
	if shown := bautin.ComplexEquations()[0].Re.Coefficient(2, 1).String(); shown != "0" {
		t.Errorf("at the Bautin point, Re c1 is shown as %s", shown)
	}
}

func TestAHopfPointAtSixDecimals(t *testing.T) {
	p := check.CatalyticHopf
	r := verified(t, p.System, 3, options{At: toSixDecimals(p.At), Set: toSixDecimals(p.Set), Numeric: true})
	c := r.ComplexEquations()[0].Re.Coefficient(2, 1)
	if off := math.Abs(value(c) - 10.70101963445); off > c.Uncertainty() || c.Uncertainty() > 0.5 {
		t.Errorf("Re c1 is %v ± %g", value(c), c.Uncertainty())
	}
}

// The Brusselator is integrated just past its Hopf point. The normal form has a circle,
// on which the transformation gives the range of x.
func TestTheCycleNearAHopfPointIsThatOfTheModel(t *testing.T) {
	const a, mu = 1.5, 0.02
	model := func(v []float64) []float64 {
		b := 1 + a*a + mu
		return []float64{a - (b+1)*v[0] + v[0]*v[0]*v[1], b*v[0] - v[0]*v[0]*v[1]}
	}
	const step = 0.01
	state := []float64{a + 0.15, (1 + a*a) / a}
	var rises []float64 // the times at which x passes a
	var highest float64 // since the last rise but one
	for i := 0; len(rises) < 400; i++ {
		next := check.RungeKutta(model, state, step)
		if state[0] < a && a <= next[0] {
			rises = append(rises, step*(float64(i)+(a-state[0])/(next[0]-state[0])))
		}
		if state = next; len(rises) == 399 {
			highest = max(highest, state[0])
		}
	}

	r := verified(t, "x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y", 7,
		options{Values: normalize.Values{"a": a, "b": 1 + a*a, "x": a, "y": (1 + a*a) / a}, Unfold: []string{"b"}, Numeric: true})
	at := func(s normalize.Series, radius, angle float64) float64 {
		return check.Must(s.EvaluateFloat(normalize.Values{"u1": radius * math.Cos(angle), "u2": radius * math.Sin(angle), "mu1": mu}))
	}
	radius := check.Bisect(func(radius float64) float64 { return at(r.Equations()[0], radius, 0) }, 0.01, 0.5)
	period, predicted := 2*math.Pi*radius/at(r.Equations()[1], radius, 0), 0.0
	for angle := -0.5; angle < 0.5; angle += 0.01 {
		predicted = max(predicted, at(r.Transformation()[0], radius, angle))
	}
	if got := rises[399] - rises[398]; math.Abs(got-period) > 1e-5 || math.Abs(highest-predicted) > 1e-4 || highest < a+0.1 {
		t.Errorf("the cycle has the period %v and reaches %v; predicted are %v and %v", got, highest, period, predicted)
	}
}
