package main

import (
	"strings"
	"testing"
)

func TestEquationsOfHigherOrderHaveNormalForms(t *testing.T) {
	for call, lines := range map[string][]string{
		`"x'' + x^2 - x*x' = 0"`: {"x'   = x_t\n", "u2' = -u1^2 + u1*u2\n"},
		// On the centre manifold, phi' = 1 - sin(phi) + … = u²/2 + ….
		`"\varepsilon \ddot{\phi} = 1 - \dot{\phi} - \sin\phi" --at phi=pi/2,phi_t=0`: {"u1' = 1/2*u1^2\n", "epsilon != 0"},
		// At the origin this is y'' = -y - y', x'' = x², though elimination would divide by x.
		`"x*x'' + y'' + y' + y = 0; x'' + y*y'' = x^2" --at x'=0`: {"u2' = u1^2\n", "2 other eigenvalues"},
	} {
		got := output(t, "normalize --degree 2 --verify "+call)
		for _, line := range lines {
			if !strings.Contains(got, line) {
				t.Errorf("%s lacks %q:\n%s", call, line, got)
			}
		}
	}
}
