package normalize_test

import (
	"math"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

func TestAbbreviatedEpidemicsFitAPage(t *testing.T) {
	for p, most := range map[check.Point]int{check.HostsAndVectors: 3000, check.Malaria: 6000} {
		r := verified(t, p.System, 2, options{At: p.At, Set: p.Set, Unfold: []string{"b"}, Abbreviate: true, Scale: "I", Positive: true})
		var page strings.Builder
		if err := r.Write(t.Context(), &page, normalize.Output{}); err != nil || page.Len() > most {
			t.Errorf("the page has %d bytes, and %v", page.Len(), err)
		}
		if sign, _ := r.Equations()[0].Coefficient(1, 1).Sign(); sign != 1 {
			t.Errorf("the infection does not grow with b:\n%s", &page)
		}
	}
}

func TestAbbreviationsKeepTheValues(t *testing.T) {
	hosts := check.HostsAndVectors
	for system, o := range map[string]options{
		hosts.System:    {At: hosts.At, Set: hosts.Set, Unfold: []string{"b"}},
		fitzHughNagumo:  fitzHughNagumoPoint,
		predatorAndPrey: {Set: "K = 2*sqrt(a), d = 1/(2*sqrt(a))", At: "x = sqrt(a), y = a"},
		"x' = y; y' = -a*x + (b + c)*x^2 + (a + b)*x*y + z*x; z' = -(a + c)*z + exp(b)*x^2": {},
		"x' = (sqrt(a + b)^2 - a - b)*x + (a + 1e-150*b - a)*x^2 + x*y; y' = -y + x^2":      {},
	} {
		degree := map[bool]int{true: 2, false: 3}[system == hosts.System]
		whole := check.Must(compute(system, degree, o))
		o.Abbreviate = true
		short := verified(t, system, degree, o)
		at := normalize.Values{}
		for i, name := range whole.Parameters() {
			at[name] = 1.25 + float64(i)
		}
		for i, s := range whole.Equations() {
			for exponents, c := range s.Terms() {
				got, want := check.Must(short.Equations()[i].Coefficient(exponents...).EvaluateFloat(at)), check.Must(c.EvaluateFloat(at))
				if math.Abs(got/want-1) > 1e-14 || short.Equations()[i].Len() != s.Len() {
					t.Errorf("%s: the coefficient of %v has the value %v, want %v", system, exponents, got, want)
				}
			}
		}
	}
}
