package typeset

import (
	"strings"
	"testing"
)

func TestSymPy(t *testing.T) {
	long := strings.Repeat("x - ", 100) + "1/2"
	for formula, want := range map[string]string{
		"0":                      "Integer(0)",
		"-3/2":                   "-Rational(3, 2)",
		"x1/2 - 3/2*x1^2/3 + 1":  "x1/Integer(2) - Rational(3, 2)*x1**2/Integer(3) + 1",
		"x/2/3 + 2/3^2*x":        "x/Integer(2)/Integer(3) + 2/Integer(3)**2*x",
		"-(a + 1)/(2*b)*u^(-2)":  "-(a + 1)/(2*b)*u**(-2)",
		"1.5e-400*u - 2.0e400":   `sympy.Float("1.5e-400", 17)*u - sympy.Float("2.0e400", 17)`,
		"1.5e-07*u":              "1.5e-07*u",
		"(1 - t)*(" + long + ")": "(1 - t)*(Add(x" + strings.Repeat(", -x", 99) + ", -Rational(1, 2)))",
	} {
		if got := SymPy(formula); got != want {
			t.Errorf("%s is %s, want %s", formula, got, want)
		}
	}
}
