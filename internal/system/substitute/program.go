// Package substitute checks a normal form by putting its transformation into the
// system. With the solver it shares only package poly, and the formulas as they were read,
// with their guards and the order of the parameters' values.
//
// Where the solver follows differential equations degree by degree, this package
// writes each function as its Taylor polynomial in one variable, and composes whole
// series. The steps are a Program, so that scripts can take them too.
package substitute

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/poly"
)

// A Problem is a system at a point. Its numbers are fractions in the Symbols and then π.
type Problem struct {
	Variables []string
	Right     []*formula.Expr
	// Values has those of parameters, and those of the variables at the point.
	// Each holds only Symbols and the names before it.
	Values   []formula.Assignment
	Symbols  []string
	Unfolded []string
	Degree   int

	// Precision is the number of bits to which values are rounded: 0 for none, 53 for a
	// numerical result, and more for a check at a Sample of the Symbols.
	Precision uint
	Sample    []*big.Rat
	// Constants are what the variables after π stand for in the result, in order.
	Constants []formula.Assignment
}

// An Op is the kind of a Step.
type Op uint8

// The steps.
const (
	Constant  Op = iota // Value
	Variable            // component Index of the transformation
	Deviation           // unfolding variable Index
	Sum
	Product
	Power  // to the exponent Index
	Taylor // Σ Coefficients[k]·(operand - Centre)^k
)

// A Step computes a series from those of earlier steps.
type Step struct {
	Op       Op
	Operands []int
	Index    int
	Value    poly.Fraction // at the point

	Centre       poly.Fraction
	Coefficients []poly.Fraction
}

// A Program computes the right sides of a system on a transformation.
type Program struct {
	Steps   []Step
	Outputs []int
	Point   []poly.Fraction
	// Values are those of the symbols, π and the constants.
	Values []poly.Fraction
	// Widest is the largest size of a binary exponent among the rounded numbers so far.
	Widest int

	problem Problem
	powers  map[[2]int]*big.Float // of the Values
}

// Precision returns that of the problem, if it is checked at a sample, and else 0.
func (p *Program) Precision() uint {
	if p.problem.IsPrecise() {
		return p.problem.Precision
	}
	return 0
}

type compiler struct {
	*arithmetic
	*Program
	names map[string]int
	steps map[*formula.Expr]int
}

// Compile takes a problem whose right sides are smooth at the point.
func Compile(ctx context.Context, problem Problem) (*Program, error) {
	c := &compiler{
		arithmetic: &arithmetic{ctx: ctx, symbols: len(problem.Symbols), precision: problem.Precision},
		Program:    &Program{problem: problem, powers: map[[2]int]*big.Float{}},
		names:      map[string]int{},
		steps:      map[*formula.Expr]int{},
	}
	c.defineNames()
	for _, v := range problem.Values {
		c.names[v.Name] = c.compile(v.Value)
	}
	clear(c.steps)
	for i, name := range problem.Unfolded {
		c.names[name] = c.sum(c.names[name], c.push(Step{Op: Deviation, Index: i}))
	}
	for i, name := range problem.Variables {
		c.Point = append(c.Point, c.value(c.names[name]))
		c.names[name] = c.push(Step{Op: Variable, Index: i, Value: c.Point[i]})
	}
	for _, right := range problem.Right {
		c.Outputs = append(c.Outputs, c.compile(right))
	}
	c.Widest = c.widest
	if c.err != nil {
		return c.Program, fmt.Errorf("in the check of the result: %w", c.err)
	}
	return c.Program, nil
}

func (c *compiler) push(s Step) int {
	c.Steps = append(c.Steps, s)
	return len(c.Steps) - 1
}

func (c *compiler) constant(value poly.Fraction) int { return c.push(Step{Op: Constant, Value: value}) }

func (c *compiler) value(step int) poly.Fraction { return c.Steps[step].Value }

// operation pushes a step, or its value if no operand varies.
func (c *compiler) operation(s Step) int {
	for _, operand := range s.Operands {
		if c.Steps[operand].Op != Constant {
			return c.push(s)
		}
	}
	return c.constant(s.Value)
}

