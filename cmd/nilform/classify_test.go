package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/tool"
)

const takens = `classify "x' = y; y' = m + n*y + a*x^2 - x*y" --unfold m,n `

func TestAPictureGoesToItsFile(t *testing.T) {
	for name, start := range map[string]string{"a.svg": "<?xml", "b.PDF": "%PDF", "c.png": "\x89PNG"} {
		file := filepath.Join(t.TempDir(), name)
		if got := output(t, takens+"--set a=1 --plot "+file); !strings.HasPrefix(got, "Verdict\n") {
			t.Errorf("got %s", got)
		}
		picture := check.Must(os.ReadFile(file))
		if !bytes.HasPrefix(picture, []byte(start)) {
			t.Errorf("%s starts with %.8q", name, picture)
		}
		_, errs, status := nilform(takens+"--plot "+file, "")
		if status != exitWrongCall || !strings.Contains(errs, "depend on a; give values by --set") || !bytes.Equal(picture, check.Must(os.ReadFile(file))) {
			t.Errorf("a free parameter gives %d and %s, or harms the file", status, errs)
		}
	}
}

func TestWrongCallsAtDegeneratePoints(t *testing.T) {
	for call, want := range map[string]string{
		takens + "--plot a.gif":                                     "ends in .svg, .pdf or .png",
		takens + "--degree 3":                                       "--degree",
		`classify "x' = x^2" --at x=1`:                              "equilibrium",
		`classify "x' = a*x^2" --where "a > 1, a < 0"`:              "a < 0",
		`normalize "x' = m + x^2" --degree 3 --simplest --unfold m`: "classify",
		`normalize "x' = x^2" --degree 3 --orbital --numeric`:       "classify",
		"invariants 2 2 --eigenvalues i":                            "one for each block",
		"invariants --eigenvalues 1,sqrt(2)":                        "needs a name",
		"steps 2 2 --eigenvalues i,-i":                              "--eigenvalues",
		`invariants --matrix "0 1; 0 0" --eigenvalues i`:            "in place of --matrix",
	} {
		if out, errs, status := nilform(call, ""); status != exitWrongCall || out != "" || !strings.Contains(errs, want) {
			t.Errorf("%s gives %d and %s", call, status, errs)
		}
	}
}

func TestAHopfPointFromAnODEFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "brusselator.ode")
	if err := os.WriteFile(file, []byte("par a=1, b=2\nx'=a-(b+1)*x+x^2*y\ny'=b*x-x^2*y\ndone\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for flags, want := range map[string]string{"--numeric": "l1 = -0.5\n", "--scale x": "l1 = -3/8\n", "--scale y --numeric": "l1 = -0.1875\n"} {
		if got := output(t, "classify "+file+" --at x=1,y=2 --unfold b "+flags); !strings.Contains(got, want) || !strings.Contains(got, "supercritical") {
			t.Errorf("%s gives\n%s", flags, got)
		}
	}
}

func TestOnlyALongResultMentionsAbbreviations(t *testing.T) {
	const call = `normalize "x' = y + p*x^2 + q*x*y; y' = a*x^2 + b*x*y + c*y^2" --transformation --degree `
	for flags, want := range map[string]bool{"3": false, "17": true, "17 --abbreviate": false} {
		if _, errs, _ := nilform(call+flags, ""); strings.Contains(errs, "--abbreviate") != want {
			t.Errorf("degree %s says %q", flags, errs)
		}
	}
}

func TestZeroEigenvaluesGiveTheNilpotentAnswer(t *testing.T) {
	for _, command := range []string{"invariants --relations", "equivariants --expand", "generators", "series", "equivariants --degree 3"} {
		call := command + " 2 3 --format json"
		if got, want := output(t, call+" --eigenvalues 0,0"), output(t, call); strings.Replace(got, `  "eigenvalues": ["0", "0"],`+"\n", "", 1) != want {
			t.Errorf("%s gives\n%s", command, got)
		}
	}
}

func TestAVerdictIsAScript(t *testing.T) {
	const call = `classify "x' = y; y' = x^2 + a*x^3 + x^2*y" --format `
	const want = "1 bogdanov-takens 3 0\n"
	script := output(t, call+"singular") + `print(sprintf("%s %s %s %s", verified, kind, codimension, coefficients[3] + a)); quit;`
	if got := tool.RunOn(t, "script.sing", script, tool.Find(t, []string{"Singular", "--dump-versiontuple"}), "--quiet", "--no-rc"); got != want {
		t.Errorf("Singular says %s", got)
	}
	python := tool.Find(t, []string{"python3", "-c", "import sympy"}, []string{"/usr/bin/python3", "-c", "import sympy"})
	if got := tool.RunOn(t, "script.py", output(t, call+"sympy")+"print(int(verified), kind, codimension, coefficients[2] + a)", python); got != want {
		t.Errorf("SymPy says %s", got)
	}
}
