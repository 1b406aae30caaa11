package numeric

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A chain is a Jordan chain from its eigenvector on, in the basis of a kernel.
type chain [][]float64

// chains returns the chains of each kernel. The first kernel makes all the choices,
// so that the others differ from it only by their disturbance.
func (a *Analysis) chains(kernels []*kernel, basis [][]float64) ([][]chain, error) {
	all := make([][]chain, len(kernels))
	if basis != nil {
		columns := centre.Transpose(basis)
		sizes, err := a.checkBasis(kernels[0], columns)
		if err != nil {
			return nil, err
		}
		for i, k := range kernels {
			all[i] = k.nearestChains(columns, sizes)
		}
		return all, nil
	}
	var guides []int
	for i, k := range kernels {
		all[i], guides = k.ownChains(guides)
	}
	orient(kernels, all)
	return all, nil
}

// level returns the coordinates that ker A^size has beyond ker A^(size-1).
func (k *kernel) level(size int) (from, to int) {
	for _, width := range k.widths[:size] {
		from, to = to, to+width
	}
	return from, to
}

func (k *kernel) chainOf(last []float64, size int) chain {
	c := chain{last}
	for len(c) < size {
		c = slices.Insert(c, 0, times(k.nilpotent, c[0]))
	}
	return c
}

// ownChains ends each chain in the part of a unit vector that is orthogonal to the
// lower kernel and to the earlier chains. The guides say which unit vectors. If there
// are none yet, each is the first whose part is at least half the largest.
func (k *kernel) ownChains(guides []int) ([]chain, []int) {
	var chains []chain
	n, dimension := k.basis.Dims()
	for size := len(k.widths); size > 0; size-- {
		from, to := k.level(size)
		parts := rows(part(k.basis, 0, n, from, to))
		var taken [][]float64
		take := func(v []float64) {
			v = slices.Clone(v)
			for _, earlier := range taken {
				floats.AddScaled(v, -floats.Dot(v, earlier), earlier)
			}
			floats.Scale(1/floats.Norm(v, 2), v)
			taken = append(taken, v)
			for _, p := range parts {
				floats.AddScaled(p, -floats.Dot(p, v), v)
			}
		}
		for _, c := range chains {
			take(c[size-1][from:to])
		}
		for len(chains) < to-from {
			if len(guides) == len(chains) {
				guides = append(guides, firstLarge(parts))
			}
			last := make([]float64, dimension)
			copy(last[from:to], parts[guides[len(chains)]])
			take(last[from:to])
			chains = append(chains, k.chainOf(last, size).normalized())
		}
	}
	return chains, guides
}

func firstLarge(vectors [][]float64) int {
	lengths := make([]float64, len(vectors))
	for i, v := range vectors {
		lengths[i] = floats.Norm(v, 2)
	}
	least := slices.Max(lengths) / 2
	return max(0, slices.IndexFunc(lengths, func(length float64) bool { return length >= least }))
}

// normalized gives the eigenvector length 1, and makes the others orthogonal to it.
func (c chain) normalized() chain {
	c.scale(1 / floats.Norm(c[0], 2))
	for shift := 1; shift < len(c); shift++ {
		overlap := floats.Dot(c[shift], c[0])
		for i := len(c) - 1; i >= shift; i-- {
			floats.AddScaled(c[i], -overlap, c[i-shift])
		}
	}
	return c
}

func (c chain) scale(factor float64) {
	for _, v := range c {
		floats.Scale(factor, v)
	}
}

// orient makes the first nonzero entry of each eigenvector positive, and orders the
// chains by its place. An entry within its uncertainty is 0.
func orient(kernels []*kernel, all [][]chain) {
	places, order := make([]int, len(all[0])), make([]int, len(all[0]))
	for j := range places {
		eigenvectors := make([][]float64, len(kernels))
		for i, k := range kernels {
			eigenvectors[i] = times(k.basis, all[i][j][0])
		}
		places[j] = max(0, slices.IndexFunc(centre.Transpose(eigenvectors), func(entry []float64) bool {
			return math.Abs(entry[0]) > slices.Max(entry)-slices.Min(entry)+rounding
		}))
		for i := range all {
			all[i][j].scale(math.Copysign(1, eigenvectors[0][places[j]]))
		}
		order[j] = j
	}
	slices.SortStableFunc(order, func(j, l int) int { return places[j] - places[l] })
	for i := range all {
		unordered := slices.Clone(all[i])
		for to, from := range order {
			all[i][to] = unordered[from]
		}
	}
}

// nearestChains projects the last column of each given chain, and follows it down.
func (k *kernel) nearestChains(columns [][]float64, sizes []int) (chains []chain) {
	for _, size := range sizes {
		last := times(k.basis.T(), columns[size-1])
		_, to := k.level(size)
		clear(last[to:])
		chains = append(chains, k.chainOf(last, size))
		columns = columns[size:]
	}
	return chains
}

// checkBasis returns the sizes of the chains that the columns form. They may be as
// far from true chains as the square root of the tolerance.
func (a *Analysis) checkBasis(k *kernel, columns [][]float64) (sizes []int, err error) {
	if len(columns) != a.staircase.done {
		return nil, centre.WrongCount(len(columns), a.staircase.done)
	}
	allowed := math.Sqrt(a.tolerance)
	for j, column := range columns {
		if floats.Norm(column, 2) == 0 {
			return nil, centre.Dependent()
		}
		image := times(k.basis, times(k.nilpotent, times(k.basis.T(), column)))
		if j > 0 && floats.Distance(image, columns[j-1], 2) < floats.Norm(image, 2) {
			sizes[len(sizes)-1]++
		} else {
			sizes = append(sizes, 1)
		}
		if sizes[len(sizes)-1] > len(k.widths) {
			return nil, centre.NotAChain(j)
		}
	}
	directions := mat.NewDense(len(columns), len(columns), nil)
	for j, v := range slices.Concat(k.nearestChains(columns, sizes)...) {
		length := floats.Norm(columns[j], 2)
		if floats.Distance(times(k.basis, v), columns[j], 2) > allowed*length {
			return nil, fmt.Errorf("%w (to %s)", centre.NotAChain(j), typeset.Count(int(-math.Log10(allowed)+1), "digit"))
		}
		floats.Scale(1/length, v)
		directions.SetCol(j, v)
	}
	if mat.Cond(directions, 2) > 1/(entryShare*a.tolerance) {
		return nil, centre.Dependent()
	}
	return sizes, nil
}
