package linear

// A Complex is the number Re + i·Im.
type Complex[S any] struct{ Re, Im S }

// Complexes is the field of the complex numbers over a real one.
type Complexes[S any] struct{ Real Field[S] }

// Zero returns 0.
func (f Complexes[S]) Zero() Complex[S] { return Complex[S]{f.Real.Zero(), f.Real.Zero()} }

// One returns 1.
func (f Complexes[S]) One() Complex[S] { return Complex[S]{f.Real.One(), f.Real.Zero()} }

// Add returns a + b.
func (f Complexes[S]) Add(a, b Complex[S]) Complex[S] {
	return Complex[S]{f.Real.Add(a.Re, b.Re), f.Real.Add(a.Im, b.Im)}
}

// Neg returns -a.
func (f Complexes[S]) Neg(a Complex[S]) Complex[S] {
	return Complex[S]{f.Real.Neg(a.Re), f.Real.Neg(a.Im)}
}

// Mul returns a·b.
func (f Complexes[S]) Mul(a, b Complex[S]) Complex[S] {
	r := f.Real
	return Complex[S]{r.Add(r.Mul(a.Re, b.Re), r.Neg(r.Mul(a.Im, b.Im))), r.Add(r.Mul(a.Re, b.Im), r.Mul(a.Im, b.Re))}
}

// Inverse returns 1/a.
func (f Complexes[S]) Inverse(a Complex[S]) Complex[S] {
	r := f.Real
	scale := r.Inverse(r.Add(r.Mul(a.Re, a.Re), r.Mul(a.Im, a.Im)))
	return Complex[S]{r.Mul(a.Re, scale), r.Neg(r.Mul(a.Im, scale))}
}

// IsZero reports whether both parts are 0.
func (f Complexes[S]) IsZero(a Complex[S]) bool { return f.Real.IsZero(a.Re) && f.Real.IsZero(a.Im) }

// Cost adds those of the parts that are not 0.
func (f Complexes[S]) Cost(a Complex[S]) (cost int) {
	for _, part := range []S{a.Re, a.Im} {
		if !f.Real.IsZero(part) {
			cost += f.Real.Cost(part)
		}
	}
	return cost
}

// Err returns that of the real field.
func (f Complexes[S]) Err() error { return f.Real.Err() }
