package conservation

import (
	"context"
	"hash/fnv"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/read/formula"
)

const prime = modp.First

// residues are the values of a formula modulo the prime, at some points. The points
// differ only in what varies.
type residues []uint64

// A sampler is the algebra of residues at the points with the numbers from first on.
type sampler struct{ first, points int }

// survey returns the number of laws, and the variables that they hold, if its points
// are as good as general ones.
func survey(ctx context.Context, p Problem) (count int, support []int, err error) {
	const pointsAtOnce = 64
	n := len(p.Right)
	rows := make([][]uint64, n)
	for first := 0; first < n && ctx.Err() == nil; first += pointsAtOnce {
		v := rightSides(sampler{first, min(pointsAtOnce, n-first)}, p)
		for i, right := range p.Right {
			rows[i] = append(rows[i], v.evaluate(right)...)
		}
	}
	copies := make([][]uint64, n)
	for i, row := range rows {
		copies[i] = slices.Clone(row)
	}
	independent, err := (&modp.Echelon{Field: prime}).AddAll(ctx, copies)
	if err != nil || !slices.Contains(independent, false) {
		return 0, nil, err
	}
	var basis, others []int
	for i := range rows {
		if independent[i] {
			basis = append(basis, i)
		} else {
			others = append(others, i)
		}
	}
	if len(basis) == 0 {
		return n, others, nil
	}
	// Write the other right sides in the independent ones.
	equations := make([][]uint64, n)
	for _, i := range slices.Concat(basis, others) {
		for point, value := range rows[i] {
			equations[point] = append(equations[point], value)
		}
	}
	system := modp.Echelon{Field: prime}
	if _, err := system.AddAll(ctx, equations); err != nil {
		return 0, nil, err
	}
	solution, err := system.Solution(ctx, len(basis))
	support = slices.Clone(others)
	for k, coefficients := range solution {
		if slices.Max(coefficients) > 0 {
			support = append(support, basis[k])
		}
	}
	slices.Sort(support)
	return len(others), support, err
}

func (s sampler) each(value func(point int) uint64) residues {
	values := make(residues, s.points)
	for point := range values {
		values[point] = value(point)
	}
	return values
}

func (s sampler) number(c *big.Rat) residues {
	value := prime.Reduce(c.Num())
	if denominator := prime.Reduce(c.Denom()); denominator > 1 {
		value = prime.Mul(value, prime.Inv(denominator))
	}
	return slices.Repeat(residues{value}, s.points)
}

func (s sampler) unknown(label string, operands []residues, varies bool, _ *formula.Expr) residues {
	hash := fnv.New64()
	hash.Write([]byte(label))
	mixed := func(a, b uint64) uint64 { return rand.NewPCG(a, b).Uint64() }
	return s.each(func(point int) uint64 {
		value := hash.Sum64()
		if varies {
			value = mixed(value, uint64(s.first+point))
		}
		for _, operand := range operands {
			value = mixed(value, operand[point])
		}
		return mixed(value, 0) % uint64(prime)
	})
}

func (s sampler) add(a, b residues) residues {
	return s.each(func(point int) uint64 { return prime.Add(a[point], b[point]) })
}

func (s sampler) mul(a, b residues) residues {
	return s.each(func(point int) uint64 { return prime.Mul(a[point], b[point]) })
}

func (s sampler) exponent(a residues) (n int, ok bool) {
	shifted := prime.Add(a[0], highestPower)
	return int(shifted) - highestPower, shifted <= 2*highestPower
}

func (s sampler) power(base residues, n int) (residues, bool) {
	if n < 0 && slices.Contains(base, 0) {
		return nil, false
	}
	return s.each(func(point int) uint64 { return prime.Pow(base[point], n) }), true
}
