package xpp

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
)

// An expander writes formulas out in variables and parameters alone.
type expander struct {
	tree
	model *model
	added int // the operations that wholeNumber has gone through
}

// xppaut computes the derived parameters in their order, three times over. So a
// value is right if it comes through at most two that are defined after their use.
const maxLag = 2

// A scope is what a formula can see.
type scope struct {
	body      *declaration    // whose formula this is
	arguments []*formula.Expr // if that is a function
	index     *formula.Expr   // the value of i', in a sum
	owner     *declaration    // the variable or quantity that is being computed
	inSum     bool            // here or in a caller
}

func (s scope) line() line { return s.body.body }

func rightSides(m *model) (sides []*formula.Expr, _ error) {
	x := &expander{tree: tree{formula.NewInliner(0), map[*formula.Expr]bool{}}, model: m}
	for _, v := range m.variables {
		if err := v.parse(); err != nil {
			return nil, err
		}
		side, err := x.Finished(v.value, x.meaning(scope{body: v, owner: v}))
		if err != nil {
			return nil, v.body.place(err)
		}
		sides = append(sides, side)
	}
	return sides, nil
}

func (d *declaration) parse() (err error) {
	if d.value == nil {
		d.value, err = parseFormula(d.body)
	}
	return err
}

// definition writes out the formula of s.body.
func (x *expander) definition(s scope) (*formula.Expr, error) {
	d := s.body
	if err := d.parse(); err != nil {
		return nil, err
	}
	e, err := x.Definition(d.name, d.value, d.kind == function, x.meaning(s))
	return e, d.body.place(err)
}

func (x *expander) meaning(s scope) formula.Meaning {
	return func(n *formula.Expr) (*formula.Expr, error) {
		if len(n.Operands) == 0 {
			return x.name(n.Name, s)
		}
		return x.application(n, s)
	}
}

func (x *expander) name(name string, s scope) (*formula.Expr, error) {
	key := strings.ToLower(name)
	if i := slices.Index(s.body.arguments, key); i >= 0 {
		return s.arguments[i], nil
	}
	d := x.model.byName[key]
	switch {
	case d != nil:
		return x.value(d, s)
	case key == "pi":
		return x.apply(formula.Pi), nil
	case key == "i'" && s.index != nil:
		return s.index, nil
	case key == "t":
		return nil, s.line().notAnODE("the right side of " + s.owner.name + " depends on the time t")
	case isReserved(key):
		return nil, s.line().errorf("%s lacks its arguments in brackets", name)
	}
	return nil, s.line().errorf("%s is not declared as a variable, a parameter or a fixed quantity", name)
}

// value returns what a declared name stands for.
func (x *expander) value(d *declaration, s scope) (*formula.Expr, error) {
	owner := s.owner
	switch {
	case d.kind == function:
		return nil, s.line().errorf("the function %s of line %d lacks its arguments in brackets", d.name, d.body.number)
	case owner.kind == derived && (d.kind == variable || d.kind == fixed):
		return nil, owner.body.errorf("the derived parameter %s uses the %s %s, but xppaut computes it only once; remove the !", owner.name, d.kind, d.name)
	case owner.kind == fixed && d.kind == fixed && d.order > owner.order:
		return nil, usedEarly(owner, d)
	case d.kind == variable, d.kind == parameter:
		return x.Share(formula.NewName(d.name, 0)), nil
	}
	value, err := x.definition(scope{body: d, owner: d})
	if err != nil || owner.kind != derived {
		return value, err
	}
	lag := d.lag
	if d.order > owner.order {
		lag++
	}
	if owner.lag = max(owner.lag, lag); owner.lag > maxLag {
		return nil, usedEarly(owner, d)
	}
	return value, nil
}

func usedEarly(user, used *declaration) error {
	return user.body.errorf("%s needs %s, which line %d defines later, so xppaut takes an old value of it; change their order",
		user.name, used.name, used.body.number)
}

