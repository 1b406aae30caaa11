package typeset

import (
	"strings"
	"testing"
)

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"x": "x", "x12": "x_{12}", "alpha1": `\alpha_{1}`, "Omega": `\Omega`, "varepsilon": `\varepsilon`, "Iapp": `\mathit{Iapp}`,
		"g_Na": `g_{\mathrm{Na}}`, "g_K": "g_{K}", "tau_alpha2": `\tau_{\alpha2}`, "w0_1": "w_{0,1}", "Rho2": `\mathrm{P}_{2}`,
		"v_": `\mathit{v\_}`, "a__1": `\mathit{a\_\_}_{1}`, "a$_%": `\mathit{a\$}_{\mathrm{\%}}`,
	} {
		if got := LaTeX.Name(name); got != want || Text.Name(name) != name {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	if got := LaTeX.Derivative("theta_x") + Text.Derivative("u1"); got != `\dot{\theta}_{x}u1'` {
		t.Error(got)
	}
}

func TestEveryGreekNameIsALetter(t *testing.T) {
	const alphabet = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau
		upsilon phi chi psi omega`
	for _, name := range strings.Fields(alphabet) {
		for _, name := range []string{name, strings.ToUpper(name[:1]) + name[1:]} {
			if got := LaTeX.Name(name); strings.Contains(got, "mathit") {
				t.Errorf("%s is %s", name, got)
			}
		}
	}
}
