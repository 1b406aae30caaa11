package model

import (
	"slices"

	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

func (m *Model) readConditions(o Options) (err error) {
	if o.Numeric && (o.Where != "" || o.Positive) {
		return work.Argumentf("Options.Where and Options.Positive are for symbols, and Options.Numeric has none; give the values by Options.Set")
	}
	if m.Conditions, err = equations.ParseConditions(m.System, o.Where); err != nil {
		return work.Argumentf("Options.Where: %w", err)
	}
	return nil
}

// namesInConditions returns those that the user's conditions hold.
func (m *Model) namesInConditions() (names []string) {
	for _, c := range m.Conditions {
		names = append(names, formula.Names(c.Left, c.Right)...)
	}
	return names
}

// checkConditions takes the names of all parameters.
func (m *Model) checkConditions(known []string) error {
	for _, name := range m.namesInConditions() {
		if slices.Contains(m.Variables, name) {
			return work.Argumentf("Options.Where: %s is a variable; give it a name in Options.At, as %[1]s=p, and put the condition on that", name)
		}
		if !slices.Contains(known, name) {
			return work.Argumentf("Options.Where: %s is no parameter; the parameters are %s", name, typeset.Listed(known))
		}
	}
	return nil
}

// AllConditions returns those of Options.Positive, the user's own, and those that
// keep what was divided by in solving them from being 0.
func (m *Model) AllConditions() (all []formula.Condition) {
	for _, name := range m.Positive {
		all = append(all, formula.Condition{Left: formula.NewName(name, 0), Relation: formula.Greater, Right: Unset})
	}
	// A parameter that was solved for comes last, so that its value is judged by the signs of the others.
	slices.SortStableFunc(all, func(c, d formula.Condition) int {
		return slices.Index(m.Solved, c.Left.Name) - slices.Index(m.Solved, d.Left.Name)
	})
	return slices.Concat(all, m.Conditions, m.divisors)
}

// Solve gives a symbol the value that an equation gave it, where the divisor is not 0.
func (m *Model) Solve(name string, value, divisor *formula.Expr) error {
	m.definitions[name], m.Solved = value, append(m.Solved, name)
	if len(formula.Names(divisor)) > 0 {
		m.divisors = append(m.divisors, formula.Condition{Left: divisor, Relation: formula.Unequal, Right: Unset})
	}
	return m.order()
}
