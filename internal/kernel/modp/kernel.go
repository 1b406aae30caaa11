package modp

// portable is the kernel for any processor. An entry is its own limb. Sixteen
// products fit in two words, and the halves of those words are the four sums.
var portable = &kernel{
	name:       "portable",
	splitLeft:  copyEntries,
	splitRight: copyEntries,
	multiply:   multiplyPortable,
	weights: func(f Field) [maxSums]uint64 {
		return [maxSums]uint64{1, f.Pow(2, 32), f.Pow(2, 64), f.Pow(2, 96)}
	},
}

func copyEntries(entries, limb0, _, _ []uint64) { copy(limb0, entries) }

func multiplyPortable(sums *tileSums, left *leftTile, right *panel, column, depth int) {
	const run = 16
	*sums = tileSums{}
	var columns [tileColumns][run]uint64
	for from := 0; from < depth; from += run {
		if depth-from < run {
			clear(columns[:])
		}
		for k := range min(run, depth-from) {
			for j, entry := range right[from+k][0][column:][:tileColumns] {
				columns[j][k] = entry
			}
		}
		for i := range sums {
			row := (*[run]uint64)(left[i][0][from:])
			for j := range columns {
				hi, lo := dot(row, &columns[j])
				sums[i][0][j] += lo & (1<<32 - 1)
				sums[i][1][j] += lo >> 32
				sums[i][2][j] += hi & (1<<32 - 1)
				sums[i][3][j] += hi >> 32
			}
		}
	}
}

// dot is kept apart so that its sum stays in registers.
//
//go:noinline
func dot(a, b *[16]uint64) (hi, lo uint64) {
	for k := 0; k <= len(a)-4; k += 4 {
		hi, lo = addProduct(hi, lo, a[k], b[k])
		hi, lo = addProduct(hi, lo, a[k+1], b[k+1])
		hi, lo = addProduct(hi, lo, a[k+2], b[k+2])
		hi, lo = addProduct(hi, lo, a[k+3], b[k+3])
	}
	return hi, lo
}
