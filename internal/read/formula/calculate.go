package formula

import "math/big"

const DivisionByZero = "division by zero"

// A calculator finds the values of formulas that hold only numbers, within one limit
// on the digits of all that it computes.
type calculator struct {
	bitsLeft int
	known    map[*Expr]*big.Rat
}

const maxBits = MaxDigits * 10 / 3

func NewCalculator() *calculator {
	return &calculator{bitsLeft: 100 * maxBits, known: map[*Expr]*big.Rat{}}
}

// Value returns a number that must not be changed.
func (c *calculator) Value(e *Expr) (*big.Rat, error) {
	if e.Op == Number {
		return e.Value, nil
	}
	if e.Op == Name || e.Op == Pi || e.Op == Call {
		return nil, Errorf(e.Position, "this is no rational number")
	}
	if known := c.known[e]; known != nil {
		return known, nil
	}
	first, err := c.Value(e.Operands[0])
	if err != nil {
		return nil, err
	}
	result := new(big.Rat).Set(first)
	if e.Op == Negation {
		result.Neg(result)
	}
	for _, operand := range e.Operands[1:] {
		next, err := c.Value(operand)
		if err == nil {
			err = c.apply(e, result, next)
		}
		if err != nil {
			return nil, err
		}
	}
	c.known[e] = result
	return result, nil
}

// apply sets x to x op y, for the operation of e.
func (c *calculator) apply(e *Expr, x, y *big.Rat) error {
	switch e.Op {
	case Sum:
		x.Add(x, y)
	case Product:
		x.Mul(x, y)
	case Quotient:
		if y.Sign() == 0 {
			return Errorf(e.Position, DivisionByZero)
		}
		x.Quo(x, y)
	case Power:
		if err := raise(x, y, e.Position); err != nil {
			return err
		}
	}
	const freeBits = 1024
	if c.bitsLeft -= max(0, bitsOf(x)-freeBits); c.bitsLeft < 0 || bitsOf(x) > maxBits {
		return TooManyDigits(e.Position)
	}
	return nil
}

func raise(x, exponent *big.Rat, position int) error {
	if !exponent.IsInt() {
		return Errorf(position, "the exponent is not a whole number")
	}
	if exponent.Sign() < 0 {
		if x.Sign() == 0 {
			return Errorf(position, DivisionByZero)
		}
		x.Inv(x)
	}
	n := new(big.Int).Abs(exponent.Num())
	if !n.IsInt64() || float64(n.Int64())*float64(bitsOf(x)-1) > maxBits {
		return TooManyDigits(position)
	}
	x.SetFrac(new(big.Int).Exp(x.Num(), n, nil), new(big.Int).Exp(x.Denom(), n, nil))
	return nil
}

func bitsOf(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }
