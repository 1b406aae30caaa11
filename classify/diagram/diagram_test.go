package diagram_test

import (
	"bytes"
	"errors"
	"image/png"
	"strings"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/classify"
	"github.com/nilform/nilform/classify/diagram"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

func draw(t *testing.T, system string, format diagram.Format) ([]byte, error) {
	r := check.Must(classify.Compute(t.Context(), check.Must(normalize.ParseSystem(system)), normalize.Options{Unfold: []string{"alpha", "n"}}))
	var b bytes.Buffer
	err := diagram.Write(&b, r, format)
	return b.Bytes(), err
}

const takens = "x' = y; y' = alpha + n*y + x^2 - x*y"

func TestAPictureNamesItsCurvesAndRegions(t *testing.T) {
	for system, texts := range map[string][]string{
		takens: {"fold", "Hopf", "homoclinic", ">α<", "3: saddle, unstable focus, stable cycle"},
		"x' = y; y' = alpha + n*y + x^2 + x*y; z' = z": {"3: saddle, stable focus, unstable cycle", "within the centre manifold"},
		"x' = alpha + n + n*x - x^3":                   {"fold", "2: three equilibria, two stable and one unstable"},
	} {
		svg := string(check.Must(draw(t, system, diagram.SVG)))
		for _, text := range texts {
			if !strings.Contains(svg, text) {
				t.Errorf("the picture of %s lacks %q", system, text)
			}
		}
	}
}

func TestEachFormatFitsAColumnAndRepeats(t *testing.T) {
	if size := check.Must(png.DecodeConfig(bytes.NewReader(check.Must(draw(t, takens, diagram.PNG))))); size.Width != 1984 {
		t.Errorf("84 mm have %d dots", size.Width)
	}
	for format, start := range map[diagram.Format]string{diagram.PDF: "%PDF", diagram.SVG: "<?xml"} {
		first, second := check.Must(draw(t, takens, format)), check.Must(draw(t, takens, format))
		if !bytes.HasPrefix(first, []byte(start)) || !bytes.Equal(first, second) || bytes.Contains(first, []byte("Date")) {
			t.Errorf("the %s starts with %.8q, or differs each time", format, first)
		}
	}
}

func TestWhatCannotBeDrawnIsRefused(t *testing.T) {
	for system, says := range map[string]string{
		"x' = y; y' = alpha + n*y + k*x^2 - x*y": "depend on k; give values",
		"x' = alpha + n + x^2":                   "no curves",
	} {
		if picture, err := draw(t, system, diagram.SVG); !errors.Is(err, normalize.ErrArgument) || !strings.Contains(err.Error(), says) || len(picture) > 0 {
			t.Errorf("%s gives %v", system, err)
		}
	}
	if _, err := draw(t, takens, "gif"); !errors.Is(err, boxproduct.ErrOutput) {
		t.Errorf("an unknown format gives %v", err)
	}
}
