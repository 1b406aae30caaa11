package systemreport

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/substitute"
)

func rowsOf(r *normalform.Result) []substitute.Row {
	return substitute.Rows(r.Blocks, r.Shape().Oscillations, string(r.Style))
}

// entryOfS returns the one that is not 0 in a row of an oscillation.
func entryOfS(r *normalform.Result, row substitute.Row) series.Number {
	entry := r.Oscillations[row.Oscillation].Frequency
	if row.Turn < 0 {
		return entry.Neg()
	}
	return entry
}

// linearPart defines the two parts of the real Jordan form.
func (s *script) linearPart(r *normalform.Result) {
	var nilpotent, semisimple [][]string
	for i, row := range rowsOf(r) {
		zeros := slices.Repeat([]string{"0"}, len(r.Coordinates))
		nilpotent, semisimple = append(nilpotent, zeros), append(semisimple, slices.Clone(zeros))
		if row.Below != substitute.None {
			nilpotent[i][row.Below] = "1"
		}
		if row.Partner != substitute.None {
			semisimple[i][row.Partner] = s.Number(entryOfS(r, row))
		}
	}
	s.Matrix("N", len(nilpotent), slices.Values(nilpotent))
	if len(r.Oscillations) > 0 {
		s.Matrix("semisimple", len(semisimple), slices.Values(semisimple))
	}
}

// checkStyle checks that v = field - (S + N)·u commutes with S and is in the style.
func (c *checkWriter) checkStyle() {
	rows := rowsOf(c.Result)
	coordinate := func(row int) string { return c.lifted(c.Name(c.Coordinates[row])) }
	v := c.components("field", len(rows))
	flow := slices.Repeat([]string{c.lifted("0")}, len(rows))
	rotation := slices.Clone(flow)
	for i, row := range rows {
		if row.Above != substitute.None {
			flow[i] = c.lifted(strconv.Itoa(row.Weight) + "*" + c.Name(c.Coordinates[row.Above]))
		}
		if row.Below != substitute.None {
			v[i] += " - " + coordinate(row.Below)
		}
		if row.Partner != substitute.None {
			rotation[i] = c.timesEntry(row, coordinate(row.Partner))
			v[i] += " - " + rotation[i]
		}
		v[i] = c.define(v[i])
	}
	c.directions("flow", flow)
	for i, row := range rows {
		c.expect(c.styleImage(row, v[i], v), "the style of "+c.Coordinates[i])
	}
	if len(c.Oscillations) == 0 {
		return
	}
	c.directions("rotation", rotation)
	for i, row := range rows {
		image := "along(" + v[i] + ", rotation)"
		if row.Partner != substitute.None {
			image += " - " + c.timesEntry(row, v[row.Partner])
		}
		c.expect(image, "the resonance of "+c.Coordinates[i])
	}
}

func (c *checkWriter) timesEntry(row substitute.Row, factor string) string {
	return "times(" + c.lifted(c.script.Number(entryOfS(c.Result, row))) + ", " + factor + ")"
}

// styleImage applies the operator whose kernel is the style, in one row of v.
func (c *checkWriter) styleImage(row substitute.Row, image string, v []string) string {
	switch {
	case c.Style != boost.Simplified && row.Above != substitute.None:
		return fmt.Sprintf("along(%s, flow) - times(%s, %s)", image, c.lifted(strconv.Itoa(row.Weight)), v[row.Above])
	case c.Style != boost.Simplified:
		return "along(" + image + ", flow)"
	case row.Below == substitute.None:
		for range row.Length {
			image = c.define("along(" + image + ", flow)")
		}
	}
	return image
}
