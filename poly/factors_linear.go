package poly

// A factor a·x + b of p, with a and b free of x, is a root −b/a. With L the leading
// coefficient of p in x, the product −L·b/a is a polynomial Y with integer
// coefficients, and its degrees and Mahler measure are at most those of p.
//
// Powers of two that lie far enough apart stand in for the other variables, so that
// the coefficients of Y are the digits of one integer (Kronecker's substitution).
// That integer is found from a root modulo a small prime, by Newton's method modulo
// its powers. Division confirms the factor.

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/kernel/modpoly"
)

// The search is left out where it would not be quick.
const (
	maxRootDegree = 256
	maxRootBits   = 1 << 21 // of the integer for Y, times the degree
	maxRootPrime  = 1 << 17
)

// splitLinear splits off the factors of p that have degree 1 in some variable.
// Its irreducible factors must be distinct, and each have all its variables.
func splitLinear(ctx context.Context, p Poly) (factors []Poly, err error) {
	for v := range p.NumVariables() {
		if p.isConstant() || slices.Contains(p.terms.degrees(p.terms.variables), 1) {
			break // what is left is irreducible
		}
		candidates, err := linearCandidates(ctx, p, v)
		if err != nil {
			return nil, err
		}
		for _, candidate := range candidates {
			rest, err := p.Divide(ctx, candidate)
			if err == nil {
				factors, p = append(factors, candidate), rest
			} else if !errors.Is(err, ErrNotDivisible) {
				return nil, err
			}
		}
	}
	if !p.isConstant() {
		factors = append(factors, p)
	}
	return factors, nil
}

// linearCandidates returns polynomials of degree 1 in variable v, among which are
// the factors of p of that degree.
func linearCandidates(ctx context.Context, p Poly, v int) (candidates []Poly, err error) {
	k, isQuick := newKronecker(p.terms, v)
	if !isQuick {
		return nil, nil
	}
	slabs := p.slabs(v)
	image := make([]*big.Int, slabs[0].power+1)
	for e := range image {
		image[e] = new(big.Int)
	}
	for _, s := range slabs {
		image[s.power] = k.pack(s.coefficient)
	}
	field, roots := fewestRoots(ctx, image)
	for _, root := range roots {
		y, err := liftRoot(ctx, image, field, root, k.width*k.digits)
		if err != nil {
			return nil, err
		}
		numerator, isPacked := k.unpack(y)
		if !isPacked {
			continue
		}
		c, err := cancel(ctx, slabs[0].coefficient, numerator)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, c.left.Mul(Var(v+1)).Sub(c.right).normal())
	}
	return candidates, nil
}

// A kronecker packs polynomials into integers, one digit for each monomial of a box.
type kronecker struct {
	radices []int // one more than the degree in each variable
	digits  int
	width   int // bits of a digit
	longest int // bits of a coefficient of Y, which leave a digit mostly empty
}

// newKronecker makes room for Y, and reports whether the search in variable v is quick.
func newKronecker(t *terms, v int) (k kronecker, isQuick bool) {
	if v >= t.variables {
		return k, false
	}
	k = kronecker{radices: t.degrees(t.variables), digits: 1, longest: t.bits + bits.Len(uint(t.len()))}
	degree := k.radices[v]
	k.radices[v] = 0
	for w, e := range k.radices {
		if e >= maxRootBits/k.digits {
			return k, false
		}
		k.radices[w] = e + 1
		k.digits *= e + 1
		k.longest += e
	}
	const margin = 8 // bits, by which digits that are no coefficients give themselves away
	k.width = k.longest + margin
	return k, 0 < degree && degree <= maxRootDegree && k.width*k.digits*degree <= maxRootBits
}

// pack returns the integer for p, which has integer coefficients.
func (k kronecker) pack(p Poly) *big.Int {
	var sum, term big.Int
	for i := range p.Len() {
		digit := 0
		for v, radix := range k.radices {
			digit *= radix
			if v < p.terms.variables {
				digit += p.terms.exponent(i, v)
			}
		}
		sum.Add(&sum, term.Lsh(p.terms.coefficient(i).toBig(), uint(digit*k.width)))
	}
	return sum.Mul(&sum, p.scale.num.toBig())
}

