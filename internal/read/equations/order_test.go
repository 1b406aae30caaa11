package equations

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/read/formula"
)

var higherOrders = map[string][]string{
	"x' = x_t; x_t' = -x^2 + x*x_t": {
		"x'' + x^2 - x*x' = 0", "x'' = -x^2 + x x'", "0 = x″ + x² − x·x′", "ẍ + x² − xẋ = 0", `\ddot{x} + x^2 - x\dot{x} = 0.`, "x\u0308 = -x^2 + x x\u0307",
		"d^2x/dt^2 + x^2 - x*dx/dt = 0", "d²x/dt² + x² - x (dx/dt) = 0", "d2x/dt2 = -x^2 + x*dxdt", `\frac{d^2x}{dt^2} + x^2 - x\frac{dx}{dt} = 0`,
		`\frac{{d}^{2}x}{d{\tau}^{2}} + {x}^{2} - x\frac{\mathrm{d}x}{\mathrm{d}\tau} = 0`, `x^{\prime\prime} + x^2 - x\,x^\prime = 0`,
		`\frac{d^{2}}{d t^{2}} x{\left(t \right)} = - x^{2}{\left(t \right)} + x{\left(t \right)} \frac{d}{d t} x{\left(t \right)}`,
		"x''[t] + x[t]^2 - x[t] x'[t] == 0", "ode := diff(x(t), t$2) + x(t)^2 - x(t)*diff(x(t), t) = 0;", "diff(diff(x(t),t),t) = -x(t)^2 + x(t)*diff(x(t),t)",
		"Eq(Derivative(x(t), (t, 2)), -x(t)**2 + x(t)*Derivative(x(t), t))", "D[x[t], {t, 2}] == -x[t]^2 + x[t] Derivative[1][x][t]",
		"'diff(x,t,2) + x^2 - x*'diff(x,t,1) = 0", "x''(s) + x(s)^2 - x(s)*x'(s) = 0", "v = x'; x'' + x^2 - x*v = 0", `\ddot x = \frac{d^2x}{dt^2} = -x^2 + x\dot x`,
	},
	"x' = x_t; x_t' = x_tt; x_tt' = x_ttt; x_ttt' = -x_tt - x_t^2": {
		"x'''' + x'' + x'^2 = 0", `x^{(4)} + x^{(2)} + (x')^2 = 0`, `\ddddot{x} + \ddot{x} + {\dot x}^2 = 0`, "x⁽⁴⁾ = −x″ − ẋ²", "x^(4) = -x'' - x'**2",
		`\frac{d^4x}{dt^4} + \frac{d^2x}{dt^2} + \left(\frac{dx}{dt}\right)^2 = 0`, "x\u20DC = -ẍ - ẋ^2", "diff(x(t), t, t, t, t) = -x'' - x'^2",
	},
	"phi' = phi_t; phi_t' = (-phi_t - sin(phi))/epsilon":         {`\varepsilon \ddot{\phi} = -\dot{\phi} - \sin\phi`, "ε φ'' + φ' + sin φ = 0"},
	"u1' = u1_t; u1_t' = (-c*u1_t - k*u1)/m":                     {`m\ddot{u}_1 + c\dot{u}_1 + ku_1 = 0`, "m*ü₁ + c*u1' + k*u1 = 0", "-c u_1' - k u_1 = m u_1''"},
	"theta' = theta_t; theta_t' = (-m*g*l*sin(theta))/(m*l^2)":   {`ml^2\ddot\theta + mgl\sin\theta = 0`},
	"x' = x_t; x_t' = -x":                                        {"x = -x''", "x = -d^2x/dt^2", "-x'' = x", "x(t) = -x''(t)"},
	"x' = x_t; x_t' = -y; y' = x_t^3":                            {"x'' + y = 0; y' = x'^(3)", "(x'', y') = (-y, x'^3)"},
	"x' = x_t1; x_t1' = x_t*x":                                   {"x'' = x_t*x"},
	"x' = x_t1; x_t1' = x_t; x_t' = x":                           {"x'' = x_t; x_t' = x"},
	"x' = x_t; x_t' = -x; y' = y_t; y_t' = y - a*(-x)":           {"x'' = -x; y'' + a*x'' = y"},
	"x' = x; y' = x":                                             {"x' = y'; y' = x", "x' = dy/dt; y' = x", "xdot = ydot; ydot = x"},
	"v' = -x; x' = v":                                            {"v = x'; v' = -x"},
	"x' = (x*d - b*y)/(a*d - b*c); y' = (a*y - x*c)/(a*d - b*c)": {"a x' + b y' = x; c x' + d y' = y"},

	"x' = x_t; x_t' = -d_a*x": {"x'' + d_a x = 0"},

	// These have only first derivatives, so nothing else is taken for one.
	"x' = x^4 + x^2*d_t + D*(1 - y); y' = da/db; D = 1": {"x' = x^{(4)} + x^(2)*d_t + D(1 - y); y' = da/db; D = 1"},
	"xd' = -x; x' = xd": {"xddot = -x; xdot = xd"},
	"vx' = -x; x' = 1":  {"vx' = -x; x' = 1"},
}

