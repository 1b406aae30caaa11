package main

import (
	"strings"
	"testing"
)

func TestWhatIsSaidOfASystem(t *testing.T) {
	for _, c := range []struct{ call, in, want string }{
		{"normalize - --degree 2 --verify", "x' = y; y' = x^2 + u; u = x*y", "u2' = u1^2 + u1*u2\n"},
		{"normalize - --degree 2 --unfold a", "x' = a*x + b*x^2; b = 1 + c; c = 2*a", "The value of b stays fixed"},
		{"normalize - --degree 2", "x' = x^2*sqrt(k^2)", "The result holds where k > 0.\n"},
		{"normalize - --degree 2 --numeric", "x' = 3e-8*x^2", "u1' = 3e-8*u1^2"},
		{"normalize - --degree 2 --format sympy --free pi", "x' = pi*x^2", `symbols("pi")`},
		{"normalize - --degree 2 --basis missing.txt", "x' = x^2", "nor a file"},
		{"invariants --matrix -", "0,about 1\n0,0", "entry 2 of row 1"},
		{"invariants --matrix -", "[0 3; 0 0] % 2", "outside the matrix"},
	} {
		if out, errs, _ := nilform(c.call, c.in); !strings.Contains(out+errs, c.want) {
			t.Errorf("%s on %q: want %q in\n%s%s", c.call, c.in, c.want, errs, out)
		}
	}
}
