package space

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/symbol"
)

// A program computes the value of every variable of a space at a point, from
// the definitions. It has a slot for each Y^j f that is needed, and by Leibniz's
// rule each slot is a sum of products of two earlier ones. Rational factors are
// kept apart, as scales, so that the slots hold integers.
type program struct {
	coordinates int
	slots       []slot // 1, the coordinates, then the rest
	outputs     []int  // by variable
}

type slot struct {
	scale    *big.Rat
	products []product
}

type product struct {
	coefficient *big.Int
	a, b        int
}

const (
	oneSlot  = 0
	zeroSlot = -1
)

// A jet gives the slot of Y^j f for some f.
type jet func(j int) int

type compiler struct {
	ctx context.Context
	program
	jets map[*symbol.Node]jet
	err  error
}

func (s *Space) compiled(ctx context.Context) (*program, error) {
	return s.program.Get(ctx, func() (*program, error) {
		c := compiler{ctx: ctx, program: program{coordinates: s.Form.Size()}, jets: map[*symbol.Node]jet{}}
		for range 1 + s.Form.Size() {
			c.slots = append(c.slots, slot{scale: big.NewRat(1, 1)})
		}
		output := func(coefficient *big.Int, from int) {
			var value sum
			value.add(coefficient, from, oneSlot)
			c.outputs = append(c.outputs, c.emit(value, nil))
		}
		for _, node := range s.Nodes {
			output(big.NewInt(1), c.jet(node)(0))
		}
		for _, v := range s.Vectors {
			coefficients := symbol.Coefficients(v.Operand.Weight, s.Form.Sizes()[v.Block]-1, v.Strength)
			output(coefficients[v.Strength], c.jet(v.Operand)(v.Strength))
		}
		return &c.program, c.err
	})
}

type sum []product

func (s *sum) add(coefficient *big.Int, a, b int) {
	if a != zeroSlot && b != zeroSlot {
		*s = append(*s, product{coefficient, a, b})
	}
}

// emit returns a new slot for the sum, times scale if that is not nil.
func (c *compiler) emit(products sum, scale *big.Rat) int {
	exact := make([]*big.Rat, len(products))
	num, den := new(big.Int), big.NewInt(1)
	for i, p := range products {
		exact[i] = new(big.Rat).SetInt(p.coefficient)
		exact[i].Mul(exact[i], c.slots[p.a].scale).Mul(exact[i], c.slots[p.b].scale)
		num.GCD(nil, nil, num, exact[i].Num())
		den.Mul(den, new(big.Int).Quo(exact[i].Denom(), new(big.Int).GCD(nil, nil, den, exact[i].Denom())))
	}
	content := big.NewRat(1, 1)
	if len(products) > 0 {
		content.SetFrac(num, den)
	}
	for i := range products {
		products[i].coefficient = exact[i].Quo(exact[i], content).Num()
	}
	if scale != nil {
		content.Mul(content, scale)
	}
	c.slots = append(c.slots, slot{content, products})
	return len(c.slots) - 1
}

// remembered returns the jet of a weight that calls compute once for each j.
func remembered(weight int, compute jet) jet {
	known := map[int]int{}
	return func(j int) int {
		if j > weight {
			return zeroSlot
		}
		if _, ok := known[j]; !ok {
			known[j] = compute(j)
		}
		return known[j]
	}
}

func (c *compiler) jet(n *symbol.Node) jet {
	if c.jets[n] != nil {
		return c.jets[n]
	}
	switch n.Kind {
	case symbol.Leaf:
		c.jets[n] = remembered(n.Weight, func(j int) int { return c.leaf(n, j) })
	case symbol.Transvectant:
		c.jets[n] = c.transvectant(c.jet(n.Left), c.jet(n.Right), n.Left.Weight, n.Right.Weight, n.Strength, n.Scale)
	default:
		partial, weight := remembered(0, func(int) int { return oneSlot }), 0
		for _, f := range n.Factors {
			for range f.Exp {
				partial, weight = c.transvectant(partial, c.jet(f.Node), weight, f.Weight, 0, nil), weight+f.Weight
			}
		}
		c.jets[n] = partial
	}
	return c.jets[n]
}

func (c *compiler) transvectant(f, g jet, weightF, weightG, s int, scale *big.Rat) jet {
	return remembered(weightF+weightG-2*s, func(r int) int {
		// Y takes each (Y^i f)(Y^k g) to the two with one more on i or on k.
		coefficients := symbol.Coefficients(weightF, weightG, s)
		for range r {
			coefficients = append(coefficients, new(big.Int))
			for i := len(coefficients) - 1; i > 0; i-- {
				coefficients[i].Add(coefficients[i], coefficients[i-1])
			}
		}
		var products sum
		for i, coefficient := range coefficients {
			if coefficient.Sign() != 0 && i <= weightF && s+r-i <= weightG {
				products.add(coefficient, f(i), g(s+r-i))
			}
		}
		return c.emit(products, scale)
	})
}

func (c *compiler) leaf(n *symbol.Node, j int) int {
	chain, err := n.Chain(c.ctx, j)
	if err != nil {
		c.err = err
		return zeroSlot
	}
	var terms sum
	for term := range chain[j].PrimitivePart().Terms() {
		value := oneSlot
		for i, e := range term.Exponents {
			for range e {
				value = c.emit(sum{{big.NewInt(1), value, 1 + i}}, nil)
			}
		}
		terms.add(term.Coefficient.Num(), value, oneSlot)
	}
	return c.emit(terms, chain[j].Content())
}

// scale returns the rational by which the integer value of a variable is multiplied.
func (p *program) scale(v int) *big.Rat { return p.slots[p.outputs[v]].scale }

// exact returns the integer values of the variables at a point.
func (p *program) exact(point []*big.Int) []*big.Int {
	values := append(append(make([]*big.Int, 0, len(p.slots)), big.NewInt(1)), point...)
	var term big.Int
	for _, s := range p.slots[len(values):] {
		value := new(big.Int)
		for _, t := range s.products {
			value.Add(value, term.Mul(term.Mul(values[t.a], values[t.b]), t.coefficient))
		}
		values = append(values, value)
	}
	return Pick(values, p.outputs)
}

// modular returns a function that does what exact does, in a field.
func (p *program) modular(f modp.Field) func(point []uint64) []uint64 {
	var coefficients []uint64
	for _, s := range p.slots {
		for _, t := range s.products {
			coefficients = append(coefficients, f.Reduce(t.coefficient))
		}
	}
	return func(point []uint64) []uint64 {
		values, next := append(append(make([]uint64, 0, len(p.slots)), 1), point...), 0
		for _, s := range p.slots[len(values):] {
			var value uint64
			for _, t := range s.products {
				value = f.Add(value, f.Mul(f.Mul(values[t.a], values[t.b]), coefficients[next]))
				next++
			}
			values = append(values, value)
		}
		return Pick(values, p.outputs)
	}
}
