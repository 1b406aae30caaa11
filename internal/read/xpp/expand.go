package xpp

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
)

// An expander writes formulas out in variables and parameters alone.
type expander struct {
	tree
	model      *model
	parsed     map[*declaration]*node
	quantities map[*declaration]quantity // the fixed and derived ones that are written out
	open       map[*declaration]bool     // those and the functions that are being written out
	steps      int
	depth      int
}

type quantity struct {
	value *formula.Expr
	lag   int // see maxLag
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
	lag       *int            // the owner's, so far
	inSum     bool            // here or in a caller
}

func (s scope) line() line { return s.body.body }

func rightSides(m *model) ([]*formula.Expr, error) {
	x := &expander{
		tree: newTree(), model: m,
		parsed: map[*declaration]*node{}, quantities: map[*declaration]quantity{}, open: map[*declaration]bool{},
	}
	var sides []*formula.Expr
	size := 0
	for _, v := range m.variables {
		side, err := x.definition(scope{body: v, owner: v, lag: new(int)})
		if err != nil {
			return nil, err
		}
		if size += x.facts[side].size; size > maxSize {
			return nil, tooLarge(v.body)
		}
		sides = append(sides, side)
	}
	return sides, nil
}

func tooLarge(l line) error {
	return l.beyondLimit("the right sides have more than %d operations when their functions and quantities are written out", maxSize)
}

// definition writes out the formula of s.body.
func (x *expander) definition(s scope) (*formula.Expr, error) {
	d := s.body
	if x.open[d] {
		return nil, d.body.errorf("the %s %s is defined by means of itself", d.kind, d.name)
	}
	if x.parsed[d] == nil {
		n, err := parseFormula(d.body)
		if err != nil {
			return nil, err
		}
		x.parsed[d] = n
	}
	x.open[d] = true
	defer delete(x.open, d)
	return x.expand(x.parsed[d], s)
}

// expand writes out a formula, within the limits.
func (x *expander) expand(n *node, s scope) (e *formula.Expr, err error) {
	x.steps++
	x.depth++
	defer func() { x.depth-- }()
	switch {
	case x.steps > maxSize:
		return nil, tooLarge(s.owner.body)
	case x.depth > maxDepth:
		return nil, tooDeep(s.owner.body)
	case n.form == numberForm:
		return x.number(n.value), nil
	case n.form == nameForm:
		e, err = x.name(n.text, s)
	default:
		e, err = x.application(n, s)
	}
	switch {
	case err != nil:
		return nil, err
	case x.facts[e].size > maxSize:
		return nil, tooLarge(s.owner.body)
	case x.facts[e].depth > maxDepth:
		return nil, tooDeep(s.owner.body)
	}
	return e, nil
}

func tooDeep(l line) error {
	return l.beyondLimit("operations are nested more than %d deep when functions and quantities are written out", maxDepth)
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
		return x.share(formula.Expr{Op: formula.Name, Name: d.name}), nil
	}
	q, known := x.quantities[d]
	if !known {
		var err error
		if q.value, err = x.definition(scope{body: d, owner: d, lag: &q.lag}); err != nil {
			return nil, err
		}
		x.quantities[d] = q
	}
	if owner.kind == derived {
		if d.order > owner.order {
			q.lag++
		}
		if *s.lag = max(*s.lag, q.lag); *s.lag > maxLag {
			return nil, usedEarly(owner, d)
		}
	}
	return q.value, nil
}

func usedEarly(user, used *declaration) error {
	return user.body.errorf("%s needs %s, which line %d defines later, so xppaut takes an old value of it; change their order",
		user.name, used.name, used.body.number)
}

// application writes out a call of a function or an operator.
func (x *expander) application(n *node, s scope) (*formula.Expr, error) {
	key := strings.ToLower(n.text)
	if err := x.checkCall(n, s); err != nil {
		return nil, err
	}
	switch key {
	case "sum":
		return x.sum(n.operands, s)
	case "shift":
		return x.shift(n.operands, s)
	}
	operands := make([]*formula.Expr, len(n.operands))
	for i, operand := range n.operands {
		var err error
		if operands[i], err = x.expand(operand, s); err != nil {
			return nil, err
		}
	}
	if op, found := operations[key]; found {
		return x.apply(op, operands...), nil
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
func (x *expander) checkCall(n *node, s scope) error {
	key := strings.ToLower(n.text)
	if _, found := operations[key]; found {
		return nil
	}
	d, arity := x.model.byName[key], arities[key]
	switch {
	case slices.Contains(s.body.arguments, key), d != nil && d.kind != function:
		return s.line().errorf("%s is no function; a product needs its *", n.text)
	case d != nil:
		arity = len(d.arguments)
	case elementary[key] != "":
		arity = 1
	case notODE[key] != "":
		return s.line().notAnODE("the function " + n.text + " brings in " + notODE[key])
	case slices.Contains(unsupported, key):
		return s.line().errorf("the function %s is not supported", n.text)
	case arity == 0:
		return s.line().errorf("the function %s is not declared", n.text)
	}
	if len(n.operands) != arity {
		return s.line().errorf("the number of arguments of %s should be %d, not %d", n.text, arity, len(n.operands))
	}
	return nil
}

// wholeNumber returns the value of a bound of sum, or of the offset of shift.
func (x *expander) wholeNumber(n *node, s scope, role string) (int, error) {
	e, err := x.expand(n, s)
	if err != nil {
		return 0, err
	}
	x.steps += x.facts[e].size
	value, ok := smallInteger(e)
	if !ok {
		return 0, s.line().errorf("%s must be a whole number of at most %d, with no parameter or variable in it", role, maxSize)
	}
	return value, nil
}

// sum writes out sum(first, last)of(term).
func (x *expander) sum(operands []*node, s scope) (*formula.Expr, error) {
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
		term, err := x.expand(operands[2], s)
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
func (x *expander) shift(operands []*node, s scope) (*formula.Expr, error) {
	key := strings.ToLower(operands[0].text)
	start := x.model.byName[key]
	isName := operands[0].form == nameForm && !slices.Contains(s.body.arguments, key)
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
