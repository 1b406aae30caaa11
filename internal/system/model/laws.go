package model

import (
	"context"
	"errors"
	"slices"

	"github.com/nilform/nilform/internal/system/conservation"
	"github.com/nilform/nilform/internal/work"
)

// FindLaws finds the linear conservation laws. On their level set, it ties one variable
// to the others for each.
func (m *Model) FindLaws(ctx context.Context) (err error) {
	problem := conservation.Problem{Variables: m.Variables, Right: m.Right, Values: m.Given, Unfolded: m.Unfolded}
	m.Laws, err = conservation.Find(ctx, problem)
	switch {
	case errors.Is(err, work.ErrLimit) && !m.Conserved:
		return nil // nobody asked for them
	case err != nil || !m.Conserved:
		return err
	case len(m.Laws.Basis) == len(m.Variables):
		return work.Argumentf("Options.Conserved leaves no variable, as every right side is 0; leave it out")
	}
	m.Ties, err = m.Laws.Ties(ctx, slices.Index(m.Variables, m.Scale))
	return err
}

// IsTied reports whether a law gives variable i, from 0, by the others.
func (m *Model) IsTied(i int) bool {
	return slices.ContainsFunc(m.Ties, func(t conservation.Tie) bool { return t.Variable == i })
}

// Tied returns the variables that laws give by the others.
func (m *Model) Tied() (names []string) {
	for _, tie := range m.Ties {
		names = append(names, m.Variables[tie.Variable])
	}
	return names
}

// Kept returns the variables that are not tied. The Jacobian is that in these.
func (m *Model) Kept() (names []string) {
	for i, name := range m.Variables {
		if !m.IsTied(i) {
			names = append(names, name)
		}
	}
	return names
}
