package grammar_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// samples returns the texts of one kind in testdata, by their file and name.
func samples(t testing.TB, kind string) map[string]string {
	texts := map[string]string{}
	for _, origin := range []string{"printed", "typed"} {
		data, err := os.ReadFile(filepath.Join("testdata", origin+"-"+kind+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		for _, sample := range strings.Split(string(data), "==== ")[1:] {
			name, text, _ := strings.Cut(sample, "\n")
			texts[origin+" "+name] = text
			texts[origin+" "+name+" (CRLF)"] = strings.ReplaceAll(text, "\n", "\r\n")
		}
	}
	return texts
}

func TestMatricesOfOtherSystems(t *testing.T) {
	for name, text := range samples(t, "matrices") {
		if got, err := sl2.ParseMatrix(text); err != nil || got.String() != "[0 -1/2 3; 0 0 1/10; 0 0 0]" {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func TestPolynomialsAndFieldsOfOtherSystems(t *testing.T) {
	want := poly.MustParse("x2^2/2 - 2*x1*x3")
	for name, text := range samples(t, "polynomials") {
		if got, err := poly.Parse(text); err != nil || !got.Equal(want) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
		if got, err := poly.Coordinates(3).ParseList(text); err != nil || !sl2.Field(got).Equal(sl2.Field{want}) {
			t.Errorf("%s, as a list: %v, %v", name, got, err)
		}
	}
	for name, text := range samples(t, "fields") {
		if got, err := poly.Coordinates(3).ParseList(text); err != nil || !sl2.Field(got).Equal(sl2.Field{{}, want}) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
}

func FuzzSamples(f *testing.F) {
	for _, kind := range []string{"matrices", "polynomials", "fields"} {
		for name, text := range samples(f, kind) {
			if !strings.HasSuffix(name, "(CRLF)") {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		var parseErr *poly.ParseError
		if _, err := poly.Coordinates(3).ParseList(text); err != nil && !errors.As(err, &parseErr) {
			t.Fatalf("an error of no kind: %v", err)
		}
		m, err := sl2.ParseMatrix(text)
		if err == nil && m.Size() < 10 {
			_, err = sl2.FromMatrix(t.Context(), m)
		}
		if err != nil && (!errors.Is(err, sl2.ErrMatrix) && !errors.Is(err, sl2.ErrNotNilpotent) || strings.Contains(err.Error(), "\n")) {
			t.Fatalf("an error of no kind, or of several lines: %v", err)
		}
	})
}

func TestBracesAroundNamesChangeNothing(t *testing.T) {
	for _, text := range []string{`{x}_{1}^{2}{x}_{2}`, `{{x}_{1}}^{2} {{x}}_2`, `{x}^{2}_{1} {\mathrm{x}}_{2}`} {
		if got, err := poly.Parse(text); err != nil || got.String() != "x1^2*x2" {
			t.Errorf("%s: %v, %v", text, got, err)
		}
	}
}

func TestLongLinesAreJoined(t *testing.T) {
	for text, want := range map[string]string{
		"(%o1) 2*x\\\n1^1\\\n2+x\\\r\n3":                                "2*x1^12 + x3",
		"$$2\\,x_{1}\n \\,x_{3}$$":                                      "2*x1*x3",
		"       2\n(%o1) x  + 5 x\n       1      2\n    3\n + x\n    3": "x1^2 + 5*x2 + x3^3",
		"        2\n(%o1) x1  + 64 x2\n              3\n + 12345678 x3": "x1^2 + 64*x2 + 12345678*x3^3",
	} {
		if got, err := poly.Coordinates(3).ParseList(text); err != nil || !sl2.Field(got).Equal(sl2.Field{poly.MustParse(want)}) {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}
