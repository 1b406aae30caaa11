package limb

// A polynomial in one variable is cut into tiles of Lanes exponents. One tile of a
// product gets, from each tile b of the right factor, Σ b[k]·(the window of the left
// factor that starts k exponents lower). That sum is formed in registers.
//
// The instructions multiply unsigned numbers, so a coefficient c is held as 2c + 2^51.
// Since (2a + 2^51)(2b + 2^51) = 4ab + 2^52·(a + 2^50 + b), the excess lies in the
// high half alone, and is a part from the window plus a part from the tile.

import (
	"math/bits"
	"slices"
)

const (
	// TileBits is the length of the longest coefficient of a factor.
	TileBits = 50
	// TileSumBits is the length of the longest coefficient of a product, or of a part of one.
	TileSumBits = 112

	biasedZero = 1 << (limbBits - 1)
)

func biased(c int64) uint64 { return uint64(2*c + biasedZero) }

// A Term is a coefficient and its exponent.
type Term struct {
	Exponent    int
	Coefficient int64
}

// A Tile holds the coefficients of a right factor from exponent index·Lanes on.
type Tile struct {
	index  int
	length int   // up to the last that is not 0
	sum    int64 // of the coefficients
	limbs  [Lanes]uint64
}

// Tiles cuts a right factor, whose exponents fall, into tiles, the longest first.
func Tiles(terms []Term) (tiles []Tile) {
	for _, t := range terms {
		index, lane := t.Exponent/Lanes, t.Exponent%Lanes
		if len(tiles) == 0 || tiles[len(tiles)-1].index != index {
			tiles = append(tiles, Tile{index: index, length: lane + 1})
			fillWithZeros(tiles[len(tiles)-1].limbs[:])
		}
		tile := &tiles[len(tiles)-1]
		tile.limbs[lane] = biased(t.Coefficient)
		tile.sum += t.Coefficient
	}
	slices.SortStableFunc(tiles, func(a, b Tile) int { return b.length - a.length })
	return tiles
}

func fillWithZeros(limbs []uint64) {
	for k := range limbs {
		limbs[k] = biasedZero
	}
}

// A Window holds the coefficients of a left factor in one tile and the tile below.
type Window struct {
	index    int
	shortest int // the length of the shortest tile that meets a coefficient other than 0
	limbs    [2 * Lanes]uint64
}

// Windows returns those of a left factor, whose exponents fall.
func Windows(terms []Term) (windows []Window) {
	for _, t := range terms {
		own := t.Exponent / Lanes
		for index := own + 1; index >= own; index-- {
			place := t.Exponent - (index-1)*Lanes
			if place == 0 {
				continue // no tile is long enough to reach it
			}
			at := len(windows) - 1
			if at >= 0 && windows[at].index < index {
				at--
			} else if at < 0 || windows[at].index > index {
				at++
				windows = append(windows, Window{index: index, shortest: max(1, Lanes+1-place)})
				fillWithZeros(windows[at].limbs[:])
			}
			windows[at].limbs[place] = biased(t.Coefficient)
		}
	}
	return windows
}

// A tileSum holds coefficients times 4, as low + 2^52·high with low in its 52 bits.
type tileSum struct{ low, high vector }

// TileSums is a polynomial to which products are added.
type TileSums struct{ tiles []tileSum }

// Grow makes room for products of a degree below count.
func (s *TileSums) Grow(count int) { s.tiles = grown(s.tiles, count/Lanes+2) }

// Add adds the product of one window of a left factor and a right factor.
func (s *TileSums) Add(w *Window, tiles []Tile) {
	if Vectorized {
		addTiles(&s.tiles[w.index], w, tiles)
	} else {
		addTilesPortably(s.tiles[w.index:], w, tiles)
	}
}

func addTilesPortably(sums []tileSum, w *Window, tiles []Tile) {
	for t := 0; t < len(tiles) && tiles[t].length >= w.shortest; t++ {
		tile, sum := &tiles[t], &sums[tiles[t].index]
		for lane := range Lanes {
			low, high := sum.low[lane], sum.high[lane]-tile.sum
			for k, b := range tile.limbs[:tile.length] {
				a := w.limbs[Lanes+lane-k]
				hi, lo := bits.Mul64(a, b)
				low += int64(lo & limbMask)
				high += int64(lo>>limbBits|hi<<(64-limbBits)) - int64(a/2)
			}
			sum.low[lane], sum.high[lane] = low&limbMask, high+low>>limbBits
		}
	}
}

// Drain visits the coefficients below the exponent count that are not 0, from the highest
// down, as the words of two's complement numbers. It leaves the polynomial 0.
func (s *TileSums) Drain(count int, visit func(exponent int, lo uint64, hi int64)) {
	for index := count / Lanes; index >= 0; index-- {
		sum := &s.tiles[index]
		if *sum == (tileSum{}) {
			continue
		}
		for lane := Lanes - 1; lane >= 0; lane-- {
			if low, high := sum.low[lane], sum.high[lane]; low|high != 0 {
				visit(index*Lanes+lane, uint64(low>>2|high<<(limbBits-2)), high>>(64-limbBits+2))
			}
		}
		*sum = tileSum{}
	}
}
