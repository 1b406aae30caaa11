package equations

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// relationSigns has each sign before the shorter ones that it starts with.
var relationSigns = []struct {
	relation formula.Relation // or "" if it is not strict
	signs    []string
}{
	{"", strings.Fields(`<= >= =< => ≤ ≥ ≦ ≧ ⩽ ⩾ \le \ge \leq \geq \leqslant \geqslant`)},
	{formula.Unequal, strings.Fields(`!= ~= <> ≠ \ne \neq`)},
	{formula.Equal, strings.Fields(`== =`)},
	{formula.Less, strings.Fields(`< \lt`)},
	{formula.Greater, strings.Fields(`> \gt`)},
}

// ParseConditions reads a list such as s^2 = 6, s > 0, a != b, with formulas as for
// ParseValue. A chain such as 0 < a < 1 gives one condition for each sign. The formulas
// may hold any name, so the caller decides on variables and new parameters.
func ParseConditions(s *formula.System, text string) ([]formula.Condition, error) {
	var list []formula.Condition
	var sides []scanner // two for each condition
	for rest := newScanner(text); rest.Peek() != grammar.EndOfText; {
		start := rest.At
		left, relation, err := rest.comparedSide()
		if err == nil && relation == "" {
			err = rest.ErrorAt(start, "this is no condition; give each its own sign, as in a > 0, b > 0, and write decimals with a point")
		}
		for err == nil && relation != "" {
			list = append(list, formula.Condition{Relation: relation})
			var right scanner
			var next formula.Relation
			right, next, err = rest.comparedSide()
			if next != "" && (relation == formula.Unequal || next == formula.Unequal) {
				err = rest.ErrorAt(start, "a chain with != is ambiguous; write each pair as a condition of its own")
			}
			sides = append(sides, left, right)
			left, relation = right, next
		}
		if err != nil {
			return nil, err
		}
	}
	values, err := valueReader(s).formulas(sides)
	if err != nil {
		return nil, err
	}
	for i := range list {
		list[i].Left, list[i].Right = values[2*i], values[2*i+1]
	}
	return list, nil
}

// comparedSide consumes a formula and the relation after it, which is "" at the end of a condition.
func (s *scanner) comparedSide() (scanner, formula.Relation, error) {
	start := s.At
	for depth := 0; s.At < len(s.Text); s.At++ {
		side := s.part(start, s.At)
		for _, r := range relationSigns {
			if !slices.ContainsFunc(r.signs, s.AcceptHere) {
				continue
			}
			if r.relation == "" {
				return side, "", s.ErrorAt(len(side.Text), "an inequality must be strict, as the result may differ where both sides are equal; write < or >, and try = on its own")
			}
			return side, r.relation, nil
		}
		if s.AcceptHere(" or ") {
			return side, "", s.ErrorAt(len(side.Text), "all conditions must hold together; try each case on its own")
		}
		isSpacing := s.Char(-1) == '\\' // as in LaTeX's \,
		if depth == 0 && !isSpacing && slices.ContainsFunc([]string{",", ";", "\n", "&&", " and "}, s.AcceptHere) {
			return side, "", nil
		}
		depth += pasted.Nesting(s.Char(0))
	}
	return s.part(start, s.At), "", nil
}
