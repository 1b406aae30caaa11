package normalize

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestRoundingThatChangesTheBlocksIsRefused(t *testing.T) {
	for _, c := range []struct{ system, set, want string }{
		{"x' = y; y' = (3*a - 1)*y + x^2", "a = 1/3", "[2]"},
		{"x' = y; y' = (3*a - 1)*y + x^2", "a = 333/1000", "[1]"},
		{"x' = y; y' = (3*a - 1)*y + x^2", "a = 0.333", "0.333 looks like a rounded 1/3"},
		{"x' = y; y' = (0.67*3 - 2)*y + x^2", "", "rounded 2/3"},
		{"x' = (3*0.3333 - 1)*y; y' = x^2", "", "rounded 1/3"},
		{"x' = 0.333*y; y' = 0.143*x^2", "", "[2]"},
		{"x' = 0.111*x + y; y' = -0.012321*x - 0.111*y + x^2", "", "[2]"},
		{"x' = y; y' = (3*a - 2.999999999999999889e-01)*y + x^2", "a = 1.000000000000000056e-01", "[2]"},
	} {
		s, err := ParseSystem(c.system)
		if err != nil {
			t.Fatal(err)
		}
		r, err := Compute(t.Context(), s, 2, Options{Set: c.set})
		_, linearErr := Linearize(t.Context(), s, Options{Set: c.set})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(r.Blocks())
		}
		if !strings.Contains(got, c.want) || errors.Is(linearErr, ErrUnclear) != (err != nil) {
			t.Errorf("%s with %s: got %s and %v, want %s", c.system, c.set, got, linearErr, c.want)
		}
	}
}
