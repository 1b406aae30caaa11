package equations

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/write/typeset"
)

// Equations that are linear in their highest derivatives are M·u = b. One that has a single
// derivative left is divided by its coefficient, and the rest follow by Cramer's rule. So
// every divisor is a factor of det M, whereas elimination could divide by an entry that is 0
// at the point.

// The limits on solving. A determinant is expanded with each minor computed once.
const (
	maxCoupled = 12
	maxPasses  = 20
)

type equation struct {
	left, right *formula.Expr
	first       derivative
}

// A linearForm has the terms of the coefficient of each unknown, and under "" the other terms.
type linearForm map[string][]*formula.Expr

// A row is an equation with its unknowns on the left.
type row struct {
	coefficients map[string]*formula.Expr
	right        *formula.Expr
	position     int
}

type solver struct {
	unknowns []string
	index    map[string]int
	solved   map[string]helper // formulas that may hold unknowns that were solved before
}

// solve returns a formula for each of the unknowns, which are derivatives.
func solve(equations []equation, unknowns []string) ([]*formula.Expr, error) {
	if err := checkCount(equations, unknowns); err != nil {
		return nil, err
	}
	s := solver{unknowns: unknowns, index: map[string]int{}, solved: map[string]helper{}}
	for i, name := range unknowns {
		s.index[name] = i
	}
	rows, isCoupled := make([]row, len(equations)), false
	for i, e := range equations {
		var err error
		if rows[i], err = s.row(e); err != nil {
			return nil, err
		}
		isCoupled = isCoupled || len(rows[i].coefficients) > 1
	}
	if err := s.solveRows(rows); err != nil {
		return nil, err
	}
	solutions := make([]*formula.Expr, len(unknowns))
	var places []**formula.Expr
	for i, name := range unknowns {
		solutions[i] = s.solved[name].body
		if isCoupled {
			solutions[i] = formula.NewName(name, 1)
			places = append(places, &solutions[i])
		}
	}
	return solutions, writeOut(places, s.solved)
}

func checkCount(equations []equation, unknowns []string) error {
	if len(equations) == len(unknowns) {
		return nil
	}
	hasOwn := map[string]bool{}
	for _, e := range equations {
		if e.first.isAlone && hasOwn[e.first.name] {
			return formula.Errorf(e.first.position, "%s has two equations; keep one of them", e.first.name)
		}
		hasOwn[e.first.name] = e.first.isAlone
	}
	return formula.Errorf(1, "the system has %s for %.80s; write one for each variable, and * between a coefficient and a derivative",
		typeset.Count(len(equations), "equation"), strings.Join(unknowns, ", "))
}

func (s *solver) row(e equation) (row, error) {
	left, err := s.linear(e.left)
	right, rightErr := s.linear(e.right)
	if err := cmp.Or(err, rightErr); err != nil {
		return row{}, err
	}
	switch {
	case left == nil && right == nil:
		return row{}, formula.Errorf(e.first.position, "this equation has none of the highest derivatives %.80s, so it is a constraint; use it to remove a variable", strings.Join(s.unknowns, ", "))
	case left == nil:
		left, right = right, linearForm{"": {e.left}}
	case right == nil:
		right = linearForm{"": {e.right}}
	}
	r := row{coefficients: map[string]*formula.Expr{}, right: difference(right[""], left[""]), position: e.first.position}
	for _, side := range []linearForm{left, right} {
		for name := range side {
			r.coefficients[name] = difference(left[name], right[name])
		}
	}
	delete(r.coefficients, "")
	return r, nil
}

// linear returns the form of a formula, or nil if it has no unknown.
func (s *solver) linear(e *formula.Expr) (total linearForm, _ error) {
	if _, isUnknown := s.index[e.Name]; isUnknown {
		return linearForm{e.Name: {one}}, nil
	}
	var others []*formula.Expr // terms without an unknown
	for i, operand := range e.Operands {
		form, err := s.linear(operand)
		isFactor := e.Op == formula.Product || e.Op == formula.Negation || e.Op == formula.Quotient && i == 0
		switch {
		case err != nil:
			return nil, err
		case form == nil:
			others = append(others, operand)
		case e.Op == formula.Sum:
			if total == nil {
				total = linearForm{}
			}
			total[""], others = append(total[""], others...), nil
			for name, terms := range form {
				total[name] = append(total[name], terms...)
			}
		case isFactor && total == nil:
			total = linearForm{}
			for name, terms := range form {
				total[name] = []*formula.Expr{withOperand(e, i, difference(terms, nil))}
			}
		default:
			name := slices.Max(slices.Collect(maps.Keys(form)))
			return nil, formula.Errorf(operand.Position, "the equation is not linear in the highest derivative %s; solve it for that", name)
		}
	}
	if total != nil && e.Op == formula.Sum {
		total[""] = append(total[""], others...)
	}
	return total, nil
}

