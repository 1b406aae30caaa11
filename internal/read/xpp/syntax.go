package xpp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// xppaut has three levels of precedence, and each groups from the left:
//
//	formula = term {("+" | "-" | "|") term}
//	term    = ["-" | "not"] factor {("*" | "/" | "&") factor}
//	factor  = operand {("^" | "**" | "<" | ">" | "<=" | ">=" | "==" | "!=") operand}
//
// So 2^3^2 is 64, and a+b>c is a+(b>c). A sign may only start a formula.
var (
	termOperators    = []string{"+", "-", "|"}
	factorOperators  = []string{"*", "/", "&"}
	operandOperators = []string{"^", "**", "<", ">", "<=", ">=", "==", "!="}
)

// operations are the operators that the tree has too.
var operations = map[string]formula.Op{"+": formula.Sum, "*": formula.Product, "/": formula.Quotient, "^": formula.Power, "**": formula.Power}

// call applies an operator or a function. One that the tree lacks is a Name with Operands.
func call(name string, operands ...*formula.Expr) *formula.Expr {
	if op, found := operations[name]; found {
		return &formula.Expr{Op: op, Operands: operands}
	}
	return &formula.Expr{Op: formula.Name, Name: name, Operands: operands}
}

const numberPattern = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

var tokenPattern = pasted.Pattern(`^(?s:` + numberPattern + `|[A-Za-z]\w*'?|\*\*|[<>=!]=|.)`)

// readNumber returns the value of a text that matches numberPattern, as the reader
// of plain equations has it.
func readNumber(number line) (*formula.Expr, error) {
	digits, exponent, scaled := strings.Cut(strings.ToLower(number.text), "e")
	power, err := strconv.Atoi(exponent)
	if len(digits) > maxDigits || scaled && (err != nil || power > maxDigits || power < -maxDigits) {
		return nil, number.beyondLimit("the number %s has more than %d digits", excerpt(number.text), maxDigits)
	}
	e, err := grammar.ParseNumber(number.text)
	if err != nil {
		return nil, number.errorf("cannot read the number %s: %v", excerpt(number.text), err)
	}
	return &formula.Expr{Op: formula.Number, Value: e.Value}, nil
}

type parser struct {
	line
	token, rest string // the token is "" at the end
	brackets    int
}

func parseFormula(l line) (*formula.Expr, error) {
	p := &parser{line: l, rest: l.text}
	p.advance()
	n, err := p.formula()
	if err == nil && p.token != "" {
		return nil, p.unexpected("an operator")
	}
	return n, err
}

func (p *parser) advance() {
	p.rest = strings.TrimLeft(p.rest, " \t")
	p.token = tokenPattern().FindString(p.rest)
	p.rest = p.rest[len(p.token):]
}

func (p *parser) accept(token string) bool {
	found := strings.EqualFold(p.token, token)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) unexpected(wanted string) error {
	if p.token == "" {
		return p.errorf("the formula ends where %s should follow", wanted)
	}
	return p.errorf("found %s where %s should be", excerpt(trim(p.token+p.rest)), wanted)
}

// chain reads the operators of one level, and what follows each, after first.
func (p *parser) chain(first func() (*formula.Expr, error), operators []string, next func() (*formula.Expr, error)) (*formula.Expr, error) {
	left, err := first()
	for err == nil && slices.Contains(operators, p.token) {
		operator := p.token
		p.advance()
		var right *formula.Expr
		if right, err = next(); err == nil {
			left = join(operator, left, right)
		}
	}
	return left, err
}

// join applies an operator. A run of terms or of factors is one node, and a sign
// moves before its product.
func join(operator string, left, right *formula.Expr) *formula.Expr {
	if operator == "-" {
		operator, right = "+", formula.NewNegation(right, 0)
	}
	if (operator == "*" || operator == "/") && left.Op == formula.Negation {
		return formula.NewNegation(join(operator, left.Operands[0], right), 0)
	}
	if (operator == "+" || operator == "*") && left.Op == operations[operator] {
		left.Operands = append(left.Operands, right)
		return left
	}
	return call(operator, left, right)
}

func (p *parser) formula() (*formula.Expr, error) { return p.chain(p.firstTerm, termOperators, p.term) }

func (p *parser) firstTerm() (*formula.Expr, error) {
	switch {
	case p.accept("-"):
		return p.product(func() (*formula.Expr, error) {
			n, err := p.factor()
			return formula.NewNegation(n, 0), err
		})
	case p.accept("+"):
		return p.product(p.factor)
	}
	return p.term()
}

func (p *parser) term() (*formula.Expr, error) {
	if p.accept("not") {
		return p.product(func() (*formula.Expr, error) {
			n, err := p.factor()
			return call("not", n), err
		})
	}
	return p.product(p.factor)
}

func (p *parser) product(first func() (*formula.Expr, error)) (*formula.Expr, error) {
	return p.chain(first, factorOperators, p.factor)
}

func (p *parser) factor() (*formula.Expr, error) {
	return p.chain(p.operand, operandOperators, p.operand)
}

func (p *parser) operand() (*formula.Expr, error) {
	token := p.token
	switch {
	case token == "-" || token == "+":
		return nil, p.errorf("xppaut takes no sign after an operator, at %s; use brackets, as in x^(-1)", excerpt(token+p.rest))
	case strings.EqualFold(token, "not"):
		return nil, p.errorf("xppaut misreads not after this operator; put it in brackets, as in a*(not(b))")
	case token == "(":
		return p.bracketed()
	case token != "" && grammar.IsLetter(rune(token[0])):
		p.advance()
		return p.named(token)
	case token != "" && grammar.IsDigit(rune(token[0])), len(token) > 1 && token[0] == '.':
		p.advance()
		return readNumber(line{token, p.number})
	}
	return nil, p.unexpected("a number, a name or a bracket")
}

// laterParts are the words, each with a formula in brackets, that complete
// if(a)then(b)else(c) and sum(a,b)of(c).
var laterParts = map[string][]string{"if": {"then", "else"}, "sum": {"of"}}

// named reads what follows a name.
func (p *parser) named(name string) (*formula.Expr, error) {
	if p.token != "(" {
		return formula.NewName(name, 0), nil
	}
	operands, err := p.list()
	if err != nil {
		return nil, err
	}
	for _, word := range laterParts[strings.ToLower(name)] {
		if !p.accept(word) {
			return nil, p.unexpected(word)
		}
		part, err := p.bracketed()
		if err != nil {
			return nil, err
		}
		operands = append(operands, part)
	}
	return call(name, operands...), nil
}

func (p *parser) bracketed() (*formula.Expr, error) {
	formulas, err := p.list()
	if err != nil {
		return nil, err
	}
	if len(formulas) > 1 {
		return nil, p.errorf("a comma stands outside the arguments of a function; a number has a decimal point")
	}
	return formulas[0], nil
}

// list reads formulas between brackets, with commas between them.
func (p *parser) list() ([]*formula.Expr, error) {
	if !p.accept("(") {
		return nil, p.unexpected("(")
	}
	if p.brackets++; p.brackets > maxBrackets {
		return nil, p.beyondLimit("brackets are nested more than %d deep", maxBrackets)
	}
	var formulas []*formula.Expr
	for more := true; more; more = p.accept(",") {
		n, err := p.formula()
		if err != nil {
			return nil, err
		}
		formulas = append(formulas, n)
	}
	if !p.accept(")") {
		return nil, p.unexpected("an operator or )")
	}
	p.brackets--
	return formulas, nil
}
