package normalize_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/stanley"
)

func TestAResultTellsAllItsParts(t *testing.T) {
	o := options{Set: "r = 1", Unfold: []string{"r"}}
	r := verified(t, lorenz, 2, o)
	c := check.Must(r.Equations()[0].CoefficientOf(stanley.Monomial{"u1": 1, "mu1": 1}))
	got := fmt.Sprintln(r.Variables(), r.Style(), r.Unfolding(), r.ChecksExactly(), c.LaTeX(), string(check.Must(json.Marshal([]any{c, r.Equations()[0]}))))
	if want := `[x y z] simplified [{mu1 r 1}] true \frac{s}{s + 1} ["s/(s + 1)","s/(s + 1)*u1*mu1"]` + "\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	if !strings.Contains(r.LaTeX(), `\dot{u}_{1} &= \frac{s}{s + 1} u_{1} \mu_{1}`) {
		t.Errorf("in LaTeX, got %s", r.LaTeX())
	}
	if !r.Equal(verified(t, lorenz, 2, o)) || r.Equal(verified(t, lorenz, 3, o)) || r.Equal(nil) {
		t.Error("Equal does not go by the degree and the terms")
	}
	if _, err := r.Equations()[0].CoefficientOf(stanley.Monomial{"u1": 3}); !errors.Is(err, boxproduct.ErrCutOff) {
		t.Errorf("beyond the degree, got %v", err)
	}
	if err := (normalize.Output{Format: "html"}).Check(); !errors.Is(err, boxproduct.ErrOutput) {
		t.Errorf("an unknown format gives %v", err)
	}
}

func TestALinearizationTellsAllItsParts(t *testing.T) {
	l := linearized(t, "x' = y; y' = -4*x", options{})
	var got struct {
		Jacobian     [][]string
		Oscillations []struct{ Frequency string }
	}
	if err := json.Unmarshal(check.Must(json.Marshal(l)), &got); err != nil || fmt.Sprint(got) != "{[[0 1] [-4 0]] [{2}]}" {
		t.Errorf("got %v, %v", got, err)
	}
	if !strings.Contains(l.LaTeX(), `\lambda^{2} + 4`) {
		t.Errorf("in LaTeX, got %s", l.LaTeX())
	}
	if !l.Equal(linearized(t, "u' = v; v' = -4*u + u^2", options{})) || l.Equal(linearized(t, "x' = y; y' = -x", options{})) || l.Equal(nil) {
		t.Error("Equal does not go by the Jacobian")
	}
}

func TestASystemSurvivesJSON(t *testing.T) {
	system := check.Must(normalize.ParseSystem("V' = g_Na*V^2 + sqrt(k); k = 2"))
	var read normalize.System
	if err := json.Unmarshal(check.Must(json.Marshal(system)), &read); err != nil || !read.Equal(system) || fmt.Sprint(read.Variables()) != "[V]" {
		t.Errorf("got %v, %v", read, err)
	}
	if !strings.Contains(read.LaTeX(), `\sqrt{k}`) {
		t.Errorf("in LaTeX, got %s", read.LaTeX())
	}
	if err := json.Unmarshal([]byte(`"V' = ("`), &read); !errors.Is(err, normalize.ErrSystem) {
		t.Errorf("a broken system gives %v", err)
	}
}
