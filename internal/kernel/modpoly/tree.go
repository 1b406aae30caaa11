package modpoly

import "math/bits"

// A tree holds the monomials of a polynomial. Level v has one node for each way
// in which the monomials begin, up to variable v, so the last level has the terms.
type tree []level

type level struct {
	parents []int // the node of the level before
	powers  []int // the exponent of this level's variable
	highest int
}

func newTree(variables, terms int, exponent func(term, v int) int) tree {
	t := make(tree, variables)
	for i := range terms {
		v := 0
		for i > 0 && exponent(i, v) == exponent(i-1, v) {
			v++
		}
		for ; v < variables; v++ {
			parent := 0
			if v > 0 {
				parent = len(t[v-1].powers) - 1
			}
			t[v].add(parent, exponent(i, v))
		}
	}
	return t
}

func (l *level) add(parent, power int) {
	l.parents = append(l.parents, parent)
	l.powers = append(l.powers, power)
	l.highest = max(l.highest, power)
}

// fold sets variable v > 0 to x: from coefficients on level v it makes those on level v-1.
func (r *Ring) fold(t tree, v int, coefficients []uint64, x uint64) []uint64 {
	folded, powers := make([]uint64, len(t[v-1].powers)), r.powerTable(x, t[v].highest)
	for i, c := range coefficients {
		parent := t[v].parents[i]
		folded[parent] = r.Add(folded[parent], powers.times(c, t[v].powers[i]))
	}
	return folded
}

// A progression evaluates the last level of a tree at the points (x, a), (x, a²), …,
// where x is variable 0 and the powers of a are taken in each coordinate.
// Each value of a monomial is then the one before times a fixed ratio.
type progression struct {
	groups []group
	ratios []uint64 // the monomials at (1, a)
	scaled []uint64 // ratio·2^64/p, for Shoup's multiplication
}

// A group is the nodes from start up to end, which have the same power of x.
type group struct{ power, start, end int }

func (r *Ring) newProgression(t tree, a []uint64) *progression {
	p := &progression{}
	for i, power := range t[0].powers {
		p.groups = append(p.groups, group{power, i, i + 1})
		p.ratios = append(p.ratios, 1)
	}
	for v := 1; v < len(t); v++ {
		ratios, powers := make([]uint64, len(t[v].powers)), r.powerTable(a[v], t[v].highest)
		child := 0
		for k, g := range p.groups {
			p.groups[k].start = child
			for ; child < len(ratios) && t[v].parents[child] < g.end; child++ {
				ratios[child] = powers.times(p.ratios[t[v].parents[child]], t[v].powers[child])
			}
			p.groups[k].end = child
		}
		p.ratios = ratios
	}
	p.scaled = make([]uint64, len(p.ratios))
	for i, ratio := range p.ratios {
		p.scaled[i], _ = bits.Div64(ratio, 0, uint64(r.Field))
	}
	return p
}

// step moves the values of the terms on to the next point, and returns their sum.
func (r *Ring) step(p *progression, values []uint64) (Dense, error) {
	sum, err := r.zeros(p.groups[0].power)
	if err != nil {
		return nil, err
	}
	prime := uint64(r.Field)
	for _, g := range p.groups {
		var total uint64
		for i := g.start; i < g.end; i++ {
			quotient, _ := bits.Mul64(p.scaled[i], values[i])
			value := p.ratios[i]*values[i] - quotient*prime // below 2p
			values[i] = min(value, value-prime)
			total = r.Add(total, values[i])
		}
		sum[g.power] = total
	}
	return sum.trimmed(), r.ctx.Err()
}
