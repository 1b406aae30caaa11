// Package formula holds formulas as they were written, before anything is
// computed. It prints them, writes out their definitions, and finds what their decimals
// may be roundings of. The packages grammar, equations and xpp read them from text.
package formula

import "math/big"

// An Op says what an Expr does with its operands.
type Op uint8

// The operations, each with the fields of Expr that it uses.
const (
	Number   Op = iota // Value, which is not negative
	Name               // Name
	Pi                 // the constant π
	Sum                // two or more Operands; a - b is a sum with a Negation
	Product            // two or more Operands
	Negation           // one operand
	Quotient           // the dividend and the divisor
	Power              // the base and the exponent
	Call               // Function and one operand
)

// A Function is a function of one argument that a formula may call.
// Its value is its name.
type Function string

// The functions. Readers write others, such as sec or log10, by means of these.
const (
	Sqrt  Function = "sqrt"
	Cbrt  Function = "cbrt" // the real cube root, also of a negative number
	Exp   Function = "exp"
	Log   Function = "log" // the natural logarithm
	Sin   Function = "sin"
	Cos   Function = "cos"
	Tan   Function = "tan"
	Asin  Function = "asin"
	Acos  Function = "acos"
	Atan  Function = "atan"
	Sinh  Function = "sinh"
	Cosh  Function = "cosh"
	Tanh  Function = "tanh"
	Asinh Function = "asinh"
	Acosh Function = "acosh"
	Atanh Function = "atanh"
	Erf   Function = "erf"
	// The last three are smooth only where their argument is not 0.
	Abs       Function = "abs"
	Sign      Function = "sign"
	Heaviside Function = "heaviside"
)

// An Expr is a formula. It is never changed, so formulas may share operands.
type Expr struct {
	Op       Op
	Value    *big.Rat
	Name     string
	Function Function
	Operands []*Expr
	// IsDecimal says that a Number has a fraction or a power of ten, and so may be rounded.
	IsDecimal bool
	// Position is where the formula starts in its text, in characters from 1.
	// It is 0 for a formula that was not read from text.
	Position int
}
