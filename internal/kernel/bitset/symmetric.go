package bitset

// Symmetrize adds i to row j wherever row i has j. A row is nil, and then no row has its
// number, or has room for the numbers of all rows.
func Symmetrize(rows []Set) {
	// Below this size the bits are fewer than the steps of a transposition.
	const fewRows = 32
	if len(rows) <= fewRows {
		for i, row := range rows {
			for j := range row.All() {
				rows[j].Add(i)
			}
		}
		return
	}
	var tile [64]uint64
	for i := range Words(len(rows)) {
		for j := range Words(len(rows)) {
			if !readTile(&tile, rows[64*i:], j) {
				continue
			}
			transpose(&tile)
			for k, word := range &tile {
				if word != 0 {
					rows[64*j+k][i] |= word
				}
			}
		}
	}
}

// readTile copies one word of each of the first rows, and reports whether any is not 0.
func readTile(tile *[64]uint64, rows []Set, word int) bool {
	var union uint64
	for k := range tile {
		tile[k] = 0
		if k < len(rows) && rows[k] != nil {
			tile[k] = rows[k][word]
			union |= tile[k]
		}
	}
	return union != 0
}

// transpose swaps the off-diagonal quarters of the tile, then of each quarter, and so on.
func transpose(tile *[64]uint64) {
	low := uint64(1)<<32 - 1 // the left half of each square
	for half := 32; half > 0; half /= 2 {
		for k := 0; k < 64; k = (k + half + 1) &^ half {
			swapped := (tile[k]>>half ^ tile[k+half]) & low
			tile[k] ^= swapped << half
			tile[k+half] ^= swapped
		}
		low ^= low << (half / 2)
	}
}
