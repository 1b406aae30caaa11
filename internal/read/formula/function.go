package formula

import (
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
)

// A definition writes a call by means of the Functions.
type definition func(argument *Expr, position int) *Expr

func itself(f Function) definition {
	return func(x *Expr, position int) *Expr { return call(f, x, position) }
}

// ratio defines f/g, or 1/g if f is "".
func ratio(f, g Function) definition {
	return func(x *Expr, position int) *Expr {
		if f == "" {
			return quotient(integer(1, position), call(g, x, position))
		}
		return quotient(call(f, x, position), call(g, x, position))
	}
}

func ofReciprocal(f Function) definition {
	return func(x *Expr, position int) *Expr { return call(f, quotient(integer(1, position), x), position) }
}

func logarithm(base *Expr) definition {
	return func(x *Expr, position int) *Expr { return quotient(call(Log, x, position), call(Log, base, position)) }
}

func root(degree *Expr) definition {
	if degree.Op == Number && degree.Value.RatString() == "3" {
		return itself(Cbrt)
	}
	return func(x *Expr, position int) *Expr { return power(x, quotient(integer(1, position), degree)) }
}

func difference(f, g *Expr) *Expr {
	minus := &Expr{Op: Negation, Operands: []*Expr{g}, Position: g.Position}
	return &Expr{Op: Sum, Operands: []*Expr{f, minus}, Position: f.Position}
}

// functions has every function that can be read, by its name in lower case.
var functions = map[string]definition{
	"sqrt": itself(Sqrt), "cbrt": itself(Cbrt), "cuberoot": itself(Cbrt),
	"exp": itself(Exp), "log": itself(Log), "ln": itself(Log),
	"log10": logarithm(integer(10, 0)), "log2": logarithm(integer(2, 0)),

	"sin": itself(Sin), "cos": itself(Cos), "tan": itself(Tan),
	"sec": ratio("", Cos), "csc": ratio("", Sin), "cosec": ratio("", Sin), "cot": ratio(Cos, Sin),
	"sinh": itself(Sinh), "cosh": itself(Cosh), "tanh": itself(Tanh),
	"sech": ratio("", Cosh), "csch": ratio("", Sinh), "coth": ratio(Cosh, Sinh),

	"asin": itself(Asin), "arcsin": itself(Asin), "acos": itself(Acos), "arccos": itself(Acos),
	"atan": itself(Atan), "arctan": itself(Atan), "arctg": itself(Atan),
	"asec": ofReciprocal(Acos), "arcsec": ofReciprocal(Acos), "acsc": ofReciprocal(Asin), "arccsc": ofReciprocal(Asin),
	"asinh": itself(Asinh), "arcsinh": itself(Asinh), "arsinh": itself(Asinh),
	"acosh": itself(Acosh), "arccosh": itself(Acosh), "arcosh": itself(Acosh),
	"atanh": itself(Atanh), "arctanh": itself(Atanh), "artanh": itself(Atanh),
	"acoth": ofReciprocal(Atanh), "arccoth": ofReciprocal(Atanh), "arcoth": ofReciprocal(Atanh),

	"erf":   itself(Erf),
	"erfc":  func(x *Expr, position int) *Expr { return difference(integer(1, position), call(Erf, x, position)) },
	"expm1": func(x *Expr, position int) *Expr { return difference(call(Exp, x, position), integer(1, position)) },
	"log1p": func(x *Expr, position int) *Expr {
		return call(Log, &Expr{Op: Sum, Operands: []*Expr{integer(1, position), x}, Position: position}, position)
	},

	"abs": itself(Abs), "fabs": itself(Abs), "sign": itself(Sign), "sgn": itself(Sign), "signum": itself(Sign),
	"heaviside": itself(Heaviside), "heav": itself(Heaviside), "heavisidetheta": itself(Heaviside), "unitstep": itself(Heaviside),
}

// Apply returns the call of the function that has the given name in lower case, such
// as sec or log10, written by means of the Functions. It is nil for an unknown name.
func Apply(name string, argument *Expr, position int) *Expr {
	if define, known := functions[name]; known {
		return define(argument, position)
	}
	return nil
}

const romanE = `{\rm e}`

// specialOperand reads a call or a constant with a sign of its own. It returns nil,
// and consumes nothing, if none comes next.
func (t *treeReader) specialOperand() (*Expr, error) {
	start, position := t.at, t.positions[t.at]
	switch {
	case t.accept("%pi", "np.pi", "numpy.pi", "math.pi", "sp.pi", "sympy.pi"):
		return &Expr{Op: Pi, Position: position}, nil
	case t.accept("%e", "ℯ", romanE, `\mathrm{e}`, `\text{e}`, `\operatorname{e}`):
		return t.deeper(func() (*Expr, error) { return t.exponential(position) })
	case t.accept("|", `\lvert`):
		return t.betweenBars(position)
	case t.accept(`\sqrt`):
		return t.radical(position)
	case t.accept("√"):
		return t.applied("√", itself(Sqrt), position)
	case t.accept("∛"):
		return t.applied("∛", itself(Cbrt), position)
	case t.accept("pow(", "Power[", "np.power(", "math.pow("):
		return t.callOfTwo(power)
	case t.sees("Log[") && t.hasTwoArguments("Log"):
		t.accept("Log[")
		return t.callOfTwo(func(base, x *Expr) *Expr { return logarithm(base)(x, position) })
	}
	if name := t.functionName(); name != "" {
		return t.function(name, position)
	}
	t.at = start
	return nil, nil
}

