package formula

import (
	"math/big"
	"strings"
)

// A treeReader reads formulas into trees. It is its parser's Builder.
//
// What a word means depends on the others in the text, so a text is read twice:
// a survey learns which names occur, and then the words are resolved.
type treeReader struct {
	*parser[*Expr]
	*vocabulary
	surveying bool
	inValue   bool // of a parameter or a coordinate, and not in an equation

	resolved map[symbol][]string
	// asEuler and asName are the positions where e or E was first read in each way.
	asEuler, asName map[string]int
	digitsLeft      int // of the limit on the digits of all numbers
}

func newTreeReader(v *vocabulary) *treeReader {
	const maxAllDigits = 100 * MaxDigits
	return &treeReader{vocabulary: v, resolved: map[symbol][]string{}, asEuler: map[string]int{}, asName: map[string]int{}, digitsLeft: maxAllDigits}
}

// formula reads the whole of a text.
func (t *treeReader) formula(s scanner) (*Expr, error) {
	if t.inValue {
		s.keeps = t.isDeclared
	}
	t.parser = &parser[*Expr]{scanner: s, build: t, operand: t.callOrNames, symbolic: true}
	value, err := t.whole()
	switch {
	case err != nil:
		return nil, err
	case t.acrossLines > 0:
		return nil, t.errorAt(t.acrossLines, "this line is no equation, and no operator joins it to the line before; write x' = before it, or + or *, or # for a comment")
	}
	return value, nil
}

// formulas reads texts that share their names.
func (t *treeReader) formulas(texts []scanner) ([]*Expr, error) {
	values := make([]*Expr, len(texts))
	digitsLeft := t.digitsLeft
	for _, t.surveying = range []bool{true, false} {
		t.digitsLeft = digitsLeft
		for i, s := range texts {
			var err error
			if values[i], err = t.formula(s); err != nil {
				return nil, err
			}
		}
	}
	for _, e := range []string{"e", "E"} {
		if t.asEuler[e] > 0 && (t.asName[e] > 0 || t.role(e) >= declared) {
			return nil, Errorf(t.asEuler[e], "%s is a name of the system, so this power is ambiguous; write exp(…) for the exponential, or (%[1]s)^… for a power of %[1]s", e)
		}
	}
	return values, nil
}

func (t *treeReader) Number(position int, n *big.Int, tens int) (*Expr, error) {
	value := new(big.Rat).SetInt(n)
	if tens != 0 && n.Sign() != 0 {
		size := max(tens, -tens)
		if t.digitsLeft -= max(0, size-MaxWord); t.digitsLeft < 0 {
			return nil, Limitf(position, "the powers of ten pass the limit of %d digits in all", 100*MaxDigits)
		}
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(size)), nil)
		if tens > 0 {
			value.SetInt(power.Mul(power, n))
		} else {
			value.SetFrac(n, power)
		}
	}
	return &Expr{Op: Number, Value: value, IsDecimal: tens > 0 || !value.IsInt(), Position: position}, nil
}

func (t *treeReader) Names(word Word) ([]*Expr, error) {
	name, err := t.name(word.Stem+word.Index, word.Position)
	return []*Expr{name}, err
}

func (t *treeReader) Sum(position int, terms []*Expr) (*Expr, error) {
	return &Expr{Op: Sum, Operands: terms, Position: position}, nil
}

func (t *treeReader) Product(position int, factors []*Expr) (*Expr, error) {
	var flat []*Expr
	for _, f := range factors {
		if f.Op == Product {
			flat = append(flat, f.Operands...)
		} else {
			flat = append(flat, f)
		}
	}
	return &Expr{Op: Product, Operands: flat, Position: position}, nil
}

func (t *treeReader) Negation(position int, f *Expr) *Expr {
	return &Expr{Op: Negation, Operands: []*Expr{f}, Position: position}
}

func (t *treeReader) Quotient(position int, f, g *Expr) (*Expr, error) {
	if g.Op == Number && g.Value.Sign() == 0 {
		return nil, Errorf(position, divisionByZero)
	}
	return quotient(f, g), nil
}

func (t *treeReader) Power(_ int, base, exponent *Expr) (*Expr, error) {
	return power(base, exponent), nil
}

// IsConstant reports whether f is a rational number by its form.
func (t *treeReader) IsConstant(f *Expr) bool { return isRational(f) }

func isRational(f *Expr) bool {
	if f.Op == Name || f.Op == Pi || f.Op == Call {
		return false
	}
	for _, operand := range f.Operands {
		if !isRational(operand) {
			return false
		}
	}
	return true
}

// HasNameE is true for 2e-3 in an equation that has the name e. Nobody writes 1e-3
// or 2.5e-3 for a difference.
func (t *treeReader) HasNameE(number string) bool {
	i := strings.IndexAny(number, "eE")
	mantissa, e := number[:i], number[i:i+1]
	if t.surveying || t.inValue || mantissa == "1" || strings.Contains(mantissa, ".") {
		return false
	}
	if isDigit(rune(number[i+1])) {
		return t.role(number[i:]) != unknown
	}
	return t.role(e) != unknown
}

func integer(n int64, position int) *Expr {
	return &Expr{Op: Number, Value: big.NewRat(n, 1), Position: position}
}

func quotient(f, g *Expr) *Expr {
	return &Expr{Op: Quotient, Operands: []*Expr{f, g}, Position: f.Position}
}

func power(base, exponent *Expr) *Expr {
	return &Expr{Op: Power, Operands: []*Expr{base, exponent}, Position: base.Position}
}

func call(f Function, argument *Expr, position int) *Expr {
	return &Expr{Op: Call, Function: f, Operands: []*Expr{argument}, Position: position}
}
