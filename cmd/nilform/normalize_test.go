package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

const (
	lorenz  = `"x' = s*(y - x); y' = r*x - y - x*z; z' = x*y - b*z"`
	bazykin = `"x' = x - x*y/(1 + α*x) - 0.01*x^2; y' = -y + x*y/(1 + α*x) - δ*y^2" --set α=0.453624,δ=0.175128 --at x=6.265766,y=3.601554 --numeric`
)

func TestTheJSONOfSystems(t *testing.T) {
	for line, fields := range map[string]string{
		"--verify normalize " + lorenz + " --set r=1 --unfold r --degree 2": `{
			"variables": ["x", "y", "z"], "parameters": ["b", "s"], "blocks": [1], "style": "simplified", "degree": 2,
			"coordinates": ["u1"], "unfolding": [{"name": "mu1", "parameter": "r", "value": "1"}], "nonzero": ["b", "s + 1"],
			"equations": ["s/(s + 1)*u1*mu1"], "numeric": false,
			"transformation": ["u1 - s/(s + 1)^2*u1*mu1", "u1 + 1/(s + 1)^2*u1*mu1", "1/b*u1^2"]}`,
		`normalize "x' = y; y' = a1*x^2 + F*x*y" --degree 2 --express --names x,y`: `{
			"coordinates": ["x", "y"], "equations": ["y", "a1*x^2 + F*x*y"], "expression": "(a1*I1^2)*v1 + (-F*I1)*v2",
			"generators": [{"name": "I1", "polynomial": "x"}],
			"parts": [{"name": "G", "ring": ["I1"], "monomial": {}, "vector": "v1", "function": "a1*I1^2"},
				{"name": "H", "ring": ["I1"], "monomial": {}, "vector": "v2", "function": "-F*I1"}]}`,
		"linearize " + lorenz + " --at x=1 --set b=0.5": `{
			"variables": ["x", "y", "z"], "parameters": ["r", "s"], "system": ["s*(y - x)", "r*x - y - x*z", "x*y - b*z"],
			"values": {"b": "1/2"}, "point": ["1", "0", "0"], "value": ["-s", "r", "0"], "blocks": [],
			"jacobian": [["-s", "s", "0"], ["r", "-1", "-1"], ["0", "1", "-1/2"]],
			"characteristic": ["-1/2*s*(r - 3)", "-r*s + 3/2*s + 3/2", "s + 3/2", "1"]}`,
		"normalize " + bazykin + " --degree 2": `{"numeric": true, "blocks": [2], "parameters": [], "nonzero": []}`,
	} {
		var got, want map[string]any
		out, errs, _ := nilform(line+" --format json", "")
		if err := json.Unmarshal([]byte(out), &got); err != nil || json.Unmarshal([]byte(fields), &want) != nil {
			t.Fatalf("nilform %s: %v %s", line, err, errs)
		}
		for name := range want {
			if !reflect.DeepEqual(got[name], want[name]) {
				t.Errorf("nilform %s: %s is %v, want %v", line, name, got[name], want[name])
			}
		}
	}
}

func TestSystemsComeFromFilesAndStandardInput(t *testing.T) {
	const model = "# Bazykin\npar Alpha=.3, delta=0.1751275929502174\nf(x,y)=x*y/(1+alpha*x)\ndx/dt=x-f(x,y)-.01*x^2\ny'=-y+f(x,y)-delta*y^2\ninit x=1\ndone\n"
	const flags = " --numeric --set ALPHA=0.4536243277781295 --at X=6.265765528962353,y=3.601553936836365 --degree 5"
	path := filepath.Join(t.TempDir(), "model.ode")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	published := regexp.MustCompile(`u2' = 0.0394530[89]\d*\*u1\^2 - 0.0525387[78]\d*\*u1\*u2 .*u1\^4\*u2\n`)
	for _, source := range []string{path, "-"} {
		if out, errs, _ := nilform("normalize "+source+flags, model); !published.MatchString(out) {
			t.Errorf("from %s: %s%s", source, errs, out)
		}
	}
	if out, errs, _ := nilform(`normalize "x' = y; y' = x^2" --basis - --degree 2`, "3,0\r\n0,3\r\n"); !strings.Contains(out, "u2' = 3*u1^2\n") {
		t.Errorf("with a basis from standard input: %s%s", errs, out)
	}
}

func TestErrorsOfSystemsNameFlags(t *testing.T) {
	for line, says := range map[string]string{
		`normalize "x' = x^2"`:                               "--degree",
		`normalize --degree 2`:                               "needs a system",
		`normalize missing.ode --degree 2`:                   "missing.ode",
		`normalize "x' = x^2" --degree 2 --verify 2`:         "one system",
		`normalize "x' = x^2" --degree 2 --matrix 0`:         "does not apply",
		`normalize "x' = ax^2; y' = a" --degree 2`:           "--free",
		`normalize "x' = x^2 - 2" --at x=1.41421 --degree 2`: "--numeric",
		`normalize "x' = x^2" --at y=1 --degree 2`:           "--at: y is no variable",
		`normalize "x' = x^2" --degree 2 --tolerance 1e-3`:   "add --numeric",
		`normalize "x' = x^2" --degree 2 --basis 0`:          "dependent",
		`linearize "x' = x^2" --width 200 --format json`:     "latex",
	} {
		if out, errs, status := nilform(line, ""); status != exitWrongCall || out != "" || !strings.Contains(errs, says) || strings.Count(errs, "\n") != 1 {
			t.Errorf("nilform %s: status %d, %q; want it to say %q", line, status, errs, says)
		}
	}
}
