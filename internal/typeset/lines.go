package typeset

import "strings"

// Lines breaks a formula into lines of at most the given width. It breaks before
// an operator where it can, then after a comma, then between factors, and never
// inside braces.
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

// breaksAt says, from the best kind of break to the worst, whether a line may
// start with the rest of a formula, which starts with a space.
var breaksAt = []func(before byte, rest string) bool{
	func(_ byte, rest string) bool { return startsWithOperator(rest[1:]) },
	func(before byte, _ string) bool { return before == ',' },
	func(before byte, _ string) bool { return !strings.ContainsRune("+-s", rune(before)) }, // not after an operator
}

func startsWithOperator(formula string) bool {
	for _, operator := range []string{"+ ", "- ", `\oplus `, `\sqcup `} {
		if strings.HasPrefix(formula, operator) {
			return true
		}
	}
	return false
}

func (b *lineBreaker) add(formula string, kind int) {
	w := Width(formula)
	if w > b.width && kind < len(breaksAt) {
		depth, start := 0, 0
		for i := range len(formula) {
			switch c := formula[i]; {
			case c == '{':
				depth++
			case c == '}':
				depth--
			case c == ' ' && depth == 0 && i > start && breaksAt[kind](formula[i-1], formula[i:]):
				b.add(formula[start:i], kind+1)
				start = i
			}
		}
		b.add(formula[start:], kind+1)
		return
	}
	if b.used+w > b.width && b.used > 0 {
		b.lines, b.used = append(b.lines, b.line.String()), 0
		b.line.Reset()
		formula = strings.TrimPrefix(formula, " ")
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
