package modp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func withEachKernel[T interface{ Run(string, func(T)) bool }](t T, test func(T)) {
	defer func(k *kernel) { fastest = k }(fastest)
	for _, fastest = range kernels() {
		t.Run(fastest.name, test)
	}
}

func matrix(rows, columns int, entry func() uint64) [][]uint64 {
	m := make([][]uint64, rows)
	for i := range m {
		m[i] = make([]uint64, columns)
		for j := range m[i] {
			m[i][j] = entry()
		}
	}
	return m
}

func randomMatrix(f Field, source *rand.Rand, rows, columns int) [][]uint64 {
	return matrix(rows, columns, func() uint64 { return source.Uint64N(uint64(f)) })
}

func clone(m [][]uint64) (copied [][]uint64) {
	for _, row := range m {
		copied = append(copied, slices.Clone(row))
	}
	return copied
}

func equal(a, b [][]uint64) bool { return slices.EqualFunc(a, b, slices.Equal) }

func times(f Field, a, b [][]uint64) [][]uint64 {
	product := matrix(len(a), len(b[0]), func() uint64 { return 0 })
	for i := range a {
		for k := range b {
			for j := range b[k] {
				product[i][j] = f.Add(product[i][j], f.Mul(a[i][k], b[k][j]))
			}
		}
	}
	return product
}

// schoolbook reports which rows are independent of those before them.
func schoolbook(f Field, rows [][]uint64) (independent []bool) {
	for i, row := range rows {
		j := slices.IndexFunc(row, func(x uint64) bool { return x != 0 })
		if independent = append(independent, j >= 0); j < 0 {
			continue
		}
		for _, later := range rows[i+1:] {
			c := later[j]
			for k := range later {
				later[k] = f.Sub(f.Mul(later[k], row[j]), f.Mul(c, row[k]))
			}
		}
	}
	return independent
}

func TestProductsAgreeWithTheDefinition(t *testing.T) {
	withEachKernel(t, func(t *testing.T) {
		source := rand.New(rand.NewPCG(1, 2))
		for _, f := range []Field{First, 1<<31 - 1, 3} {
			entries := map[string]func() uint64{
				"random":     func() uint64 { return source.Uint64N(uint64(f)) },
				"largest":    func() uint64 { return uint64(f) - 1 },
				"full limbs": func() uint64 { return (1<<62 - 1<<42 - 1) % uint64(f) },
			}
			for _, size := range [][3]int{{1, 1, 1}, {5, 17, 9}, {4, maxDepth, 8}, {7, 2*maxDepth + 3, panelColumns + 1}} {
				for name, entry := range entries {
					rows, depth, columns := size[0], size[1], size[2]
					left, right := matrix(rows, depth, entry), matrix(depth, columns, entry)
					target := times(f, left, right)
					err := fastest.subtractProduct(t.Context(), f, window{target, 0, columns}, window{left, 0, depth}, window{right, 0, columns})
					if err != nil || slices.Max(slices.Concat(target...)) != 0 {
						t.Errorf("modulo %d, the product of %s entries and sizes %v is wrong (%v)", f, name, size, err)
					}
				}
			}
		}
	})
}

func TestIndependentRowsAgreeWithSchoolbookElimination(t *testing.T) {
	withEachKernel(t, func(t *testing.T) {
		seeded.Check(t, 150, func(t *rapid.T) {
			f := rapid.SampledFrom([]Field{First, First.Next(), 3, 65537}).Draw(t, "field")
			source := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			rows, rank, columns := 1+source.IntN(70), 1+source.IntN(60), 1+source.IntN(90)
			oneIn := rapid.SampledFrom([]int{1, 3, 20}).Draw(t, "sparseness")
			entry := func() uint64 {
				if source.IntN(oneIn) > 0 {
					return 0
				}
				return source.Uint64N(uint64(f))
			}
			m := times(f, matrix(rows, rank, entry), matrix(rank, columns, entry))
			want := schoolbook(f, clone(m))

			e, cut := Echelon{Field: f}, source.IntN(rows)
			got, _ := e.AddAll(t.Context(), clone(m[:cut]))
			if isZero := slices.Max(append(e.Remainder(slices.Clone(m[cut])), 0)) == 0; isZero == want[cut] {
				t.Fatalf("the remainder of row %d is wrong", cut)
			}
			got = append(got, e.Add(m[cut]))
			rest, _ := e.AddAll(t.Context(), m[cut+1:])
			if got = append(got, rest...); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		})
	})
}

func TestSolutionOnAnyNumberOfCores(t *testing.T) {
	const unknowns, sides = 300, 3
	source := rand.New(rand.NewPCG(3, 4))
	system, want := randomMatrix(First, source, unknowns+2, unknowns), randomMatrix(First, source, unknowns, sides)
	for i, row := range system[:unknowns] {
		clear(row[:unknowns-1-i]) // so that the pivots come in reverse
	}
	for i, right := range times(First, system, want) {
		system[i] = append(system[i], right...)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	withEachKernel(t, func(t *testing.T) {
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			e := Echelon{Field: First}
			_, err := e.AddAll(t.Context(), clone(system))
			if got, _ := e.Solution(t.Context(), unknowns); err != nil || !equal(got, want) {
				t.Errorf("the solution on %d cores is wrong (%v)", cores, err)
			}
		}
	})
}

func TestNoSolutionUnlessThereIsExactlyOne(t *testing.T) {
	for name, rows := range map[string][][]uint64{
		"too few equations": {{1, 2, 3}, {2, 4, 6}},
		"a contradiction":   {{1, 2, 3}, {2, 4, 7}},
		"one too many":      {{1, 2, 3}, {0, 1, 1}, {1, 1, 1}},
	} {
		e := Echelon{Field: First}
		_, err := e.AddAll(t.Context(), rows)
		if solution, _ := e.Solution(t.Context(), 2); solution != nil || err != nil {
			t.Errorf("%s: got %v, %v", name, solution, err)
		}
	}
}

func TestEliminationStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	e := Echelon{Field: First}
	if _, err := e.AddAll(ctx, randomMatrix(First, rand.New(rand.NewPCG(5, 6)), 50, 50)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRowOperationsAgreeWithMul(t *testing.T) {
	source := rand.New(rand.NewPCG(7, 8))
	for _, f := range []Field{First, 5} {
		m := randomMatrix(f, source, 2, 200)
		m[0][0], m[1][0] = 1, 1
		scaled, product := slices.Clone(m[0]), slices.Clone(m[0])
		f.Scale(scaled, uint64(f)-2)
		f.MulProjective(product, m[1])
		for j, x := range m[0] {
			if scaled[j] != f.Mul(x, uint64(f)-2) || product[0] == 0 || product[j] != f.Mul(product[0], f.Mul(x, m[1][j])) {
				t.Fatalf("wrong modulo %d on %d and %d", f, x, m[1][j])
			}
		}
	}
}

func BenchmarkRank(b *testing.B) {
	withEachKernel(b, func(b *testing.B) {
		for _, n := range []int{20, 200, 2000} {
			b.Run(fmt.Sprint(n), func(b *testing.B) {
				m := randomMatrix(First, rand.New(rand.NewPCG(1, 2)), n, n)
				for b.Loop() {
					e := Echelon{Field: First}
					if _, err := e.AddAll(b.Context(), clone(m)); err != nil || e.Rank() != n {
						b.Fatal(e.Rank(), err)
					}
				}
			})
		}
	})
}
