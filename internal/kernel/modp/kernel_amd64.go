//go:build !purego

package modp

import "golang.org/x/sys/cpu"

// kernels returns those that this processor can run, the fastest first.
func kernels() (usable []*kernel) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA {
		usable = append(usable, ifma)
	}
	if cpu.X86.HasAVX2 {
		usable = append(usable, avx2)
	}
	return append(usable, portable)
}

// ifma uses the instructions of AVX-512 that give the low or the high half of a
// product of 52-bit numbers. With B = 2^26, a = a0 + a1·B and b = b0 + b1·B,
// Karatsuba's identity is
//
//	a·b = (1 - B)·a0·b0 + (B² - B)·a1·b1 + B·(a0 + a1)(b0 + b1).
//
// The first product has no high half, so there are five sums.
var ifma = &kernel{
	name:       "AVX-512 IFMA",
	splitLeft:  splitKaratsuba,
	splitRight: splitKaratsuba,
	multiply:   multiplyIFMA,
	weights: func(f Field) [maxSums]uint64 {
		base := (1 << 26) % uint64(f)
		square := f.Mul(base, base)
		top := f.Sub(square, base)
		return [maxSums]uint64{f.Sub(1, base), top, f.Mul(top, square), base, f.Mul(base, square)}
	},
}

func splitKaratsuba(entries, low, high, both []uint64) {
	low, high, both = low[:len(entries)], high[:len(entries)], both[:len(entries)]
	for j, x := range entries {
		x0, x1 := x&(1<<26-1), x>>26
		low[j], high[j], both[j] = x0, x1, x0+x1
	}
}

// avx2 multiplies each of three limbs of 21 bits by each of two of 31 bits.
var avx2 = &kernel{
	name:       "AVX2",
	splitLeft:  splitInThree,
	splitRight: splitInTwo,
	multiply: func(sums *tileSums, left *leftTile, right *panel, column, depth int) {
		for i := 0; i < tileRows; i += 2 {
			for j := 0; j < tileColumns; j += 4 {
				multiplyAVX2(&sums[i][0][j], &left[i][0][0], &right[0][0][column+j], depth)
			}
		}
	},
	weights: func(f Field) (weights [maxSums]uint64) {
		for s := range weights {
			weights[s] = f.Pow(2, 21*(s/2)+31*(s%2))
		}
		return weights
	},
}

func splitInThree(entries, low, middle, high []uint64) {
	low, middle, high = low[:len(entries)], middle[:len(entries)], high[:len(entries)]
	for j, x := range entries {
		low[j], middle[j], high[j] = x&(1<<21-1), x>>21&(1<<21-1), x>>42
	}
}

func splitInTwo(entries, low, high, _ []uint64) {
	low, high = low[:len(entries)], high[:len(entries)]
	for j, x := range entries {
		low[j], high[j] = x&(1<<31-1), x>>31
	}
}

//go:noescape
func multiplyIFMA(sums *tileSums, left *leftTile, right *panel, column, depth int)

// multiplyAVX2 does two rows and four columns of a tile, from the given places on.
//
//go:noescape
func multiplyAVX2(sums, left, right *uint64, depth int)
