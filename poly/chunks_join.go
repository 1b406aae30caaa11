package poly

// A dense product is small for its work, so each task makes a piece of it, and the
// pieces are copied into one. For a sparse one that would double the memory, and
// fresh memory costs more than a pass that only counts the monomials of each task.
// After that pass the tasks write straight into the result.

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nilform/nilform/internal/work"
)

// multiply returns the product, which is primitive by Gauss's lemma.
func (p *chunkedProduct) multiply(ctx context.Context) (*terms, error) {
	if p.isDense() {
		p.cutIntoTiles()
	}
	if p.isDense() || p.products() < 2*taskProducts {
		return p.multiplyInPieces(ctx)
	}
	counts, err := p.countMonomials(ctx)
	if err != nil {
		return nil, err
	}
	return p.multiplyInPlace(ctx, counts)
}

// eachTask does the tasks on all cores, and returns their results in order.
func eachTask[T any](ctx context.Context, p *chunkedProduct, do func(number int, task []runPair) (T, error)) (results []T, err error) {
	for pairs := p.newPairHeap(); !pairs.isEmpty(); {
		tasks, first := pairs.nextRound(), len(results)
		results = append(results, make([]T, len(tasks))...)
		err := work.Parallel(ctx, len(tasks), func(i int) (err error) {
			results[first+i], err = do(first+i, tasks[i])
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

var pieceRooms = sync.Pool{New: func() any { return new(buffer) }}

func (p *chunkedProduct) multiplyInPieces(ctx context.Context) (*terms, error) {
	var size atomic.Int64
	pieces, err := eachTask(ctx, p, func(_ int, task []runPair) (*terms, error) {
		// The length of a piece is not known, so it grows in room that is used again.
		room := pieceRooms.Get().(*buffer)
		defer pieceRooms.Put(room)
		piece := newTerms(p.f.variables, p.f.degree, 0)
		piece.monomials, piece.words = room.monomials[:0], room.words[:0]
		if err := p.sumChunks(ctx, task, piece); err != nil {
			return nil, err
		}
		room.monomials, room.words = piece.monomials, piece.words
		piece.monomials, piece.words = slices.Clone(piece.monomials), slices.Clone(piece.words)
		return piece, work.PolynomialSize.Check(ctx, int(size.Add(int64(piece.size()))))
	})
	if err != nil {
		return nil, err
	}
	return concatenate(pieces).measured(), nil
}

// countMonomials returns the number in each task, with those whose sums will be 0.
func (p *chunkedProduct) countMonomials(ctx context.Context) ([]int, error) {
	var total atomic.Int64
	return eachTask(ctx, p, func(_ int, task []runPair) (int, error) {
		count, err := p.countChunks(ctx, task)
		if err != nil {
			return 0, err
		}
		size := estimateSize(float64(total.Add(int64(count))), p.f.layout, 0)
		return count, work.PolynomialSize.Check(ctx, int(size)/cancelledAtMost)
	})
}

func (p *chunkedProduct) multiplyInPlace(ctx context.Context, counts []int) (*terms, error) {
	starts := make([]int, len(counts)+1)
	for i, count := range counts {
		starts[i+1] = starts[i] + count
	}
	whole, n := newTerms(p.f.variables, p.f.degree, starts[len(counts)]), p.f.layout.words
	pieces, err := eachTask(ctx, p, func(number int, task []runPair) (*terms, error) {
		start, end := starts[number], starts[number+1]
		piece := *whole
		piece.monomials, piece.words = whole.monomials[start*n:start*n:end*n], whole.words[start:start:end]
		if err := p.sumChunks(ctx, task, &piece); err != nil {
			return nil, err
		}
		return piece.measured(), nil
	})
	if err != nil {
		return nil, err
	}
	// Sums that were 0 have left gaps, after which the pieces must move.
	for i, piece := range pieces {
		if whole.len() == starts[i] {
			end := starts[i] + piece.len()
			whole.monomials, whole.words = whole.monomials[:end*n], whole.words[:end]
		} else {
			whole.monomials = append(whole.monomials, piece.monomials...)
			whole.words = append(whole.words, piece.words...)
		}
		whole.bits = max(whole.bits, piece.bits)
	}
	whole.first = min(p.f.first, p.g.first)
	return whole.trimmed(), work.PolynomialSize.Check(ctx, whole.size())
}
