package numeric

import (
	"math"
	"math/big"
)

// A Disturbance moves the numbers of a computation a little, always in the same
// way. The zero Disturbance moves nothing.
type Disturbance struct {
	seed      uint64
	tolerance float64
	share     float64 // of the tolerance, from 0 to 1
}

// rounding is the relative size of the disturbance that stands for rounding errors.
// It is well above one rounding, so that it also covers their sum.
const rounding = 32 * epsilon

// random returns a number between 1/2 and 3/2, of either sign, that depends only on
// the seed and the key. It mixes them as SplitMix64 does.
func (d Disturbance) random(key uint64) float64 {
	if d.seed == 0 {
		return 0
	}
	z := key + d.seed*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	z ^= z >> 31
	size := 0.5 + float64(z>>11)/(1<<53)
	if z&1 == 1 {
		return -size
	}
	return size
}

// Point moves coordinate i of the point. Small ones are known to so many decimals,
// and large ones to so many digits.
func (d Disturbance) Point(i int, x float64) float64 {
	size := d.share*d.tolerance*max(1, math.Abs(x)) + rounding*math.Abs(x)
	return x + size*d.random(uint64(i))
}

// literal moves a number of the model, and equal numbers alike. An integer is exact.
// A tiny number, such as a slow rate, keeps its first digits, and a number written
// with many decimals keeps all but the last two.
func (d Disturbance) literal(c *big.Rat, x float64) float64 {
	if c.IsInt() || d.seed == 0 {
		return x
	}
	const tinyBelow, lastPlaces = 1.0 / 1000, 20
	size := d.tolerance * max(math.Abs(x), min(1, math.Abs(x)/tinyBelow))
	lastPlace, _ := new(big.Rat).SetFrac(big.NewInt(1), c.Denom()).Float64()
	size = d.share*min(size, lastPlaces*lastPlace) + rounding*math.Abs(x)
	return x + size*d.random(math.Float64bits(x))
}

// rounded moves the result of an operation.
func (d Disturbance) rounded(x float64, place int) float64 {
	return x + rounding*x*d.random(math.Float64bits(x)+uint64(place))
}
