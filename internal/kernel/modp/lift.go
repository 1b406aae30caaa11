package modp

import "math/big"

// A Lift joins the residues of some numbers modulo several primes, by the Chinese remainder
// theorem. The zero value has seen no prime.
type Lift struct {
	modulus  *big.Int
	residues []big.Int // the least in size
}

// Add records one more residue of each number.
func (l *Lift) Add(f Field, residues []uint64) {
	if l.modulus == nil {
		l.modulus, l.residues = big.NewInt(1), make([]big.Int, len(residues))
	}
	inverse := f.Inv(f.Reduce(l.modulus))
	var digit, step big.Int
	for i, r := range residues {
		known := &l.residues[i]
		d := int64(f.Mul(f.Sub(r, f.Reduce(known)), inverse))
		if d > int64(f)/2 {
			d -= int64(f)
		}
		known.Add(known, step.Mul(digit.SetInt64(d), l.modulus))
	}
	l.modulus.Mul(l.modulus, f.Modulus())
}

// Bits returns the length of the product of the primes so far.
func (l *Lift) Bits() int {
	if l.modulus == nil {
		return 1
	}
	return l.modulus.BitLen()
}

// Integers returns the integers of least size that have the residues. The next Add
// changes them.
func (l *Lift) Integers() []big.Int { return l.residues }

// Guess returns numerators over one denominator that have the residues and are
// well below the modulus, or nil if there are none. The caller must confirm them.
func (l *Lift) Guess() (numerators []*big.Int, denominator *big.Int) {
	const margin = 8 // bits, which make a wrong guess rare
	bound := l.modulus.BitLen()/2 - margin
	numerators, denominator = make([]*big.Int, len(l.residues)), big.NewInt(1)
	for i := range l.residues {
		// Euclid's algorithm keeps r = t·denominator·residue.
		r, t := new(big.Int).Mul(&l.residues[i], denominator), big.NewInt(1)
		r.Mod(r, l.modulus)
		for lastR, lastT := new(big.Int).Set(l.modulus), new(big.Int); r.BitLen() > bound; {
			q, rest := new(big.Int).QuoRem(lastR, r, new(big.Int))
			lastR, r, lastT, t = r, rest, t, q.Sub(lastT, q.Mul(q, t))
		}
		if denominator.Mul(denominator, t).BitLen() > bound {
			return nil, nil
		}
		if t.Cmp(big.NewInt(1)) != 0 {
			for _, n := range numerators[:i] {
				n.Mul(n, t)
			}
		}
		numerators[i] = r
	}
	return numerators, denominator
}
