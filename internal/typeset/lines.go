package typeset

import (
	"slices"
	"strings"
)

// Lines breaks a formula into lines of at most the given width. It breaks before
// an operator where it can, outside brackets first, then after a comma, then between
// factors, and never inside braces.
func Lines(formula string, width float64) []string {
	breaker := lineBreaker{width: width}
	breaker.add(formula, 0)
	return append(breaker.lines, breaker.line.String())
}

type lineBreaker struct {
	width, used float64
	lines       []string
	line        strings.Builder
}

// breaksAt says, from the best kind of break to the worst, whether a line may end
// at a space, given the text on both sides and the depth in brackets.
var breaksAt = []func(before, after string, depth int) bool{
	func(_, after string, depth int) bool { return depth == 0 && startsWithOperator(after) },
	func(before, after string, depth int) bool {
		return depth == 0 && strings.HasPrefix(before, "(") && after[0] == '('
	},
	func(_, after string, _ int) bool { return startsWithOperator(after) },
	func(before, _ string, _ int) bool { return strings.HasSuffix(before, ",") },
	func(before, _ string, _ int) bool { return !slices.Contains(operators, before+" ") },
}

var operators = []string{"+ ", "- ", `\oplus `, `\sqcup `}

func startsWithOperator(formula string) bool {
	return slices.ContainsFunc(operators, func(operator string) bool { return strings.HasPrefix(formula, operator) })
}

func (b *lineBreaker) add(formula string, kind int) {
	w := Width(formula)
	if w > b.width && kind < len(breaksAt) {
		braces, depth, start := 0, 0, 0
		for i := range len(formula) - 1 {
			switch c := formula[i]; {
			case c == '{':
				braces++
			case c == '}':
				braces--
			case c == '(':
				depth++
			case c == ')':
				depth--
			case c == ' ' && braces == 0 && i > start && breaksAt[kind](strings.TrimSpace(formula[start:i]), formula[i+1:], depth):
				b.add(formula[start:i], kind+1)
				start = i
			}
		}
		b.add(formula[start:], kind+1)
		return
	}
	if b.used+w > b.width && b.used > 0 {
		isFactor := !startsWithOperator(strings.TrimPrefix(formula, " ")) && !strings.HasSuffix(b.line.String(), ",")
		b.lines, b.used = append(b.lines, b.line.String()), 0
		b.line.Reset()
		if formula = strings.TrimPrefix(formula, " "); isFactor {
			formula, w = `\cdot `+formula, w+Width(`\cdot`)
		}
	}
	if w > b.width {
		b.addLongNumber(formula)
		return
	}
	b.line.WriteString(formula)
	b.used += w
}

// addLongNumber runs the digits of a number that no line can hold over several.
// A fraction is written with a slash, and each cut is marked with \backslash.
func (b *lineBreaker) addLongNumber(formula string) {
	if before, fraction, found := strings.Cut(formula, `\frac{`); found {
		top, rest, _ := strings.Cut(fraction, "}{")
		bottom, after, _ := strings.Cut(rest, "}")
		formula = before + "(" + top + "/" + bottom + ")" + after
	}
	const digitWidth, reserve = 5, 45 // for a sign, brackets and the mark
	perLine := max(1, int(b.width-reserve)/digitWidth)
	isDigit := func(c byte) bool { return '0' <= c && c <= '9' }
	for Width(formula) > b.width {
		cut := perLine
		for cut < len(formula) && !(isDigit(formula[cut-1]) && isDigit(formula[cut]) && !strings.Contains(formula[:cut], "{")) {
			cut++
		}
		if cut >= len(formula) {
			break
		}
		b.lines, formula = append(b.lines, formula[:cut]+`\backslash`), formula[cut:]
	}
	b.line.WriteString(formula)
	b.used = Width(formula)
}
