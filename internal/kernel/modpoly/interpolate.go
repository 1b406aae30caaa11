package modpoly

// solvePowerSums finds the c for which Σ_i c[i]·nodes[i]^(j+1) = sums[j], for each
// j below len(nodes). It leaves c[i] times divisors[i] in c, which starts as zeros.
// A divisor is 0 if two nodes are equal.
//
// Let M = Π (z − nodes[i]) and M_i = M/(z − nodes[i]). Combining the equations with
// the coefficients of M_i leaves c[i]·nodes[i]·M_i(nodes[i]) alone.
func (r *Ring) solvePowerSums(c, divisors, nodes, sums []uint64) error {
	n := len(nodes)
	master := make([]uint64, n+1) // M, from the highest degree down
	master[0] = 1
	for i, node := range nodes {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		for k := i + 1; k > 0; k-- {
			master[k] = r.Sub(master[k], r.Mul(node, master[k-1]))
		}
	}
	for i, node := range nodes {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		var coefficient, value uint64 // of M_i, by synthetic division and Horner's rule
		for k := range n {
			coefficient = r.Add(r.Mul(coefficient, node), master[k])
			value = r.Add(r.Mul(value, node), coefficient)
			c[i] = r.Add(c[i], r.Mul(coefficient, sums[n-1-k]))
		}
		divisors[i] = r.Mul(value, node)
	}
	return nil
}

// divideEach divides each c[i] by divisors[i], with one inversion for all.
// The error is ErrUnlucky if a divisor is 0.
func (r *Ring) divideEach(c, divisors []uint64) error {
	product := uint64(1)
	for i, d := range divisors {
		c[i] = r.Mul(c[i], product)
		product = r.Mul(product, d)
	}
	if product == 0 {
		return ErrUnlucky
	}
	inverse := r.Inv(product)
	for i := len(c) - 1; i >= 0; i-- {
		c[i] = r.Mul(c[i], inverse)
		inverse = r.Mul(inverse, divisors[i])
	}
	return nil
}

// An interpolant is several polynomials in one variable, of the lowest degree
// that gives them the values so far.
type interpolant struct {
	rows  [][]uint64 // row e has the coefficient of x^e in each polynomial
	basis Dense      // monic, and 0 at each point so far
}

func (r *Ring) newInterpolant(x uint64, values []uint64) *interpolant {
	return &interpolant{rows: [][]uint64{values}, basis: Dense{r.Sub(0, x), 1}}
}

// include adds the values at a new point by Newton's method, and reports whether
// any polynomial changed. It overwrites values.
func (r *Ring) include(p *interpolant, x uint64, values []uint64) (changed bool, err error) {
	if err := r.spend(4 * len(p.rows)); err != nil {
		return false, err
	}
	atX := r.value(p.basis, x)
	if atX == 0 {
		return false, ErrUnlucky
	}
	minusPower := r.Sub(0, 1)
	for _, row := range p.rows {
		r.AddMultiple(values, minusPower, row)
		minusPower = r.Mul(minusPower, x)
	}
	if len(Dense(values).trimmed()) == 0 {
		return false, nil
	}
	r.Scale(values, r.Inv(atX))
	for e, row := range p.rows {
		r.AddMultiple(row, p.basis[e], values)
	}
	p.rows = append(p.rows, values)

	shifted := append(Dense{0}, p.basis...)
	r.AddMultiple(shifted, r.Sub(0, x), p.basis)
	p.basis = shifted
	return true, nil
}
