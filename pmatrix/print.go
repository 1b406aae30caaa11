package pmatrix

import (
	"encoding/json"
	"math/big"
	"strconv"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/stanley"
)

// String writes the p-matrix in the layout of (13.7): the blocks for k and ℓ,
// then the intervals [E, F] and [G, H] for s, upper ends above lower ones.
func (p PMatrix) String() string { return p.region().Layout(typeset.Text).Text() }

// LaTeX writes the same as String for math mode.
func (p PMatrix) LaTeX() string { return p.region().Layout(typeset.LaTeX).LaTeX() }

// MarshalJSON writes the "cone", and the bounds on "k", "l", "s" and the slacks "u" and
// "v" as pairs [low, high], with null for infinity.
func (p PMatrix) MarshalJSON() ([]byte, error) {
	if p.region().box == nil {
		return json.Marshal(nil)
	}
	pair := typeset.IntervalPair[stanley.Interval]
	k, l, s, u, v := p.Bounds()
	return json.Marshal(struct {
		Cone Cone          `json:"cone"`
		K    stanley.Block `json:"k"`
		L    stanley.Block `json:"l"`
		S    [2]*int       `json:"s"`
		U    [2]*int       `json:"u"`
		V    [2]*int       `json:"v"`
	}{p.Cone(), k, l, pair(s), pair(u), pair(v)})
}

// Layout returns the columns of the paper's notation. Bounds that others imply
// are left out, and an exponent with only one value is replaced by it.
func (r region) Layout(n typeset.Notation) typeset.Matrix {
	if r.box == nil {
		return typeset.Matrix{}
	}
	at := r.strengthColumn()
	m := typeset.BMatrix(n, r.box[:at])
	sides, own := r.sides(), r.box[at]
	for _, s := range sides {
		if implied := s.strengths(); implied.Low >= own.Low {
			own.Low = 0
		}
		if implied := s.strengths(); implied.High <= own.High {
			own.High = stanley.Infinity
		}
	}
	// The bounds on s itself go to the first side that has room for them.
	if sides[0].slack.High != stanley.Infinity && sides[1].slack.High == stanley.Infinity {
		m.Columns = append(m.Columns,
			sides[0].column(n, "k", stanley.Interval{High: own.High}),
			sides[1].column(n, n.Pick("l", `\ell`), stanley.Interval{Low: own.Low, High: stanley.Infinity}))
	} else {
		m.Columns = append(m.Columns,
			sides[0].column(n, "k", own),
			sides[1].column(n, n.Pick("l", `\ell`), stanley.Interval{High: stanley.Infinity}))
	}
	m.Round, m.Columns[len(r.cone.alpha)].Bar, m.Columns[at].Bar = true, true, true
	return m
}

// column writes the interval for s that the side gives, cut down to within.
func (s side) column(n typeset.Notation, letter string, within stanley.Interval) typeset.Column {
	extent := s.extent()
	bound := func(slack, constant int, function string, constantWins, formulaWins bool) string {
		switch {
		case constantWins:
			return strconv.Itoa(constant)
		case formulaWins:
			return s.weightMinus(n, letter, slack)
		}
		return n.Pick(function, `\`+function) + "(" + strconv.Itoa(constant) + ", " + s.weightMinus(n, letter, slack) + ")"
	}
	upper := extent.Minus(s.slack.Low)
	column := typeset.Column{
		Top:    bound(s.slack.Low, within.High, "min", within.High <= upper.Low, within.High >= upper.High),
		Bottom: strconv.Itoa(within.Low),
	}
	if s.slack.High != stanley.Infinity {
		lower := extent.Minus(s.slack.High)
		column.Bottom = bound(s.slack.High, within.Low, "max", within.Low >= lower.High, within.Low <= max(0, lower.Low))
	}
	return column
}

// weightMinus writes the weight of the side less a constant, as 2*l1 - 1.
func (s side) weightMinus(n typeset.Notation, letter string, constant int) string {
	var terms []string
	for i, w := range s.weights {
		if s.columns[i].Low == s.columns[i].High {
			constant -= w * s.columns[i].Low
		} else if index := strconv.Itoa(i + 1); w > 0 {
			terms = append(terms, n.Term(big.NewRat(int64(w), 1), letter+n.Pick(index, "_{"+index+"}")))
		}
	}
	if constant != 0 {
		terms = append(terms, strconv.Itoa(-constant))
	}
	return typeset.Sum(terms)
}
