package normalize

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A model is a system with its options read: what each name stands for.
type model struct {
	*formula.System
	// values are those of the variables at the point and of the parameters that are
	// needed, each after the names that it holds.
	values   []formula.Assignment
	symbols  []string // the parameters without a value, sorted
	unfolded []string
	basis    [][]*formula.Expr
}

var zero = &formula.Expr{Op: formula.Number, Value: new(big.Rat)}

func newModel(s System, o Options) (*model, error) {
	if s.read == nil {
		return nil, argumentf("the system is the zero System; use ParseSystem or NewSystem")
	}
	system := *s.read
	system.Declared = slices.Clone(system.Declared)
	m := &model{System: &system}
	free, err := m.declare("Options.Free", o.Free)
	if err != nil {
		return nil, err
	}
	if m.unfolded, err = m.declare("Options.Unfold", o.Unfold); err != nil {
		return nil, err
	}
	set, err := m.readValues("Options.Set", o.Set)
	if err != nil {
		return nil, err
	}
	m.Declared = append(m.Declared, slices.Sorted(maps.Keys(set))...)
	at, err := m.readValues("Options.At", o.At)
	if err != nil {
		return nil, err
	}
	if err := m.readBasis(o.Basis); err != nil {
		return nil, err
	}
	if err := m.checkNames(at, set, free); err != nil {
		return nil, err
	}

	definitions := map[string]*formula.Expr{}
	for _, name := range slices.Concat(m.Variables, m.unfolded) {
		definitions[name] = zero
	}
	for _, v := range m.Values {
		definitions[v.Name] = v.Value
	}
	for _, name := range free {
		delete(definitions, name)
	}
	maps.Copy(definitions, at)
	maps.Copy(definitions, set)
	if err := m.order(definitions); err != nil {
		return nil, err
	}
	return m, m.checkPi()
}

// checkPi refuses the name pi where the number π may occur too, as both are written alike.
func (m *model) checkPi() error {
	formulas := slices.Concat(m.Right, slices.Concat(m.basis...))
	for _, v := range m.values {
		formulas = append(formulas, v.Value)
	}
	if slices.Contains(m.allNames(), "pi") && formula.MayGivePi(formulas...) {
		return argumentf("pi is both a name and the number, which asin, acos and atan also bring; use another name")
	}
	return nil
}

// declare reads the names of parameters, which values may then hold.
func (m *model) declare(option string, texts []string) ([]string, error) {
	names, err := m.ParseNames(strings.Join(texts, ","))
	if err != nil {
		return nil, argumentf("%s: %w", option, err)
	}
	m.Declared = append(m.Declared, names...)
	return names, nil
}

func (m *model) readValues(option, text string) (map[string]*formula.Expr, error) {
	list, err := m.ParseAssignments(text)
	if err != nil {
		return nil, argumentf("%s: %w", option, err)
	}
	values := map[string]*formula.Expr{}
	for _, v := range list {
		values[v.Name] = v.Value
	}
	return values, nil
}

func (m *model) readBasis(text string) (err error) {
	if text == "" {
		return nil
	}
	if m.basis, err = m.ParseMatrix(text); err != nil {
		return argumentf("Options.Basis: %w", err)
	}
	if len(m.basis) != len(m.Variables) {
		return fmt.Errorf("%w: it has %s for %s; give the chains as columns", ErrBasis,
			typeset.Count(len(m.basis), "row"), typeset.Count(len(m.Variables), "variable"))
	}
	return nil
}

