package poly

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return Sum(p, q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return Sum(p, q.Neg()) }

// Sum returns the sum of the polynomials. It is faster than repeated Add.
func Sum(summands ...Poly) Poly {
	parts := make([]Poly, 0, len(summands))
	for _, p := range summands {
		if !p.IsZero() {
			parts = append(parts, p)
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return combine(parts)
}

// A multiple is an integer times terms.
type multiple struct {
	factor integer
	*terms
}

// combine adds nonzero parts, whose terms need not be primitive. If there is
// only one, it takes over its terms.
func combine(parts []Poly) Poly {
	if len(parts) == 0 {
		return Poly{}
	}
	common := ratio{den: one}
	variables, degree := 0, 0
	for _, p := range parts {
		common.num = gcd(common.num, p.scale.num)
		common.den = common.den.mul(p.scale.den.quo(gcd(common.den, p.scale.den)))
		variables, degree = max(variables, p.terms.variables), max(degree, p.terms.degree)
	}
	multiples := make([]multiple, len(parts))
	for i, p := range parts {
		factor := p.scale.num.quo(common.num).mul(common.den.quo(p.scale.den))
		multiples[i] = multiple{factor, p.terms.widened(variables, degree)}
	}
	sum := mergeAll(multiples)
	return sum.normalized(common.times(sum.factor))
}

// mergeAll adds multiples of one layout in a balanced tree.
func mergeAll(multiples []multiple) multiple {
	if len(multiples) == 1 {
		return multiples[0]
	}
	half := len(multiples) / 2
	return multiple{one, merge(mergeAll(multiples[:half]), mergeAll(multiples[half:]))}
}

func (m multiple) at(i int) integer {
	if m.factor == one {
		return m.coefficient(i)
	}
	return m.coefficient(i).mul(m.factor)
}

func merge(a, b multiple) *terms {
	sum := newTerms(max(a.variables, b.variables), max(a.degree, b.degree), a.len()+b.len())
	i, j := 0, 0
	for i < a.len() && j < b.len() {
		switch x, y := a.monomial(i), b.monomial(j); compareMonomials(x, y) {
		case 1:
			sum.push(x, a.at(i))
			i++
		case -1:
			sum.push(y, b.at(j))
			j++
		default:
			if c := a.at(i).add(b.at(j)); !c.isZero() {
				sum.push(x, c)
			}
			i++
			j++
		}
	}
	for ; i < a.len(); i++ {
		sum.push(a.monomial(i), a.at(i))
	}
	for ; j < b.len(); j++ {
		sum.push(b.monomial(j), b.at(j))
	}
	return sum
}
