package graded

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// Field is for work modulo a prime on numbers that no user chooses. A Sample has its own.
const Field = modp.First

// Spare is how many more points than dimensions a slice is given.
const Spare = 2

// random returns a fixed stream of numbers for each index, so that results never
// depend on the run.
func random(index int) *rand.PCG { return rand.NewPCG(uint64(index), 0x6E696C666F726D) }

// RandomElements returns n elements of Field, always the same for one index. Samples use
// the indices from 0 up.
func RandomElements(index, n int) []uint64 {
	source, elements := random(index), make([]uint64, n)
	for i := range elements {
		elements[i] = source.Uint64() % uint64(Field)
	}
	return elements
}

// A table holds a row for each point, and grows as more points are asked for.
type table[T any] struct {
	row  func(point int) T
	size int // of a row, in terms of polynomial size
	mu   sync.Mutex
	rows []T
}

func (t *table[T]) first(ctx context.Context, points int) ([]T, error) {
	if err := work.PolynomialSize.Check(ctx, points*t.size); err != nil {
		return nil, err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for len(t.rows) < points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.rows = append(t.rows, t.row(len(t.rows)))
	}
	return t.rows[:points], nil
}

// valueOf returns the value of a monomial, given those of the variables.
func valueOf(f modp.Field, m monomial.Monomial, variables []uint64) uint64 {
	value := uint64(1)
	for _, p := range m {
		value = f.Mul(value, f.Pow(variables[p.Var], p.Exp))
	}
	return value
}