// withOperand returns a product, a negation or a quotient with another operand in one place.
func withOperand(e *formula.Expr, i int, operand *formula.Expr) *formula.Expr {
	switch {
	case e.Op == formula.Negation, operand.IsZero():
		return negated(operand)
	case e.Op == formula.Quotient:
		return formula.NewQuotient(operand, e.Operands[1])
	}
	return product(slices.Replace(slices.Clone(e.Operands), i, i+1, operand)...)
}

func (s *solver) solveRows(rows []row) error {
	for range maxPasses {
		var waiting []row
		for _, r := range rows {
			open := s.moveSolved(&r)
			if len(open) > 1 {
				waiting = append(waiting, r)
			} else if err := s.cramer([]row{r}, open); err != nil {
				return err
			}
		}
		if len(waiting) == len(rows) {
			break
		}
		rows = waiting
		slices.Reverse(rows) // a chain may run either way
	}
	slices.SortFunc(rows, func(a, b row) int { return a.position - b.position })
	if len(rows) > maxCoupled {
		return formula.Limitf(rows[0].position, "the equations that are coupled in their highest derivatives pass the limit of %d; solve them for those", maxCoupled)
	}
	if len(rows) == 0 {
		return nil
	}
	var open []string
	for i := range rows {
		s.moveSolved(&rows[i])
	}
	for _, name := range s.unknowns {
		if s.solved[name].body == nil {
			open = append(open, name)
		}
	}
	return s.cramer(rows, open)
}

// moveSolved takes the unknowns that are solved to the right side, and returns the others.
func (s *solver) moveSolved(r *row) (open []string) {
	var moved []*formula.Expr
	for _, name := range slices.SortedFunc(maps.Keys(r.coefficients), func(a, b string) int { return s.index[a] - s.index[b] }) {
		if s.solved[name].body == nil {
			open = append(open, name)
			continue
		}
		moved = append(moved, product(r.coefficients[name], formula.NewName(name, r.position)))
		delete(r.coefficients, name)
	}
	r.right = difference([]*formula.Expr{r.right}, moved)
	return open
}

// cramer solves rows that hold only the given unknowns.
func (s *solver) cramer(rows []row, unknowns []string) error {
	divisor := zero
	if len(rows) == len(unknowns) {
		divisor = determinant(rows, unknowns, -1)
	}
	if len(rows) > 1 || folded(divisor).IsZero() {
		divisor = folded(divisor)
	}
	if divisor.IsZero() {
		return formula.Errorf(rows[0].position, "the highest derivatives have the factor 0, or their coefficients the determinant 0, so they are not determined; remove an equation and a variable")
	}
	for i, name := range unknowns {
		switch dividend := determinant(rows, unknowns, i); {
		case divisor == one:
			s.solved[name] = helper{body: dividend}
		case divisor.Op == formula.Negation && divisor.Operands[0] == one:
			s.solved[name] = helper{body: negated(dividend)}
		default:
			s.solved[name] = helper{body: formula.NewQuotient(dividend, divisor)}
		}
	}
	return nil
}

// determinant returns that of the coefficients, with the right sides in one column unless that is -1.
func determinant(rows []row, unknowns []string, replaced int) *formula.Expr {
	entry := func(i, j int) *formula.Expr {
		if j == replaced {
			return rows[i].right
		}
		return cmp.Or(rows[i].coefficients[unknowns[j]], zero)
	}
	if len(rows) == 1 {
		return entry(0, 0)
	}
	// minors[set] is the determinant of the columns in the set, and as many of the first rows.
	minors := make([]*formula.Expr, 1<<len(rows))
	minors[0] = one
	for set := 1; set < len(minors); set++ {
		var terms []*formula.Expr
		for j := range unknowns {
			if set>>j&1 == 0 {
				continue
			}
			term := product(minors[set&^(1<<j)], entry(bits.OnesCount(uint(set))-1, j))
			if laterColumns := bits.OnesCount(uint(set >> (j + 1))); laterColumns%2 == 1 {
				term = negated(term)
			}
			terms = append(terms, term)
		}
		slices.Reverse(terms)
		minors[set] = difference(terms, nil)
	}
	return minors[len(minors)-1]
}
