package poly

// A dense product is small for its work, and its length is easy to guess. So each task
// makes a piece of it, and the pieces are appended to the result. A sparse one would have
// to grow, and fresh memory costs more than a pass that only counts the monomials of each
// task. After that pass the tasks write straight into the result.

import (
	"context"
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

// A pieceQueue appends pieces to the whole in the order of their tasks, and then gives
// their room back.
type pieceQueue struct {
	mu      sync.Mutex
	whole   *terms
	next    int
	waiting map[int]*buffer
}

func (q *pieceQueue) add(number int, piece *buffer) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting[number] = piece
	for ; q.waiting[q.next] != nil; q.next++ {
		piece := q.waiting[q.next]
		q.whole.monomials = append(q.whole.monomials, piece.monomials...)
		q.whole.words = append(q.whole.words, piece.words...)
		delete(q.waiting, q.next)
		pieceRooms.Put(piece)
	}
}

// likelyTerms is the number of monomials up to the product's degree, unless clearing room
// for so many could count beside the work.
func (p *chunkedProduct) likelyTerms(ctx context.Context) int {
	const productsPerTerm = 64
	variables := p.f.variables - min(p.f.first, p.g.first)
	if p.homogeneousDegree > 0 {
		variables--
	}
	most := min(p.products()/productsPerTerm, work.PolynomialSize.Max(ctx))
	return int(min(multisets(float64(p.f.degree), float64(variables))+1, float64(most)))
}

func (p *chunkedProduct) multiplyInPieces(ctx context.Context) (*terms, error) {
	var size atomic.Int64
	queue := pieceQueue{whole: newTerms(p.f.variables, p.f.degree, p.likelyTerms(ctx)), waiting: map[int]*buffer{}}
	_, err := eachTask(ctx, p, func(number int, task []runPair) (none struct{}, err error) {
		room := pieceRooms.Get().(*buffer)
		piece := newTerms(p.f.variables, p.f.degree, 0)
		piece.monomials, piece.words = room.monomials[:0], room.words[:0]
		if err := p.sumChunks(ctx, task, piece); err != nil {
			return none, err
		}
		if err := work.PolynomialSize.Check(ctx, int(size.Add(int64(piece.size())))); err != nil {
			return none, err
		}
		room.monomials, room.words = piece.monomials, piece.words
		queue.add(number, room)
		return none, nil
	})
	if err != nil {
		return nil, err
	}
	return queue.whole.trimmed().measured(), nil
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