// application writes out a call of a function or an operator.
func (x *expander) application(n *formula.Expr, s scope) (*formula.Expr, error) {
	key := strings.ToLower(n.Name)
	if err := x.checkCall(n, s); err != nil {
		return nil, err
	}
	switch key {
	case "sum":
		return x.sum(n.Operands, s)
	case "shift":
		return x.shift(n.Operands, s)
	}
	operands, err := x.Operands(n, x.meaning(s))
	if err != nil {
		return nil, err
	}
	if f, found := elementary[key]; found {
		return x.call(f, operands[0]), nil
	}
	if d, found := x.model.byName[key]; found {
		s.body, s.arguments, s.index = d, operands, nil
		return x.definition(s)
	}
	return x.composite(key, operands), nil
}

// checkCall checks that a function is known, and has its number of arguments.
func (x *expander) checkCall(n *formula.Expr, s scope) error {
	key := strings.ToLower(n.Name)
	d, arity := x.model.byName[key], arities[key]
	switch {
	case slices.Contains(s.body.arguments, key), d != nil && d.kind != function:
		return s.line().errorf("%s is no function; a product needs its *", n.Name)
	case d != nil:
		arity = len(d.arguments)
	case elementary[key] != "":
		arity = 1
	case notODE[key] != "":
		return s.line().notAnODE("the function " + n.Name + " brings in " + notODE[key])
	case slices.Contains(unsupported, key):
		return s.line().errorf("the function %s is not supported", n.Name)
	case arity == 0:
		return s.line().errorf("the function %s is not declared", n.Name)
	}
	if len(n.Operands) != arity {
		return s.line().errorf("the number of arguments of %s should be %d, not %d", n.Name, arity, len(n.Operands))
	}
	return nil
}

// wholeNumber returns the value of a bound of sum, or of the offset of shift.
func (x *expander) wholeNumber(n *formula.Expr, s scope, role string) (int, error) {
	e, err := x.Write(n, x.meaning(s))
	if err != nil {
		return 0, err
	}
	if x.added += e.Size(); x.added > formula.MaxWritten {
		return 0, s.line().beyondLimit("the bounds and offsets have more than %d operations", formula.MaxWritten)
	}
	value, ok := smallInteger(e)
	if !ok {
		return 0, s.line().errorf("%s must be a whole number of at most %d, with no parameter or variable in it", role, formula.MaxWritten)
	}
	return value, nil
}

// sum writes out sum(first, last)of(term).
func (x *expander) sum(operands []*formula.Expr, s scope) (*formula.Expr, error) {
	if s.inSum {
		return nil, s.line().errorf("a sum stands inside a sum, and xppaut has only one index i'")
	}
	s.inSum = true
	var bounds [2]int
	for i := range bounds {
		var err error
		if bounds[i], err = x.wholeNumber(operands[i], s, "a bound of sum"); err != nil {
			return nil, err
		}
	}
	var terms []*formula.Expr
	for i := bounds[0]; i <= bounds[1]; i++ {
		s.index = x.integer(i)
		term, err := x.Write(operands[2], x.meaning(s))
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	switch len(terms) {
	case 0:
		return x.integer(0), nil
	case 1:
		return terms[0], nil
	}
	return x.apply(formula.Sum, terms...), nil
}

// shift writes out shift(name, offset), the variable or the fixed quantity that
// is declared so many places after the one named.
func (x *expander) shift(operands []*formula.Expr, s scope) (*formula.Expr, error) {
	key := strings.ToLower(operands[0].Name)
	start := x.model.byName[key]
	isName := len(operands[0].Operands) == 0 && !slices.Contains(s.body.arguments, key)
	if !isName || start == nil || start.kind != variable && start.kind != fixed {
		return nil, s.line().errorf("shift is read only from the name of a variable or of a fixed quantity")
	}
	offset, err := x.wholeNumber(operands[1], s, "the offset of shift")
	if err != nil {
		return nil, err
	}
	row := x.model.variables
	if start.kind == fixed {
		row = x.model.fixed
	}
	at, _ := slices.BinarySearchFunc(row, start, func(a, b *declaration) int { return a.order - b.order })
	if at += offset; at < 0 || at >= len(row) {
		return nil, s.line().errorf("shift(%s,%d) finds no %s there", start.name, offset, start.kind)
	}
	return x.value(row[at], s)
}
