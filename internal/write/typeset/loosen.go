package typeset

import "strings"

// commandLength returns the length of the command at the start of latex, with its backslash.
func commandLength(latex string) int {
	length := 1
	for length < len(latex) && isLetter(latex[length]) {
		length++
	}
	return min(max(length, 2), len(latex))
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// unitLength returns the length of what no line may break at the start of latex:
// a character, a command, or all from {, \left or \begin to its end.
func unitLength(latex string) int {
	length, depth := 0, 0
	for length < len(latex) && (length == 0 || depth > 0) {
		token := latex[length : length+1]
		if token == `\` {
			token = latex[length : length+commandLength(latex[length:])]
		}
		length += len(token)
		switch token {
		case "{", `\left`, `\begin`:
			depth++
		case "}", `\end`:
			depth--
		case `\right`:
			depth--
			length += unitLength(latex[length:]) // its bracket
		}
	}
	return length
}

// cutGroup splits "{a}b" into a and b.
func cutGroup(latex string) (inside, rest string) {
	length := unitLength(latex)
	if !strings.HasPrefix(latex, "{") {
		return latex[:length], latex[length:]
	}
	return strings.TrimSuffix(latex[1:length], "}"), latex[length:]
}

// loosen rewrites each part of a formula that is too wide and cannot be broken,
// so that it can.
func loosen(formula string, width float64) string {
	var b strings.Builder
	for formula != "" {
		loose, rest := loosenFirst(formula, width)
		b.WriteString(loose)
		formula = rest
	}
	return b.String()
}

func loosenFirst(formula string, width float64) (loose, rest string) {
	length := unitLength(formula)
	unit, rest := formula[:length], formula[length:]
	tooWide := func() bool { return Width(formula[:len(formula)-len(rest)]) > width }
	var inside, below string
	switch {
	case unit == `\frac`:
		inside, rest = cutGroup(rest)
		if below, rest = cutGroup(rest); tooWide() {
			return looseFraction(inside, below, width), rest
		}
	case unit == `\sqrt` && strings.HasPrefix(rest, "{"):
		if inside, rest = cutGroup(rest); tooWide() {
			return bracket(loosen(inside, width)) + "^{1/2}", rest
		}
	case unit == `\sqrt` && strings.HasPrefix(rest, "[3]{"):
		if inside, rest = cutGroup(rest[len("[3]"):]); tooWide() {
			return `\operatorname{cbrt}` + bracket(loosen(inside, width)), rest
		}
	case unit == "e" && strings.HasPrefix(rest, "^{"):
		if inside, rest = cutGroup(rest[1:]); tooWide() {
			return `\exp` + bracket(loosen(inside, width)), rest
		}
	case unit == "^":
		if inside, rest = cutGroup(rest); tooWide() {
			return `{}^{\wedge}` + bracket(loosen(inside, width)), rest
		}
	case strings.HasPrefix(unit, `\left`) && strings.Contains(unit, `\right`) && tooWide():
		end := strings.LastIndex(unit, `\right`)
		size := bracketSize(unit)
		return size + "l" + loosen(unit[len(`\left`):end], width) + size + "r" + unit[end+len(`\right`):], rest
	}
	return formula[:len(formula)-len(rest)], rest
}

func bracketSize(inside string) string {
	if hasFraction(inside) {
		return `\bigg`
	}
	return `\big`
}

func bracket(inside string) string {
	size := bracketSize(inside)
	return size + "l(" + inside + size + "r)"
}

// isSum reports whether a formula has a plus or a minus outside all brackets.
func isSum(latex string) bool {
	for depth := 0; latex != ""; latex = latex[unitLength(latex):] {
		switch latex[0] {
		case '(':
			depth++
		case ')':
			depth--
		case '+', '-':
			if depth == 0 {
				return true
			}
		}
	}
	return false
}

// looseFraction writes top/bottom as a product, so that factors may follow it.
func looseFraction(top, bottom string, width float64) string {
	if isWhole(top) && isWhole(bottom) {
		return "(" + top + "/" + bottom + ")"
	}
	factor := loosen(top, width)
	if isSum(top) || strings.HasPrefix(top, "-") {
		factor = bracket(factor)
	}
	if reciprocal := `\frac{1}{` + bottom + "}"; Width(reciprocal) <= width {
		if isDigit(factor[0]) { // which would read as a mixed number
			factor = `\cdot ` + factor
		}
		return reciprocal + " " + factor
	}
	return LaTeX.Product(factor, bracket(loosen(bottom, width))+"^{-1}")
}
