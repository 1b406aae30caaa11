package poly

// A layout packs the exponents of one monomial into words, x1 in the highest
// field of the first. Comparing the words then compares monomials, and adding
// them multiplies monomials.
type layout struct {
	width int // bits in a field: 4, 8, 16, 32 or 64
	words int
}

// layoutFor returns the narrowest layout for monomials up to a total degree.
func layoutFor(variables, degree int) layout {
	width := 8
	if variables > 64/width { // narrower fields then save words
		width = 4
	}
	for degree>>width > 0 {
		width *= 2
	}
	return layout{width, max(1, (variables*width+63)>>6)}
}

// get returns the exponent of variable v, counted from 0.
func (l layout) get(monomial []uint64, v int) int {
	bit := v * l.width
	return int(monomial[bit>>6] << (bit & 63) >> ((64 - l.width) & 63))
}

// field says where the exponent of variable v is: monomial[word]>>shift & mask.
func (l layout) field(v int) (word int, shift uint, mask uint64) {
	bit := v * l.width
	return bit / 64, uint(64 - l.width - bit%64), 1<<l.width - 1
}

// add raises the exponent of variable v, counted from 0, by e.
func (l layout) add(monomial []uint64, v, e int) {
	bit := v * l.width
	monomial[bit>>6] += uint64(e) << ((64 - l.width - bit) & 63)
}

func compareMonomials(a, b []uint64) int {
	for i, x := range a {
		if y := b[i]; x != y {
			if x > y {
				return 1
			}
			return -1
		}
	}
	return 0
}

// multiplyMonomials sets product to a·b.
func multiplyMonomials(product, a, b []uint64) {
	for k := range product {
		product[k] = a[k] + b[k]
	}
}

// repack sets a monomial of the layout to that of term i of t.
func (l layout) repack(monomial []uint64, t *terms, i int) {
	from := t.monomial(i)
	if t.width == l.width {
		for k := range monomial {
			monomial[k] = 0
			if k < len(from) {
				monomial[k] = from[k]
			}
		}
		return
	}
	clear(monomial)
	if t.width == 8 && l.width == 4 {
		for k, word := range from[:min(len(from), 2*len(monomial))] {
			monomial[k/2] |= narrowed(word) << (32 * (1 - k%2))
		}
		return
	}
	for v := t.first; v < t.variables; v++ {
		l.add(monomial, v, t.get(from, v))
	}
}

// narrowed packs eight bytes, each below 16, into 32 bits.
func narrowed(word uint64) uint64 {
	word = (word | word>>4) & 0x00ff00ff00ff00ff
	word = (word | word>>8) & 0x0000ffff0000ffff
	return (word | word>>16) & 0xffffffff
}