// functionName consumes a word, and returns the function that it names, or "".
func (t *treeReader) functionName() string {
	inFont := t.accept(fonts...)
	marked := !inFont && (t.accept(modules...) || t.acceptHere(`\`))
	class := isAlphanumeric
	if t.char(-1) == '\\' {
		class = isLetter
	}
	written := t.runHere(class)
	name := strings.ToLower(written)
	if _, known := functions[name]; !known || inFont && !t.accept("}") {
		return ""
	}
	switch {
	case marked:
		return name
	case t.role(written) >= declared && !strings.ContainsRune("([", t.char(0)), t.char(0) == '_' && name != "log":
		return ""
	case written == name:
		return name
	}
	// Capitals are those of Mathematica or Fortran, but Asin(x) may be A·sin(x).
	if _, isProduct := functions[written[1:]]; isProduct || closer(t.peek()) == "" {
		return ""
	}
	return name
}

// function reads what follows the name of a function: a base, an exponent, and the argument.
func (t *treeReader) function(name string, position int) (*Expr, error) {
	define := functions[name]
	if name == "log" && t.accept("_") {
		base, err := t.logarithmBase()
		if err != nil {
			return nil, err
		}
		if base.Op != Name || base.Name != "e" {
			define = logarithm(base)
		}
	}
	if !t.atExponent() {
		return t.applied(name, define, position)
	}
	exponent, at, err := t.lastExponent()
	if err != nil {
		return nil, err
	}
	if exponent.Op == Negation {
		return nil, t.errorAt(at, "a negative power of %s may be its inverse or its reciprocal; write arc%[1]s(x) or 1/%[1]s(x)", name)
	}
	value, err := t.applied(name, define, position)
	if err != nil {
		return nil, err
	}
	if t.atExponent() {
		return nil, t.errorAt(t.at, powerOfPower)
	}
	return power(value, exponent), nil
}

func (t *treeReader) logarithmBase() (*Expr, error) {
	switch {
	case t.accept("e", "{e}"):
		return &Expr{Op: Name, Name: "e"}, nil
	case t.atNumber():
		return t.number()
	}
	return t.argument()
}

// applied reads the argument of a function, and applies the function to it.
func (t *treeReader) applied(name string, define definition, position int) (*Expr, error) {
	argument, err := t.deeper(func() (*Expr, error) {
		if closer(t.peek()) == "" {
			return t.bareArgument(name)
		}
		if t.lookInside().hasComma {
			return nil, Errorf(position, "%s takes one argument here; write it with one, as in log(x)/log(2) or atan(y/x)", name)
		}
		return t.group()
	})
	if err != nil {
		return nil, err
	}
	return define(argument, position), nil
}

// bareArgument reads the x² of sin x², or the 2x of sin 2x. People differ on how
// far any longer one reaches.
func (t *treeReader) bareArgument(name string) (*Expr, error) {
	start := t.at
	if !t.atNumber() && !t.atFactor() {
		return nil, t.errorAt(start, "the function %s has no argument; write %[1]s(x), or declare it with --free %[1]s", name)
	}
	argument, err := t.power()
	if err == nil && argument.Op == Number && isLetter(rune(name[0])) && t.atFactor() && !t.atFunction() {
		var factor *Expr
		if factor, err = t.power(); err == nil {
			argument, err = t.Product(argument.Position, []*Expr{argument, factor})
		}
	}
	if err != nil {
		return nil, err
	}
	divided := t.sees("/") && isLetter(rune(name[0]))
	if divided || !t.sees(`\cdot`, `\times`) && t.atFactor() && !t.atFunction() {
		return nil, t.errorAt(start, "it is unclear where the argument of %s ends; put it in brackets", name)
	}
	return argument, nil
}

func (t *treeReader) atFunction() bool {
	t.peek()
	start := t.at
	command, _ := pasted.Command(t.text[t.at:])
	found := command == "sqrt" || t.functionName() != ""
	t.at = start
	return found
}

// radical reads the rest of \sqrt{x} or \sqrt[3]{x}.
func (t *treeReader) radical(position int) (*Expr, error) {
	define := itself(Sqrt)
	if t.peek() == '[' {
		degree, err := t.group()
		if err != nil {
			return nil, err
		}
		define = root(degree)
	}
	read := t.argument
	if t.peek() == '(' {
		read = t.group
	}
	argument, err := read()
	if err != nil {
		return nil, err
	}
	return define(argument, position), nil
}

func (t *treeReader) betweenBars(position int) (*Expr, error) {
	t.bars++
	argument, err := t.deeper(t.sum)
	t.bars--
	if err == nil && !t.accept(`\rvert`) {
		err = t.expect("|")
	}
	return call(Abs, argument, position), err
}

func (t *treeReader) hasTwoArguments(name string) bool {
	t.at += len(name)
	found := t.lookInside().hasComma
	t.at -= len(name)
	return found
}

// callOfTwo reads the rest of a call such as pow(x, 2).
func (t *treeReader) callOfTwo(define func(first, second *Expr) *Expr) (*Expr, error) {
	var operands []*Expr
	for _, mark := range []string{",", closer(t.char(-1))} {
		operand, err := t.deeper(t.sum)
		if err == nil {
			err = t.expect(mark)
		}
		if err != nil {
			return nil, err
		}
		operands = append(operands, operand)
	}
	return define(operands[0], operands[1]), nil
}
