package normalize_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

func TestASlowRateIsNoZeroEigenvalue(t *testing.T) {
	const beside = "x' = y; y' = x^2 + x*z; z' = -k*z + x^2"
	for _, c := range []struct {
		system, at, set string
		blocks          []int
		slowest, a      float64 // the nearest other eigenvalue, and the last coefficient of u1²
		warns           bool
	}{
		{"x' = (x-300)^2 + y; y' = -y/1000", "x = 300", "", []int{1}, -0.001, 1, true},
		{"x' = (x-pi)^2 + y; y' = -1e-9*y", "x = 3.141593", "", []int{1}, -1e-9, 1, true},
		{beside, "", "k = 1e-5", []int{2}, -1e-5, 1, true},
		{beside, "", "k = 0.003", []int{2}, -0.003, 1, false},
		{"x' = y; y' = x^2; z' = -1e14*z", "", "", []int{2}, -1e14, 1, false},
		{"S' = mu - beta*S*I - mu*S; I' = beta*S*I - (gamma + mu)*I", "S = 1", "mu = 1/(70*365), gamma = 1, beta = gamma + mu",
			[]int{1}, -1.0 / 25550, 25551 / math.Hypot(25551, 1) * 25551 / 25550, true},
	} {
		r := verified(t, c.system, 2, options{At: c.at, Set: c.set, Numeric: true})
		_, others := r.Eigenvalues()
		a := value(r.Equations()[len(r.Coordinates())-1].Coefficient(2))
		if !slices.Equal(r.Blocks(), c.blocks) || math.Abs(real(others[0])/c.slowest-1) > 1e-9 || math.Abs(a-c.a) > 1e-9 {
			t.Errorf("%s has the blocks %v beside %v, and %v", c.system, r.Blocks(), others, r)
		}
		if warns := strings.Contains(strings.Join(r.Warnings(), ""), "more degenerate"); warns != c.warns {
			t.Errorf("%s has the warnings %q", c.system, r.Warnings())
		}
	}
}

func TestNoSingularValueIsMinusZero(t *testing.T) {
	accuracy, _ := linearized(t, "x' = y; y' = x^2; z' = -1e8*z + x", options{Numeric: true}).Accuracy()
	if len(accuracy.Discarded) != 2 || slices.ContainsFunc(accuracy.Discarded, math.Signbit) {
		t.Errorf("the singular values %v were discarded", accuracy.Discarded)
	}
}

// The fold is known to 1e-6, and the trace is ten times that.
func TestTwoReadingsAreRefusedWithTheToleranceForEach(t *testing.T) {
	const system = "x' = y; y' = a + (x - pi)^2 + (b - 1/7)*y"
	o := options{At: "x = 3.141593", Set: "a = 0, b = 0.142868", Numeric: true}
	_, err := compute(system, 2, o)
	if !errors.Is(err, normalize.ErrUnclear) {
		t.Fatalf("got %v", err)
	}
	remedies := regexp.MustCompile(`Options.Tolerance (\S+) gives N\((\d)\)`).FindAllStringSubmatch(err.Error(), -1)
	if len(remedies) != 2 || remedies[0][2] == remedies[1][2] {
		t.Fatalf("got %v", err)
	}
	for _, remedy := range remedies {
		o.Tolerance = check.Must(strconv.ParseFloat(remedy[1], 64))
		if r := check.Must(compute(system, 2, o)); strconv.Itoa(r.Blocks()[0]) != remedy[2] {
			t.Errorf("%s, but the blocks are %v", remedy[0], r.Blocks())
		}
	}
}

func TestAResonanceIsJudgedByTheEvidence(t *testing.T) {
	const system = "x' = -y + x*z; y' = x; z' = -k*w + x^2; w' = k*z"
	for set, want := range map[string]struct{ isMet, warns bool }{
		"k = 2": {true, false}, "k = 1.4142135623731^2": {true, false}, "k = 2.02": {false, true}, "k = 2.7": {false, false},
	} {
		r := verified(t, system, 2, options{Set: set, Numeric: true})
		isMet := r.ComplexEquations()[1].Re.Coefficient(2).String() != "0" // z1² in the equation of z2
		warns := strings.Contains(strings.Join(r.Warnings(), ""), "resonance is near")
		if isMet != want.isMet || warns != want.warns {
			t.Errorf("%s gives %v, with the warnings %q", set, r, r.Warnings())
		}
	}
}
