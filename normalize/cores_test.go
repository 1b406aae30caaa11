package normalize_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

// The degrees are high enough for coefficients of several words, and for work on all cores.
func TestLongResultsHoldOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range []struct {
		system  string
		degree  int
		options normalize.Options
	}{
		{"x' = y + x^2 + x*y + y^3; y' = x^2 + 2*x*y - y^2 + x^3", 25, normalize.Options{Style: boost.SL2}},
		{"x' = y + x*w; y' = z + y^2 - x*z; z' = w + x^2; w' = x*y + z*w - x^3", 8, normalize.Options{Style: boost.Inner}},
		{"x' = y + p*x^2 + z; y' = a*x^2 + x*y/3^90; z' = -b*z + x*y", 7, normalize.Options{}},
		{"x' = y + sin(x*y); y' = x^2 + x*z; z' = exp(x*y) - exp(z)", 10, normalize.Options{Numeric: true}},
	} {
		system := check.Must(normalize.ParseSystem(c.system))
		var results [2][]normalize.Series
		for i, cores := range []int{1, 4} {
			runtime.GOMAXPROCS(cores)
			r := check.Must(normalize.Compute(t.Context(), system, c.degree, c.options))
			results[i] = slices.Concat(r.Equations(), r.Transformation())
			if cores == 1 {
				continue
			}
			if err := r.Verify(t.Context()); err != nil {
				t.Errorf("%s: %v", c.system, err)
			}
		}
		if !slices.EqualFunc(results[0], results[1], normalize.Series.Equal) {
			t.Errorf("%s has other results on other cores", c.system)
		}
	}
}
