package modp

// A product of matrices is cut into tiles. A kernel takes the entries split into
// limbs, which are short enough that it can add up hundreds of their products in
// one word, without carries. It returns a few such sums for each entry of a tile.
// The entry is a fixed linear combination of these, and is reduced only then.

import (
	"context"
	"math/bits"
	"sync"

	"github.com/nilform/nilform/internal/work"
)

const (
	tileRows    = 4
	tileColumns = 8
	maxLimbs    = 3 // of an entry
	maxSums     = 6 // for an entry

	// maxDepth products of 52 bits keep a sum below 2^60.
	maxDepth = 256
	// The limbs of a panel of the right factor fit in the second-level cache.
	panelColumns = 9 * tileColumns
	// leftStride is maxDepth with a gap, so that rows fall on different cache sets.
	leftStride = maxDepth + 8

	// With fewer rows or less depth, splitting costs more than a kernel saves.
	minRows, minDepth = 3, 4
	// With fewer multiplications, waking another core costs more than it saves.
	minParallel = 1 << 19
)

type (
	// A leftTile has limb l of the entry in row i and column k at [i][l][k].
	leftTile [tileRows][maxLimbs][leftStride]uint64
	// A panel has limb l of the entry in row k and column j at [k][l][j].
	panel [maxDepth][maxLimbs][panelColumns]uint64
	// tileSums has the sums for the entry in row i and column j at [i][…][j].
	tileSums [tileRows][maxSums][tileColumns]uint64
)

// A kernel multiplies tiles with one set of the processor's instructions.
type kernel struct {
	name string
	// Each writes the limbs of the entries. Those that it does not need it leaves alone.
	splitLeft, splitRight func(entries, limb0, limb1, limb2 []uint64)
	// multiply takes the tile of right that starts at a column. Each sum is below 2^60.
	multiply func(sums *tileSums, left *leftTile, right *panel, column, depth int)
	// weights returns what each sum counts for.
	weights func(f Field) [maxSums]uint64
}

// fastest is the kernel in use. Every kernel gives the same results.
var fastest = kernels()[0]

// A window is the columns from start up to end of some rows.
type window struct {
	rows       [][]uint64
	start, end int
}

func (w window) width() int         { return w.end - w.start }
func (w window) row(i int) []uint64 { return w.rows[i][w.start:w.end] }

// columns returns at most count columns, from the given one of w on.
func (w window) columns(from, count int) window {
	return window{w.rows, w.start + from, min(w.start+from+count, w.end)}
}

// subtractProduct subtracts left·right from target, which overlaps neither.
func subtractProduct(ctx context.Context, f Field, target, left, right window) error {
	if target.width() == 0 {
		return nil
	}
	if len(target.rows) >= minRows && left.width() >= minDepth {
		return fastest.subtractProduct(ctx, f, target, left, right)
	}
	for i := range target.rows {
		for k, c := range left.row(i) {
			if c != 0 {
				f.AddMultiple(target.row(i), f.Sub(0, c), right.row(k))
			}
		}
	}
	return nil
}

var (
	leftTiles = sync.Pool{New: func() any { return new([]leftTile) }}
	panels    = sync.Pool{New: func() any { return new(panel) }}
)

// A product is the work on at most maxDepth columns of a left factor.
type product struct {
	*kernel
	montgomery
	factors       [maxSums]uint64 // the weights, times 2^64
	left          []leftTile
	target, right window
}

func (k *kernel) subtractProduct(ctx context.Context, f Field, target, left, right window) error {
	p := product{kernel: k, montgomery: f.montgomery(), factors: k.weights(f), target: target}
	for s, weight := range p.factors {
		_, p.factors[s] = bits.Div64(weight, 0, uint64(f))
	}
	room := leftTiles.Get().(*[]leftTile)
	defer leftTiles.Put(room)
	tiles := (len(left.rows) + tileRows - 1) / tileRows
	if len(*room) < tiles {
		*room = make([]leftTile, tiles)
	}
	p.left = (*room)[:tiles]

	panelCount := (target.width() + panelColumns - 1) / panelColumns
	for from := 0; from < left.width(); from += maxDepth {
		part := left.columns(from, maxDepth)
		for i := range part.rows {
			limbs := &p.left[i/tileRows][i%tileRows]
			k.splitLeft(part.row(i), limbs[0][:], limbs[1][:], limbs[2][:])
		}
		p.right = window{right.rows[from : from+part.width()], right.start, right.end}
		tasks := min(panelCount, 1+len(target.rows)*target.width()*part.width()/minParallel)
		err := work.Parallel(ctx, tasks, func(task int) error {
			for i := task; i < panelCount; i += tasks {
				p.subtractPanel(i * panelColumns)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// subtractPanel does the columns from the given one on. A tile that reaches over
// the edge holds old limbs there, whose sums are not read.
func (p *product) subtractPanel(from int) {
	target, right := p.target.columns(from, panelColumns), p.right.columns(from, panelColumns)
	limbs := panels.Get().(*panel)
	defer panels.Put(limbs)
	for k := range right.rows {
		p.splitRight(right.row(k), limbs[k][0][:], limbs[k][1][:], limbs[k][2][:])
	}
	var sums tileSums
	for t := range p.left {
		rows := target.rows[t*tileRows : min((t+1)*tileRows, len(target.rows))]
		for column := 0; column < target.width(); column += tileColumns {
			p.multiply(&sums, &p.left[t], limbs, column, len(right.rows))
			tile := target.columns(column, tileColumns)
			for i, row := range rows {
				p.subtractSums(row[tile.start:tile.end], &sums[i])
			}
		}
	}
}

// subtractSums subtracts from each entry the combination of its sums. That is below
// 6·2^60·p, so one step of Montgomery's reduces it.
func (p *product) subtractSums(entries []uint64, sums *[maxSums][tileColumns]uint64) {
	for j := range min(len(entries), tileColumns) {
		hi, lo := bits.Mul64(sums[0][j], p.factors[0])
		hi, lo = addProduct(hi, lo, sums[1][j], p.factors[1])
		hi, lo = addProduct(hi, lo, sums[2][j], p.factors[2])
		hi, lo = addProduct(hi, lo, sums[3][j], p.factors[3])
		hi, lo = addProduct(hi, lo, sums[4][j], p.factors[4])
		hi, lo = addProduct(hi, lo, sums[5][j], p.factors[5])
		entries[j] = p.field.Sub(entries[j], p.reduce(hi, lo))
	}
}

// addProduct adds a·b to a number of two words.
func addProduct(hi, lo, a, b uint64) (uint64, uint64) {
	productHi, productLo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, productLo, 0)
	hi, _ = bits.Add64(hi, productHi, carry)
	return hi, lo
}