// unpack returns the polynomial for n, and reports whether it can be Y.
func (k kronecker) unpack(n *big.Int) (Poly, bool) {
	var summands []Poly
	half := new(big.Int).Lsh(big.NewInt(1), uint(k.width-1))
	mask := new(big.Int).Lsh(half, 1)
	mask.Sub(mask, big.NewInt(1))
	for digit := 0; n.Sign() != 0; digit++ {
		n.Add(n, half) // which makes the signed digit unsigned
		c := new(big.Int).And(n, mask)
		c.Sub(c, half)
		n.Rsh(n, uint(k.width))
		if digit == k.digits || c.BitLen() > k.longest {
			return Poly{}, false
		}
		if c.Sign() == 0 {
			continue
		}
		exponents, rest := make([]int, len(k.radices)), digit
		for v, radix := range slices.Backward(k.radices) {
			exponents[v] = rest % radix
			rest /= radix
		}
		summands = append(summands, unit.timesMonomial(exponents, nil).scaled(ratio{fromBig(c), one}))
	}
	return Sum(summands...), true
}

// fewestRoots tries a few small primes modulo which f keeps its degree and has only
// simple roots, and returns the one with the fewest.
func fewestRoots(ctx context.Context, f []*big.Int) (best modp.Field, roots []uint64) {
	const enough = 4
	tried := 0
	for start := 16 * len(f); start < maxRootPrime && tried < enough; start += start / 8 {
		field := modp.Field(start | 1).Next()
		image := make(modpoly.Dense, len(f))
		for e, c := range f {
			image[e] = field.Reduce(c)
		}
		found, areSimple := newRing(ctx, field).Roots(image)
		if !areSimple || image[len(f)-1] == 0 {
			continue
		}
		if tried == 0 || len(found) < len(roots) {
			best, roots = field, found
		}
		if len(roots) == 0 {
			break
		}
		tried++
	}
	return best, roots
}

// liftRoot returns the leading coefficient of f times the rational root that has the
// residue, if there is one and the product is shorter than length bits.
func liftRoot(ctx context.Context, f []*big.Int, field modp.Field, residue uint64, length int) (*big.Int, error) {
	// Each step about doubles the exponent of the modulus.
	var exponents []int
	for e := (length+1)/(bits.Len64(uint64(field))-1) + 1; e > 1; e = (e + 1) / 2 {
		exponents = append(exponents, e)
	}
	modulus, root := field.Modulus(), new(big.Int).SetUint64(residue)
	_, slope := valueAndSlope(f, root, modulus)
	inverse := new(big.Int).ModInverse(slope, modulus) // of the slope, kept up by Newton's method too
	for _, e := range slices.Backward(exponents) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		modulus.Exp(field.Modulus(), big.NewInt(int64(e)), nil)
		value, slope := valueAndSlope(f, root, modulus)
		correction := slope.Mul(slope, inverse)
		correction.Sub(big.NewInt(2), correction)
		inverse.Mul(inverse, correction).Mod(inverse, modulus)
		root.Sub(root, value.Mul(value, inverse)).Mod(root, modulus)
	}
	root.Mul(root, f[len(f)-1]).Mod(root, modulus)
	if root.Cmp(new(big.Int).Rsh(modulus, 1)) > 0 {
		root.Sub(root, modulus)
	}
	return root, nil
}

// valueAndSlope returns f(x) and f′(x) for the modulus.
func valueAndSlope(f []*big.Int, x, modulus *big.Int) (value, slope *big.Int) {
	value, slope = new(big.Int), new(big.Int)
	for _, c := range slices.Backward(f) {
		slope.Mul(slope, x).Add(slope, value).Mod(slope, modulus)
		value.Mul(value, x).Add(value, c).Mod(value, modulus)
	}
	return value, slope
}
