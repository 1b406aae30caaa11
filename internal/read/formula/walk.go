package formula

import "math"

// Names returns the names in the formulas, each once, in the order in which they
// first appear.
func Names(formulas ...*Expr) []string {
	var names []string
	listed := map[string]bool{}
	walk(formulas, func(e *Expr) {
		if e.Op == Name && !listed[e.Name] {
			names, listed[e.Name] = append(names, e.Name), true
		}
	})
	return names
}

// MayGivePi reports whether a formula holds π or an inverse trigonometric function.
func MayGivePi(formulas ...*Expr) (found bool) {
	walk(formulas, func(e *Expr) {
		found = found || e.Op == Pi || e.Function == Asin || e.Function == Acos || e.Function == Atan
	})
	return found
}

// walk shows each part of the formulas to see, and goes into a shared one only once.
func walk(formulas []*Expr, see func(*Expr)) {
	visited := map[*Expr]bool{}
	var visit func(e *Expr)
	visit = func(e *Expr) {
		see(e)
		if len(e.Operands) == 0 || visited[e] {
			return
		}
		visited[e] = true
		for _, operand := range e.Operands {
			visit(operand)
		}
	}
	for _, e := range formulas {
		visit(e)
	}
}

// Size returns the number of operations, names and numbers that the formula has when
// it is written out, or math.MaxInt32 if that is less. It visits a shared operand once,
// so it can tell whether a formula is too long to print.
func (e *Expr) Size() int {
	sizes := map[*Expr]int64{}
	var size func(e *Expr) int64
	size = func(e *Expr) int64 {
		if len(e.Operands) == 0 {
			return 1
		}
		if sizes[e] == 0 {
			total := int64(1)
			for _, operand := range e.Operands {
				total = min(total+size(operand), math.MaxInt32)
			}
			sizes[e] = total
		}
		return sizes[e]
	}
	return int(size(e))
}

// Guard returns the first factor of a product if that is made of steps alone, and
// otherwise nil. Where it is 0 the product is 0, even if another factor has no
// value there. So heaviside(x - 1)*log(x) is 0 at x = 0.
func (e *Expr) Guard() *Expr {
	if e.Op == Product && e.Operands[0].isStep() {
		return e.Operands[0]
	}
	return nil
}

// isStep reports whether e is a call of Heaviside or Sign, or a power, a product or
// a complement 1 - s of such steps.
func (e *Expr) isStep() bool {
	switch e.Op {
	case Call:
		return e.Function == Heaviside || e.Function == Sign
	case Negation, Power:
		return e.Operands[0].isStep()
	case Sum:
		return len(e.Operands) == 2 && e.Operands[0].Op == Number && e.Operands[1].isStep()
	case Product:
		return len(e.Operands) == 2 && e.Operands[0].isStep() && e.Operands[1].isStep()
	}
	return false
}

// IsRational reports whether f is free of names, π and calls.
func IsRational(f *Expr) bool {
	if f.Op == Name || f.Op == Pi || f.Op == Call {
		return false
	}
	for _, operand := range f.Operands {
		if !IsRational(operand) {
			return false
		}
	}
	return true
}

// IsZero reports whether e is the number 0 as it is written.
func (e *Expr) IsZero() bool { return e.Op == Number && e.Value.Sign() == 0 }

// IrrationalParts returns the calls in the formulas, and the powers whose exponent is not
// written as a whole number.
func IrrationalParts(formulas ...*Expr) (parts []*Expr) {
	isWhole := func(e *Expr) bool {
		if e.Op == Negation {
			e = e.Operands[0]
		}
		return e.Op == Number && e.Value.IsInt()
	}
	walk(formulas, func(e *Expr) {
		if e.Op == Call || e.Op == Power && !isWhole(e.Operands[1]) {
			parts = append(parts, e)
		}
	})
	return parts
}
