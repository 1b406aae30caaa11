package poly

// Polynomial size is counted in terms of termBytes each, so that long
// coefficients and monomials count for what they take.
const (
	termBytes   = 32
	bigOverhead = 48 // bytes of a big.Int beside its digits
)

func (t *terms) size() int {
	bytes := 8*len(t.monomials) + 16*t.len()
	for _, c := range t.large {
		bytes += bigOverhead + c.BitLen()/8
	}
	return max(t.len(), bytes/termBytes)
}

// estimateSize returns the size of count terms of the given shape.
func estimateSize(count float64, l layout, coefficientBits float64) float64 {
	bytes := float64(8*l.words + 16)
	if coefficientBits > wordBits {
		bytes += bigOverhead + coefficientBits/8
	}
	return count * max(1, bytes/termBytes)
}
