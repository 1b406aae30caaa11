package diagram

import (
	"bytes"
	"io"
	"regexp"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// A pdfCanvas draws text as outlines, since the fonts of package vgpdf have no Greek letters.
// It also leaves out the date, so that one verdict always gives one file.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(units)
	var outline vg.Path
	for _, letter := range text {
		// The font is built in, and a letter that it lacks has the glyph 0. So nothing fails.
		glyph, _ := face.Face.GlyphIndex(nil, letter)
		segments, _ := face.Face.LoadGlyph(nil, glyph, units, nil)
		var pen vg.Point
		for _, s := range segments {
			point := func(i int) vg.Point {
				return at.Add(vg.Point{X: vg.Length(s.Args[i].X), Y: -vg.Length(s.Args[i].Y)}.Scale(scale))
			}
			end := point(0)
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				outline.Move(end)
			case sfnt.SegmentOpLineTo:
				outline.Line(end)
			default: // quadratic, as in every TrueType font; PDF has only cubic curves
				control := point(0).Scale(2.0 / 3)
				end = point(1)
				outline.CubeTo(control.Add(pen.Scale(1.0/3)), control.Add(end.Scale(1.0/3)), end)
			}
			pen = end
		}
		at.X += face.Width(string(letter))
	}
	c.Fill(outline)
}

var dates = regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`)

func (c pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if _, err := c.Canvas.WriteTo(&file); err != nil {
		return 0, err
	}
	// Blanks keep the offsets of all that follows.
	blank := func(date []byte) []byte { return bytes.Repeat([]byte(" "), len(date)) }
	n, err := w.Write(dates.ReplaceAllFunc(file.Bytes(), blank))
	return int64(n), err
}