func TestEquationsAreBroughtToFirstOrder(t *testing.T) { checkReadings(t, higherOrders) }

func TestEquationsThatCannotBeSolvedAreRefused(t *testing.T) {
	var coupled strings.Builder
	for i := range maxCoupled + 1 {
		fmt.Fprintf(&coupled, "x%d' + 2*x%d' = 1\n", i, (i+1)%(maxCoupled+1))
	}
	checkRefusals(t, []refusal{
		{"x''^2 + x = 0", "1:1", "not linear in the highest derivative x''"},
		{"x' + sin(x') = x", "1:10", "not linear"},
		{"1/x'' + 1 = x", "1:3", "not linear"},
		{"x'*y' + 1 = x; y' = 1", "1:4", "not linear"},
		{"x'' + y'' = x; 2x'' + 2y'' = y", "1:1", "determinant 0"},
		{"x'' - x'' = x", "1:1", "factor 0"},
		{"x'' + y'' = x; x' + y' = 0", "1:16", "constraint"},
		{"x'' + y' = 0", "1:1", "1 equation for x'', y'"},
		{"x'' = -x; x' = 0", "1:11", "two equations"},
		{"x'' = -x; x'(0) = 1", "1:11", "initial value"},
		{`\ddot x = -x; \dot x(0) = 1`, "1:15", "initial value"},
		{"x'' + x = cos(t)", "1:15", "the time t"},
		{"mx'' + kx = 0", "1:1", "write *"},
		{"mx'' = -k*x", "1:1", "write *"},
		{"x'' + xx' = 0", "1:7", "write *"},
		{"xddot = -x", "1:1", "write x''"},
		{"x^(4) + x'' = x", "1:1", "power or a derivative"},
		{"x^(4) = -x^(2)", "1:10", "power or a derivative"},
		{"x'' = x^{(3)}", "1:7", "power or a derivative"},
		{"x^(4) + x = 0", "1:1", "x^{(4)}"},
		{"x'' + d/dt x^2 = 0", "1:7", "lone variable"},
		{`x'' + \frac{d}{dt}(m x) = 0`, "1:7", "lone variable"},
		{"x' = y; y' = d_t x", "1:14", "parameter or a derivative"},
		{"d^2x/dt = x", "1:1", "left side"},
		{"x'' + x'(a) = 0", "1:7", "not the time"},
		{`\ddot x + \frac{dx}{d\tau} = 0`, "1:11", "not the time"},
		{"x'' = -V'(x); V(x) = x^4", "1:15", "defined as a function"},
		{"x'' = f(2*x); f(x) = x'", "1:22", "its argument"},
		{"y' = 1\n- x''\n+ x' = 0", "3:1", "one line"},
		{"x^{(99999999999999999999)} = x", "1:1", "limit"},
		{coupled.String(), "1:1", "limit"},
	})
}

// Each equation is made to hold for chosen accelerations, which the solved ones must give back.
func TestMassMatricesAreSolved(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		n := rapid.IntRange(1, 5).Draw(t, "size")
		want := rapid.SliceOfN(rapid.IntRange(-9, 9), n, n).Draw(t, "accelerations")
		order := rapid.Permutation([]int{0, 1, 2, 3, 4}[:n]).Draw(t, "order")
		var text strings.Builder
		for _, i := range order {
			left, right, force := "0", "0", 0
			for j := range n {
				mass := rapid.IntRange(-2, 2).Draw(t, "mass")
				if i == j {
					mass = 10 // more than the rest of its row, so the matrix is regular
				}
				force += mass * want[j]
				switch {
				case mass == 0:
				case rapid.Bool().Draw(t, "side"):
					left += fmt.Sprintf(" + (%d*x%d'' + 3)/2*2 - 3", mass, j)
				default:
					right += fmt.Sprintf(" - x%d''*(%d)", j, mass)
				}
			}
			fmt.Fprintf(&text, "%s = %s + %d\n", left, right, force)
		}
		s, err := ParseSystem(text.String(), nil)
		if err != nil {
			t.Fatalf("%s: %v", &text, err)
		}
		for j := range n {
			right := s.Right[slices.Index(s.Variables, fmt.Sprintf("x%d_t", j))]
			if got, err := formula.NewCalculator().Value(right); err != nil || got.RatString() != strconv.Itoa(want[j]) {
				t.Fatalf("%s gives x%d'' = %v, want %d", &text, j, right, want[j])
			}
		}
	})
}

func TestDerivativesNameThePoint(t *testing.T) {
	s, err := ParseSystem("θ''' = θ'' + a", []string{"theta_tt"})
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"theta_t1 = 1, theta_tt1 = 2", "θ' = 1, theta'' = 2", `\dot\theta = 1, d^2θ/dt^2 = 2`} {
		if got, err := ParseAssignments(s, text); err != nil || written(&formula.System{Values: got}) != "theta_t1 = 1; theta_tt1 = 2" {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
	for text, cause := range map[string]string{"θ''' = 1": "below the highest", "θ' = 1, theta_t1 = 2": "two values", "a = θ'": "a derivative"} {
		if _, err := ParseAssignments(s, text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v; want %q", text, err, cause)
		}
	}
}
