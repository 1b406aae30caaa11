package substitute

// The checks here are on the real form. N, M and N* act alike on the real and the
// imaginary parts of an oscillation's coordinates, so the style has one test for both.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/poly"
)

// None stands for a row or an oscillation that is not there.
const None = -1

// A Row is one real coordinate of a Jordan form S + N. Rows are numbered from 0.
type Row struct {
	// Above and Below are its neighbours in its chain: N has a 1 in the column Below.
	Above, Below int
	// Weight is the entry in the column Above: of M for the sl2 style, and else of N*.
	Weight int
	// Length is that of the chain up to this row.
	Length int
	// S has the frequency of the Oscillation, times Turn, in the column Partner.
	Oscillation, Partner, Turn int
}

// Rows takes the sizes of the blocks of 0, and of the oscillations.
func Rows(blocks, oscillations []int, style string) (rows []Row) {
	// The chains of the real and the imaginary parts alternate.
	link := func(i, size, stride int) Row {
		row := Row{Above: None, Below: None, Length: i + 1, Oscillation: None, Partner: None}
		if i > 0 {
			row.Above, row.Weight = len(rows)-stride, 1
		}
		if style == "sl2" {
			row.Weight = i * (size - i)
		}
		if i < size-1 {
			row.Below = len(rows) + stride
		}
		return row
	}
	for _, size := range blocks {
		for i := range size {
			rows = append(rows, link(i, size, 1))
		}
	}
	for oscillation, size := range oscillations {
		for i := range size {
			for _, turn := range []int{-1, 1} { // x′ = -ω·y and y′ = ω·x
				row := link(i, size, 2)
				row.Oscillation, row.Partner, row.Turn = oscillation, len(rows)-turn, turn
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// checkStyle checks that v = g - (S + N)·u has no constant term and no term in u alone
// of degree 1, commutes with S, and lies in the kernel that defines the style.
func (m *machine) checkStyle(claim Claim, g []series) error {
	rows := Rows(claim.Blocks, claim.Oscillations, claim.Style)
	if len(rows) != len(g) || slices.ContainsFunc(claim.Frequencies, poly.Fraction.IsZero) {
		return errors.New("the blocks and frequencies do not fit the equations")
	}
	v := make([]series, len(g))
	for i, row := range rows {
		v[i] = g[i]
		if row.Below != None {
			v[i] = m.sum(v[i], m.product(m.constant(rational(-1, 1)), m.variable(row.Below)))
		}
		if row.Partner != None {
			v[i] = m.sum(v[i], m.product(m.constant(minusEntry(claim, row)), m.variable(row.Partner)))
		}
		for j := range rows {
			if !v[i][0].numerator.IsZero() || v[i][1].numerator.DegreeIn(j+1) > 0 {
				return fmt.Errorf("equation %d does not start with the Jordan matrix", i+1)
			}
		}
	}
	for d := 1; d <= m.degree; d++ {
		parts, allowed := make([]part, len(v)), 0.0
		for i := range v {
			parts[i] = v[i][d]
			if m.isApproximate() {
				allowed = max(allowed, m.roundingOf(claim, largest(parts[i])))
			}
		}
		if i := m.firstNotResonant(claim, rows, parts, float64(d+1)*allowed); i != None {
			return fmt.Errorf("equation %d does not commute with S in degree %d", i+1, d)
		}
		if i := m.firstOutOfStyle(claim.Style, rows, parts, d, allowed); i != None {
			return fmt.Errorf("equation %d is not in the %s style in degree %d", i+1, claim.Style, d)
		}
	}
	return nil
}

// minusEntry returns the negative of the entry of S in a row.
func minusEntry(claim Claim, row Row) poly.Fraction {
	if row.Turn < 0 {
		return claim.Frequencies[row.Oscillation]
	}
	return claim.Frequencies[row.Oscillation].Neg()
}

// firstNotResonant returns the first row in which (∂v/∂u)·S·u - S·v is not 0.
func (m *machine) firstNotResonant(claim Claim, rows []Row, v []part, allowed float64) int {
	var frequencies []part
	var rotations [][]poly.Poly // of each oscillation, at the frequency 1
	fastest := 0.0
	for _, frequency := range claim.Frequencies {
		frequencies = append(frequencies, m.constantPart(frequency))
		rotations = append(rotations, make([]poly.Poly, len(rows)))
		fastest = max(fastest, largest(m.constantPart(frequency)))
	}
	for i, row := range rows {
		if row.Partner != None {
			rotations[row.Oscillation][i] = poly.Var(row.Partner + 1).Mul(poly.Int(int64(row.Turn)))
		}
	}
	for i, row := range rows {
		factors, images := slices.Clone(frequencies), []part(nil)
		for _, rotation := range rotations {
			image := v[i]
			image.numerator = image.numerator.DerivativeAlong(rotation)
			images = append(images, image)
		}
		if row.Partner != None {
			factors, images = append(factors, m.constantPart(minusEntry(claim, row))), append(images, v[row.Partner])
		}
		if !m.vanishes(m.dot(factors, images), allowed*fastest) {
			return i
		}
	}
	return None
}

// firstOutOfStyle returns the first row in which the style's operator does not give 0.
func (m *machine) firstOutOfStyle(style string, rows []Row, v []part, degree int, allowedAtFirst float64) int {
	flow, heaviest := make([]poly.Poly, len(rows)), 1
	for i, row := range rows {
		if row.Above != None {
			flow[i] = poly.Var(row.Above + 1).Mul(poly.Int(int64(row.Weight)))
			heaviest = max(heaviest, row.Weight)
		}
	}
	growth := float64((degree + 1) * heaviest) // of a coefficient under one operator
	for i, row := range rows {
		image, allowed := v[i], allowedAtFirst
		derive := func() {
			image.numerator = image.numerator.DerivativeAlong(flow)
			allowed *= growth
		}
		switch {
		case style != "simplified":
			derive()
			if row.Above != None {
				factors := []part{whole(poly.Int(1)), whole(poly.Int(int64(-row.Weight)))}
				image = m.dot(factors, []part{image, v[row.Above]})
			}
		case row.Below == None:
			for range row.Length {
				derive()
			}
		}
		if !m.vanishes(image, allowed) {
			return i
		}
	}
	return None
}
