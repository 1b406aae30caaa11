// Package diagram draws the bifurcation curves of a verdict, in the width of a journal's
// column. It is a package of its own, so that only its importers load fonts.
package diagram

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/classify"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/system/verdict"
)

// A Format is that of a picture. Its value is the ending of its files.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png" // with 600 dots to the inch
)

// Check returns the error that Write would give for the format.
func (f Format) Check() error {
	if !slices.Contains([]Format{SVG, PDF, PNG}, f) {
		return fmt.Errorf("%w: there is no format %.20q for a picture; use svg, pdf or png", boxproduct.ErrOutput, string(f))
	}
	return nil
}

const (
	width, plotHeight = 84 * vg.Millimeter, 68 * vg.Millimeter
	fontSize          = 8
	lineHeight        = 1.3 * fontSize
)

// Write draws the curves near the point, with their names and with numbered regions, 84 mm
// wide. The result must have curves, and no free parameter in them; otherwise the error
// matches normalize.ErrArgument.
func Write(w io.Writer, r *classify.Result, format Format) error {
	if err := format.Check(); err != nil {
		return err
	}
	var v *verdict.Verdict
	if r != nil {
		v = opaque.Open[*verdict.Verdict](r)
	}
	s, err := newSketch(v)
	if err != nil {
		return err
	}
	p, err := s.plot()
	if err != nil {
		return err
	}
	var key []string
	for i, region := range s.regions {
		key = append(key, fmt.Sprintf("%d: %s", i+1, region))
	}
	if s.note != "" {
		key = append(key, s.note)
	}
	keyHeight := lineHeight * (vg.Length(len(key)) + 0.5)
	canvas := newCanvas(format, plotHeight+keyHeight)
	whole := draw.New(canvas)
	p.Draw(draw.Crop(whole, 0, -fontSize, keyHeight, -fontSize/2))
	style := p.Legend.TextStyle
	for i, line := range key {
		whole.FillText(style, vg.Point{X: 4 * fontSize, Y: keyHeight - lineHeight*vg.Length(i+1)}, line)
	}
	_, err = canvas.WriteTo(w)
	return err
}

func newCanvas(format Format, height vg.Length) vg.CanvasWriterTo {
	switch format {
	case SVG:
		return vgsvg.New(width, height)
	case PDF:
		return pdfCanvas{vgpdf.New(width, height)}
	}
	return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(600))}
}

// strokes differ in their dashes too, so that a print in grey tells them apart.
var strokes = map[string]draw.LineStyle{
	"fold":       {Color: color.Black, Width: 0.9},
	"hopf":       {Color: color.RGBA{R: 0, G: 90, B: 170, A: 255}, Width: 0.9, Dashes: []vg.Length{4, 2}},
	"homoclinic": {Color: color.RGBA{R: 200, G: 70, B: 0, A: 255}, Width: 0.9, Dashes: []vg.Length{4, 1.5, 1, 1.5}},
}

func (s *sketch) plot() (*plot.Plot, error) {
	p := plot.New()
	p.Legend.TextStyle.Font.Size = fontSize
	for i, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.Text, axis.Label.TextStyle.Font.Size, axis.Tick.Label.Font.Size = withGreek(s.axes[i]), fontSize+1, fontSize
		axis.Tick.Length, axis.Tick.Marker, axis.Padding = 3, plot.TickerFunc(ticks), 0
	}
	shade, err := plotter.NewPolygon(s.enclosed())
	if err != nil {
		return nil, err
	}
	shade.Color, shade.Width = color.Gray{Y: 232}, 0
	p.Add(shade)
	for _, c := range s.curves {
		if err := addLine(p, c.points, strokes[c.name]); err != nil {
			return nil, err
		}
	}
	for _, l := range s.labels {
		if err := addLabel(p, l); err != nil {
			return nil, err
		}
	}
	point, err := plotter.NewScatter(plotter.XYs{s.point})
	if err != nil {
		return nil, err
	}
	point.Shape, point.Radius = draw.CircleGlyph{}, 1.8
	p.Add(point)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = s.low.X, s.high.X, s.low.Y, s.high.Y
	return p, nil
}

func addLine(p *plot.Plot, points plotter.XYs, style draw.LineStyle) error {
	line, err := plotter.NewLine(points)
	if err != nil {
		return err
	}
	line.LineStyle = style
	p.Add(line)
	return nil
}

func addLabel(p *plot.Plot, l label) error {
	text, err := plotter.NewLabels(plotter.XYLabels{XYs: plotter.XYs{l.at}, Labels: []string{" " + l.text + " "}})
	if err != nil {
		return err
	}
	style := &text.TextStyle[0]
	style.Font.Size, style.XAlign, style.YAlign = fontSize, draw.XCenter, draw.YCenter
	if longer := max(math.Abs(real(l.away)), math.Abs(imag(l.away))); longer > 0 {
		style.XAlign += draw.XAlignment(real(l.away) / longer / 2)
		style.YAlign += draw.YAlignment(imag(l.away) / longer / 2)
	}
	if l.curve != "" {
		style.Color = strokes[l.curve].Color
	}
	p.Add(text)
	if l.leader == nil {
		return nil
	}
	return addLine(p, l.leader, draw.LineStyle{Color: color.Gray{Y: 130}, Width: 0.3})
}

// ticks returns three to six round values.
func ticks(low, high float64) (marks []plot.Tick) {
	const mostSteps = 6
	decimals := -int(math.Floor(math.Log10((high - low) / mostSteps)))
	step := math.Pow10(-decimals)
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > mostSteps {
			step *= factor
		}
	}
	if step > 9*math.Pow10(-decimals) {
		decimals--
	}
	for k := math.Ceil(low / step); k*step <= high && len(marks) <= mostSteps; k++ {
		marks = append(marks, plot.Tick{Value: k * step, Label: strconv.FormatFloat(k*step+0, 'f', max(0, decimals), 64)})
	}
	return marks
}

// withGreek writes alpha1 as α1.
func withGreek(name string) string {
	const letters = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω"
	for pair := range slices.Chunk(strings.Fields(letters), 2) {
		if index, ok := strings.CutPrefix(name, pair[0]); ok && (index == "" || !unicode.IsLetter(rune(index[0]))) {
			return pair[1] + index
		}
	}
	return name
}
