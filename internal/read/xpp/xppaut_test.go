package xpp

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/tool"
)

// step is long, so that the single precision of xppaut's output falls on the right side.
const step = 1024

var (
	// These lines would change the start of the run or the columns of its output.
	steersTheRun = regexp.MustCompile(`(?im)^\s*(only |set (.*\\\s*\n)?|init |i |@|\S+\(0\)\s*=).*$`)
	fromDone     = regexp.MustCompile(`(?ims)^\s*(d|done)\s*$.*`)
)

// eulerSlopes returns the right sides at a point, from one Euler step of xppaut.
func eulerSlopes(t *testing.T, text string, names []string, point []float64) []float64 {
	t.Helper()
	if _, err := exec.LookPath("xppaut"); err != nil {
		tool.Missing(t, "xppaut")
	}
	text = steersTheRun.ReplaceAllString(fromDone.ReplaceAllString(text, ""), "#") + "\n"
	for i, name := range names {
		text += fmt.Sprintf("init %s=%v\n", name, point[i])
	}
	text += fmt.Sprintf("@ meth=euler,dt=%d,total=%d,bound=1e37\ndone\n", step, step)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "model.ode"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("xppaut", "model.ode", "-silent")
	cmd.Dir, cmd.Env = dir, []string{"HOME=" + dir}
	log, _ := cmd.CombinedOutput()
	output, _ := os.ReadFile(filepath.Join(dir, "output.dat"))
	rows := strings.Split(strings.TrimSpace(string(output)), "\n")
	if len(rows) != 2 {
		t.Fatalf("xppaut took no step:\n%s", log[max(0, len(log)-600):])
	}
	slopes := make([]float64, len(names))
	for i, cell := range strings.Fields(rows[1])[1 : 1+len(names)] {
		value, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			t.Fatal(err)
		}
		slopes[i] = (value - point[i]) / step
	}
	return slopes
}

// compareWithXppaut reads a file and compares its right sides at a seeded point.
func compareWithXppaut(t *testing.T, text string) {
	t.Helper()
	system, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	point := make([]float64, len(system.Variables))
	for i := range point {
		point[i] = float64(200+random.IntN(700)) / 1024
	}
	ours := slopesAt(system, point)
	for i, theirs := range eulerSlopes(t, text, system.Variables, point) {
		if !(math.Abs(ours[i]-theirs) <= 1e-6*math.Abs(theirs)+1e-9) {
			t.Errorf("%s' is %v, and in xppaut %v", system.Variables[i], ours[i], theirs)
		}
	}
}

// These are the causes for which an example may be refused.
var fairCause = regexp.MustCompile(`only autonomous ordinary|cannot read the index|cannot read .*mksol`)

func TestExamplesAreReadAsXppautReadsThemOrRefused(t *testing.T) {
	files, _ := filepath.Glob("/usr/share/doc/xppaut/*/ode*/*.ode")
	if len(files) < 100 {
		tool.Missing(t, "the examples of Debian's xppaut")
	}
	accepted := 0
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var refusal *Error
		if _, err = Parse(string(data)); errors.As(err, &refusal) {
			if refusal.Line == 0 || !fairCause.MatchString(refusal.Cause) {
				t.Errorf("%s: %v", file, err)
			}
			t.Logf("%s: %v", filepath.Base(file), err)
			continue
		}
		accepted++
		t.Run(filepath.Base(file), func(t *testing.T) { compareWithXppaut(t, string(data)) })
	}
	if t.Logf("%d of %d are read", accepted, len(files)); accepted < 50 {
		t.Error("that is too few")
	}
}

func TestOwnFilesAreReadAsXppautReadsThem(t *testing.T) {
	for _, c := range agreed {
		t.Run(c.text, func(t *testing.T) { compareWithXppaut(t, "#\n"+c.text) })
	}
}

// randomFormula writes operators of every level side by side, without brackets.
// Divisors and bases stay positive, since xppaut has values of its own for 1/0 and the like.
func randomFormula(random *rand.Rand, depth int) string {
	pick := func(choices string) string {
		words := strings.Fields(choices)
		return words[random.IntN(len(words))]
	}
	const positive = "x0 X1 a 2 1.5 .25e1 pi q"
	operand := func() string {
		if depth == 0 || random.IntN(3) > 0 {
			return pick(positive + " b 0")
		}
		form := pick("(%) sin(%) ATAN(%) abs(%) max(%,%) min(%,%) f(%,%) if(%)then(%)else(%) (not(%)) erfc(sin(%)) atan2(%,2)")
		for strings.Contains(form, "%") {
			form = strings.Replace(form, "%", randomFormula(random, depth-1), 1)
		}
		return form
	}
	text := []string{"", "", "-", "not "}[random.IntN(4)] + operand()
	for range random.IntN(4) {
		switch operator := pick("+ - * + - * / ^ | & < > <= >= =="); operator {
		case "/":
			text += "/" + pick(positive) + pick("+ - *") + operand()
		case "^":
			text += "*" + pick(positive) + pick("^ **") + pick("x0 b 2") + pick("^ * >") + pick("x1 b 2")
		default:
			text += operator + operand()
		}
	}
	return text
}

func TestRandomFormulasAreReadAsXppautReadsThem(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5 {
		text := "par a=.7,b=-1.25\nq=a+x1\nf(b,x0)=b-x0*x1\n"
		for i := 0; i < 200; {
			if right := randomFormula(random, 2); len(right) < 200 {
				text += fmt.Sprintf("x%d'=%s\n", i, right)
				i++
			}
		}
		compareWithXppaut(t, text)
	}
}
