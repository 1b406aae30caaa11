package boxproduct

import (
	"context"
	"iter"
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/sl2"
)

// Compute returns the box product of a and b with the given factoring order,
// (11.4): the invariants of the direct sum, in which the coordinates of b follow
// those of a. The result is a valid input to the next product (Theorem 11.9).
//
// The generators of a become a1 … ap in the order in which it lists them, those
// of b become b1 … bq, and the other admissible primes are g1 … gr. These are
// numbered by rising degree, then rising strength, then by k and then ℓ in falling
// lexicographic order. No polynomial is expanded.
func Compute(a, b *Algebra, order Order) (*Algebra, error) {
	return ComputeContext(context.Background(), a, b, order)
}

// ComputeContext is Compute with the cancellation, limits and progress of ctx.
func ComputeContext(ctx context.Context, a, b *Algebra, order Order) (*Algebra, error) {
	if a == nil || b == nil {
		return nil, errNilAlgebra
	}
	p, err := newProduct(ctx, a.space(), b.space())
	if err != nil {
		return nil, err
	}
	return p.algebra(ctx, sl2.DirectSum(a.Triad(), b.Triad()), order)
}

// Reorder returns the same box product with another factoring order. For an
// algebra that is not a product, it only lists the generators in that order.
func (a *Algebra) Reorder(ctx context.Context, order Order) (*Algebra, error) {
	s := a.space()
	if a.product != nil {
		return a.product.algebra(ctx, s.Form, order)
	}
	names := a.Order()
	byName := space.SortedIndices(len(names), func(v, w int) int { return typeset.CompareNames(names[v], names[w]) })
	arranged, err := space.Arrange(space.Pick(names, byName), order)
	if err != nil {
		return nil, err
	}
	from := space.Pick(byName, arranged)
	set := &monomial.Set{Variables: space.Pick(s.Variables, from), Ideal: s.Set.Ideal.Renamed(space.Inverse(from))}
	return newAlgebra(space.Description{Form: s.Form, Set: set, Nodes: space.Pick(s.Nodes, from)}), nil
}

// A product is what all factoring orders of a box product share.
type product struct {
	left, right *space.Space
	primes      []prime // in default order
}

// inputs yields each input with the index of its first entry in a prime.
func (p *product) inputs() iter.Seq2[int, *space.Space] {
	return func(yield func(int, *space.Space) bool) {
		_ = yield(0, p.left) && yield(len(p.left.Nodes), p.right)
	}
}

// strengthEntry is the index of s among the entries of a prime; u and v follow.
func (p *product) strengthEntry() int { return len(p.left.Nodes) + len(p.right.Nodes) }

func (p *product) entries(k, l monomial.Monomial, s int) monomial.Monomial {
	_, leftWeight := p.left.Variables.Grade(k)
	_, rightWeight := p.right.Variables.Grade(l)
	entries := append(make(monomial.Monomial, 0, len(k)+len(l)+3), k...)
	for _, power := range l {
		entries = append(entries, monomial.Power{Var: len(p.left.Nodes) + power.Var, Exp: power.Exp})
	}
	for i, e := range []int{s, leftWeight - s, rightWeight - s} {
		if e != 0 {
			entries = append(entries, monomial.Power{Var: p.strengthEntry() + i, Exp: e})
		}
	}
	return entries
}

func newProduct(ctx context.Context, left, right *space.Space) (*product, error) {
	gammas, err := transvectantPrimes(ctx, left.Set, right.Set)
	if err != nil {
		return nil, err
	}
	form := sl2.DirectSum(left.Form.Jordan(), right.Form.Jordan())
	p := &product{left: left, right: right}
	p.primes = make([]prime, 0, p.strengthEntry()+len(gammas))
	for v, node := range left.Nodes {
		p.primes = append(p.primes, prime{k: monomial.Of(v), name: "a" + strconv.Itoa(v+1), node: node})
	}
	shift, rightNodes := symbol.Shifter(form, left.Form.Size()), make([]*symbol.Node, len(right.Nodes))
	for v, node := range right.Nodes {
		rightNodes[v] = shift(node)
		p.primes = append(p.primes, prime{l: monomial.Of(v), name: "b" + strconv.Itoa(v+1), node: rightNodes[v]})
	}
	leftOperand, rightOperand := space.Products(form, left.Nodes), space.Products(form, rightNodes)
	for i, g := range gammas {
		g.name, g.node = "g"+strconv.Itoa(i+1), symbol.NewTransvectant(form, leftOperand(g.k), rightOperand(g.l), g.s)
		p.primes = append(p.primes, g)
	}
	for i, prime := range p.primes {
		p.primes[i].entries = p.entries(prime.k, prime.l, prime.s)
	}
	return p, work.Generators.Check(ctx, len(p.primes))
}

func names(primes []prime) Order { return typeset.Map(primes, func(p prime) string { return p.name }) }

// algebra returns the product in the coordinates of form.
func (p *product) algebra(ctx context.Context, form sl2.Triad, order Order) (*Algebra, error) {
	arranged, err := space.Arrange(names(p.primes), order)
	if err != nil {
		return nil, err
	}
	primes := space.Pick(p.primes, arranged)
	set, err := p.preferredSet(ctx, primes)
	if err != nil {
		return nil, err
	}
	nodes := make([]*symbol.Node, len(primes))
	for v, prime := range primes {
		nodes[v] = prime.node
	}
	a := newAlgebra(space.Description{Form: form, Set: set, Nodes: nodes})
	a.product, a.primes = p, primes
	return a, nil
}

func (p *product) preferredSet(ctx context.Context, primes []prime) (set *monomial.Set, err error) {
	set = &monomial.Set{Variables: make(monomial.Variables, len(primes))}
	for v, prime := range primes {
		set.Variables[v] = monomial.Variable{Name: prime.name, Degree: prime.node.Degree, Weight: prime.node.Weight}
	}
	set.Ideal, err = p.forbiddenMonomials(ctx, primes)
	return set, err
}