// checkNames refuses names in the options that the system does not have, or has in another role.
func (m *model) checkNames(at, set map[string]*formula.Expr, free []string) error {
	for _, name := range slices.Sorted(maps.Keys(at)) {
		if !slices.Contains(m.Variables, name) {
			return argumentf("Options.At: %s is no variable; the variables are %s, and Options.Set is for parameters", name, listed(m.Variables))
		}
	}
	inParameters := sortedNames(formula.Names(slices.AppendSeq(slices.Concat(m.basis...), maps.Values(set))...))
	for _, name := range inParameters {
		if slices.Contains(m.Variables, name) {
			return argumentf("a value in Options.Set or Options.Basis holds the variable %s; write its value at the point instead", name)
		}
	}
	known := slices.Concat(m.Parameters, inParameters, formula.Names(slices.Collect(maps.Values(at))...))
	known = slices.DeleteFunc(sortedNames(known), func(name string) bool { return slices.Contains(m.Variables, name) })
	for _, list := range []struct {
		option string
		names  []string
	}{{"Options.Set", slices.Sorted(maps.Keys(set))}, {"Options.Free", free}, {"Options.Unfold", m.unfolded}} {
		for _, name := range list.names {
			if slices.Contains(m.Variables, name) {
				return argumentf("%s: %s is a variable; give its value by Options.At", list.option, name)
			}
			if !slices.Contains(known, name) {
				return argumentf("%s: %s is no parameter; the parameters are %s", list.option, name, listed(known))
			}
		}
	}
	for _, name := range free {
		if set[name] != nil {
			return argumentf("%s is in both Options.Free and Options.Set; leave it out of one", name)
		}
	}
	inSystem := formula.Names(m.Right...)
	for _, name := range m.unfolded {
		if !slices.Contains(inSystem, name) {
			return argumentf("Options.Unfold: no right side holds %s, so it changes nothing; unfold a parameter of the equations", name)
		}
	}
	return nil
}

// order finds the values and symbols that are needed, and the order of the values.
func (m *model) order(definitions map[string]*formula.Expr) error {
	done := map[string]bool{}
	var path []string
	var visit func(names []string) error
	visit = func(names []string) error {
		for _, name := range names {
			if start := slices.Index(path, name); start >= 0 {
				circle := strings.Join(append(path[start:], name), " needs ")
				return argumentf("the values refer to one another in a circle, as %s; give one of them in other terms", abridged(circle))
			}
			if done[name] {
				continue
			}
			done[name] = true
			value := definitions[name]
			if value == nil {
				m.symbols = append(m.symbols, name)
				continue
			}
			path = append(path, name)
			if err := visit(formula.Names(value)); err != nil {
				return err
			}
			path = path[:len(path)-1]
			m.values = append(m.values, formula.Assignment{Name: name, Value: value})
		}
		return nil
	}
	err := visit(slices.Concat(formula.Names(m.Right...), m.Variables, formula.Names(slices.Concat(m.basis...)...)))
	m.symbols = sortedNames(m.symbols)
	return err
}

// valueOf returns the formula of a name, which for a symbol is the name.
func (m *model) valueOf(name string) *formula.Expr {
	for _, v := range m.values {
		if v.Name == name {
			return v.Value
		}
	}
	return &formula.Expr{Op: formula.Name, Name: name}
}

// frozen returns the parameters whose values hold an unfolded one, and do not vary with it.
func (m *model) frozen() (names []string) {
	reached := slices.Clone(m.unfolded)
	isReached := func(name string) bool { return slices.Contains(reached, name) }
	for _, v := range m.parameterValues() {
		if !isReached(v.Name) && slices.ContainsFunc(formula.Names(v.Value), isReached) {
			reached = append(reached, v.Name)
		}
	}
	inSystem := formula.Names(m.Right...)
	return sortedNames(slices.DeleteFunc(reached[len(m.unfolded):], func(name string) bool { return !slices.Contains(inSystem, name) }))
}

// parameterValues returns the values that are not those of variables.
func (m *model) parameterValues() []formula.Assignment {
	return slices.DeleteFunc(slices.Clone(m.values), func(v formula.Assignment) bool { return slices.Contains(m.Variables, v.Name) })
}

// allNames returns every name that the input has.
func (m *model) allNames() []string {
	valued := typeset.Map(m.values, func(v formula.Assignment) string { return v.Name })
	return slices.Concat(valued, m.symbols)
}