func (c *compiler) compile(e *formula.Expr) int {
	if step, known := c.steps[e]; known {
		return step
	}
	if guard := e.Guard(); guard != nil {
		if step := c.compile(guard); c.Steps[step].Op == Constant && c.value(step).IsZero() {
			return step
		}
	}
	operands := make([]int, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = c.compile(operand)
	}
	var step int
	switch e.Op {
	case formula.Number:
		step = c.constant(c.kept(poly.Const(e.Value).Fraction()))
	case formula.Name:
		step = c.names[e.Name]
	case formula.Pi:
		step = c.constant(c.pi())
	case formula.Sum:
		step = c.sum(operands...)
	case formula.Product:
		step = c.product(operands...)
	case formula.Negation:
		step = c.product(c.constant(rational(-1, 1)), operands[0])
	case formula.Quotient:
		step = c.product(operands[0], c.raise(operands[1], c.constant(rational(-1, 1))))
	case formula.Power:
		step = c.raise(operands[0], operands[1])
	case formula.Call:
		step = c.call(e.Function, operands[0])
	}
	c.steps[e] = step
	return step
}

func (c *compiler) sum(operands ...int) int {
	s := Step{Op: Sum, Operands: operands}
	for _, operand := range operands {
		s.Value = c.add(s.Value, c.value(operand))
	}
	return c.operation(s)
}

func (c *compiler) product(operands ...int) int {
	s := Step{Op: Product, Operands: operands, Value: rational(1, 1)}
	for _, operand := range operands {
		s.Value = c.mul(s.Value, c.value(operand))
	}
	return c.operation(s)
}

// taylor composes an operand with the Taylor polynomial that coefficients gives.
func (c *compiler) taylor(operand int, coefficients func(centre poly.Fraction, degree int) []poly.Fraction) int {
	s := Step{Op: Taylor, Operands: []int{operand}, Centre: c.value(operand)}
	if c.Steps[operand].Op == Constant {
		return c.constant(coefficients(s.Centre, 0)[0])
	}
	s.Coefficients = coefficients(s.Centre, c.problem.Degree)
	s.Value = s.Coefficients[0]
	return c.push(s)
}

func (c *compiler) raise(base, exponent int) int {
	const multipliedOut = 64 // the highest power that is taken as a product
	if c.Steps[exponent].Op != Constant {
		return c.call(formula.Exp, c.product(exponent, c.call(formula.Log, base)))
	}
	e, value := c.wholeIfNear(c.value(exponent)), c.value(base)
	if n, ok := asInteger(e); ok && n >= 0 && (n <= multipliedOut || value.IsZero()) {
		return c.operation(Step{Op: Power, Operands: []int{base}, Index: n, Value: c.kept(c.keep(value.Pow(c.ctx, n)))})
	}
	return c.taylor(base, func(centre poly.Fraction, degree int) []poly.Fraction {
		return c.powerSeries([]poly.Fraction{centre, rational(1, 1)}, e, degree)
	})
}

func (c *compiler) call(f formula.Function, operand int) int {
	switch f {
	case formula.Sqrt:
		return c.raise(operand, c.constant(rational(1, 2)))
	case formula.Cbrt:
		sign := c.call(formula.Sign, operand)
		return c.product(sign, c.raise(c.product(sign, operand), c.constant(rational(1, 3))))
	case formula.Abs:
		return c.product(c.call(formula.Sign, operand), operand)
	case formula.Sign:
		return c.constant(rational(c.sign(c.value(operand)), 1))
	case formula.Heaviside:
		return c.constant(rational(min(c.sign(c.value(operand))+1, 1), 1))
	}
	return c.taylor(operand, func(centre poly.Fraction, degree int) []poly.Fraction {
		return c.functionSeries(f, centre, degree)
	})
}

func rational(numerator, denominator int64) poly.Fraction {
	return poly.Const(big.NewRat(numerator, denominator)).Fraction()
}
