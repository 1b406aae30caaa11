package taylor

import (
	"strconv"

	"github.com/nilform/nilform/internal/read/formula"
)

// A memory finds formulas that were compiled before, or that read the same.
type memory[S any] struct {
	numbers map[*formula.Expr]int
	byText  map[string]int // an operation on the numbers of its operands
	results []multiple[S]
}

func newMemory[S any]() memory[S] {
	return memory[S]{numbers: map[*formula.Expr]int{}, byText: map[string]int{}}
}

// Add makes a formula the next output. Its names must be fixed or vary.
// If a part of it has no series, the error is an *Error.
func (g *Graph[S]) Add(e *formula.Expr) error {
	number, err := g.compile(e)
	if err == nil {
		g.outputs = append(g.outputs, g.compiled.results[number])
	}
	return err
}

// Evaluate returns the value of a formula at the point, with the errors of Add.
func (g *Graph[S]) Evaluate(e *formula.Expr) (value S, err error) {
	number, err := g.compile(e)
	if err != nil {
		return value, err
	}
	return g.value(g.compiled.results[number]), g.field.Err()
}

// compile returns the number of the formula in the memory.
func (g *Graph[S]) compile(e *formula.Expr) (int, error) {
	m := &g.compiled
	if number, known := m.numbers[e]; known {
		return number, nil
	}
	if guard := e.Guard(); guard != nil {
		number, err := g.compile(guard)
		if err != nil {
			return 0, err
		}
		if step := m.results[number]; step.node == one && g.field.IsZero(step.factor) {
			return number, nil
		}
	}
	numbers := make([]int, len(e.Operands))
	operands := make([]multiple[S], len(e.Operands))
	for i, operand := range e.Operands {
		number, err := g.compile(operand)
		if err != nil {
			return 0, err
		}
		numbers[i], operands[i] = number, m.results[number]
	}
	text := textOf(e, numbers)
	if _, known := m.byText[text]; !known {
		result, err := g.operation(e, operands)
		if stopped := g.field.Err(); stopped != nil {
			return 0, stopped
		}
		if err != nil {
			return 0, &Error{e, err}
		}
		m.byText[text] = len(m.results)
		m.results = append(m.results, result)
	}
	m.numbers[e] = m.byText[text]
	return m.numbers[e], nil
}

// textOf writes an operation on the numbers of its operands.
func textOf(e *formula.Expr, operands []int) string {
	text := append([]byte{byte(e.Op)}, e.Name+string(e.Function)...)
	if e.Op == formula.Number {
		text = append(text, e.Value.RatString()...)
	}
	for _, number := range operands {
		text = strconv.AppendInt(append(text, ' '), int64(number), 10)
	}
	return string(text)
}

func (g *Graph[S]) operation(e *formula.Expr, operands []multiple[S]) (multiple[S], error) {
	switch e.Op {
	case formula.Number:
		return multiple[S]{g.field.Literal(e.Value), one}, nil
	case formula.Pi:
		return multiple[S]{g.field.Pi(), one}, nil
	case formula.Name:
		return g.names[e.Name], nil
	case formula.Sum:
		return g.sum(operands...), nil
	case formula.Product:
		return g.product(operands...), nil
	case formula.Negation:
		return g.negated(operands[0]), nil
	case formula.Quotient:
		return g.quotient(operands[0], operands[1])
	case formula.Power:
		return g.power(operands[0], operands[1])
	default:
		return g.call(e.Function, operands[0])
	}
}
