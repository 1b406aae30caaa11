package grammar

import "github.com/nilform/nilform/internal/read/formula"

// A Definition writes a call by means of the Functions.
type Definition func(argument *formula.Expr, position int) *formula.Expr

func itself(f formula.Function) Definition {
	return func(x *formula.Expr, position int) *formula.Expr { return formula.NewCall(f, x, position) }
}

// ratio defines f/g, or 1/g if f is "".
func ratio(f, g formula.Function) Definition {
	return func(x *formula.Expr, position int) *formula.Expr {
		if f == "" {
			return formula.NewQuotient(formula.NewInteger(1, position), formula.NewCall(g, x, position))
		}
		return formula.NewQuotient(formula.NewCall(f, x, position), formula.NewCall(g, x, position))
	}
}

func ofReciprocal(f formula.Function) Definition {
	return func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewCall(f, formula.NewQuotient(formula.NewInteger(1, position), x), position)
	}
}

// Logarithm defines the one to a base.
func Logarithm(base *formula.Expr) Definition {
	return func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewQuotient(formula.NewCall(formula.Log, x, position), formula.NewCall(formula.Log, base, position))
	}
}

// Root defines the one of a degree.
func Root(degree *formula.Expr) Definition {
	if degree.Op == formula.Number && degree.Value.RatString() == "3" {
		return itself(formula.Cbrt)
	}
	return func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewPower(x, formula.NewQuotient(formula.NewInteger(1, position), degree))
	}
}

// Functions has every function that can be read, by its name in lower case.
var Functions = map[string]Definition{
	"sqrt": itself(formula.Sqrt), "cbrt": itself(formula.Cbrt), "cuberoot": itself(formula.Cbrt),
	"exp": itself(formula.Exp), "log": itself(formula.Log), "ln": itself(formula.Log),
	"log10": Logarithm(formula.NewInteger(10, 0)), "log2": Logarithm(formula.NewInteger(2, 0)),

	"sin": itself(formula.Sin), "cos": itself(formula.Cos), "tan": itself(formula.Tan),
	"sec": ratio("", formula.Cos), "csc": ratio("", formula.Sin), "cosec": ratio("", formula.Sin), "cot": ratio(formula.Cos, formula.Sin),
	"sinh": itself(formula.Sinh), "cosh": itself(formula.Cosh), "tanh": itself(formula.Tanh),
	"sech": ratio("", formula.Cosh), "csch": ratio("", formula.Sinh), "coth": ratio(formula.Cosh, formula.Sinh),

	"asin": itself(formula.Asin), "arcsin": itself(formula.Asin), "acos": itself(formula.Acos), "arccos": itself(formula.Acos),
	"atan": itself(formula.Atan), "arctan": itself(formula.Atan), "arctg": itself(formula.Atan),
	"asec": ofReciprocal(formula.Acos), "arcsec": ofReciprocal(formula.Acos), "acsc": ofReciprocal(formula.Asin), "arccsc": ofReciprocal(formula.Asin),
	"asinh": itself(formula.Asinh), "arcsinh": itself(formula.Asinh), "arsinh": itself(formula.Asinh),
	"acosh": itself(formula.Acosh), "arccosh": itself(formula.Acosh), "arcosh": itself(formula.Acosh),
	"atanh": itself(formula.Atanh), "arctanh": itself(formula.Atanh), "artanh": itself(formula.Atanh),
	"acoth": ofReciprocal(formula.Atanh), "arccoth": ofReciprocal(formula.Atanh), "arcoth": ofReciprocal(formula.Atanh),

	"erf": itself(formula.Erf),
	"erfc": func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewDifference(formula.NewInteger(1, position), formula.NewCall(formula.Erf, x, position))
	},
	"expm1": func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewDifference(formula.NewCall(formula.Exp, x, position), formula.NewInteger(1, position))
	},
	"log1p": func(x *formula.Expr, position int) *formula.Expr {
		return formula.NewCall(formula.Log, formula.NewSum(formula.NewInteger(1, position), x), position)
	},

	"abs": itself(formula.Abs), "fabs": itself(formula.Abs), "sign": itself(formula.Sign), "sgn": itself(formula.Sign), "signum": itself(formula.Sign),
	"heaviside": itself(formula.Heaviside), "heav": itself(formula.Heaviside), "heavisidetheta": itself(formula.Heaviside), "unitstep": itself(formula.Heaviside),
}
