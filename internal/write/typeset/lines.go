package typeset

import (
	"slices"
	"strings"
)

// Lines breaks a formula into lines of at most the given width. It breaks at
// spaces: in as few brackets as it can, and between plain factors last of all.
// A fraction, a root or a power that no line can hold is written with brackets.
func Lines(formula string, width float64) []string {
	if Width(formula) <= width {
		return []string{formula}
	}
	const signAndBrackets = 22
	breaker := lineBreaker{width: width}
	breaker.add(loosen(formula, width-signAndBrackets))
	return append(breaker.lines, breaker.line.String())
}

type lineBreaker struct {
	width, used float64
	lines       []string
	line        strings.Builder
}

var operators = []string{"+ ", "- ", "= ", `\oplus `, `\sqcup `, `\ne `}

func startsWithOperator(formula string) bool {
	return slices.ContainsFunc(operators, func(operator string) bool { return strings.HasPrefix(formula, operator) })
}

func endsWithOperator(formula string) bool {
	lastWord := formula[strings.LastIndexByte(formula, ' ')+1:] + " "
	return slices.Contains(operators, lastWord) || lastWord == `\times ` || lastWord == `\cdot `
}

func startsWithBracket(formula string) bool {
	return slices.ContainsFunc([]string{"(", `\left(`, `\bigl(`, `\biggl(`}, func(open string) bool { return strings.HasPrefix(formula, open) })
}

// The costs of a break. Each bracket around it adds perBracket.
const (
	afterComma = iota
	beforeOperator
	betweenBrackets
	perBracket
	betweenFactors = 1 << 30
	never          = 2 * betweenFactors
)

func breakCost(before, after string, depth int) int {
	switch {
	case endsWithOperator(before), strings.HasSuffix(before, `\lvert`), strings.HasSuffix(before, ` \,`):
		return never
	case strings.HasSuffix(before, ","):
		return depth*perBracket + afterComma
	case startsWithOperator(after):
		return depth*perBracket + beforeOperator
	case (strings.HasSuffix(before, ")") || strings.HasSuffix(before, "]")) && startsWithBracket(after):
		return depth*perBracket + betweenBrackets
	}
	return depth*perBracket + betweenFactors
}

// cheapestBreaks returns the places of the spaces at which a break costs least.
func cheapestBreaks(formula string) (places []int) {
	least, depth := never-1, 0
	for i := 0; i < len(formula); i += unitLength(formula[i:]) {
		switch c := formula[i]; {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ' ' && i > 0:
			cost := breakCost(formula[:i], formula[i+1:], depth)
			if cost < least {
				least, places = cost, places[:0]
			}
			if cost == least {
				places = append(places, i)
			}
		}
	}
	return places
}

// add sets a part of the formula, which starts with its space unless it is the first.
func (b *lineBreaker) add(part string) {
	width := Width(part)
	if b.used+width <= b.width {
		b.write(part, width)
		return
	}
	lead := b.leadOfNewLine(part)
	if width+Width(lead) > b.width {
		if places := cheapestBreaks(part); len(places) > 0 {
			// A term of several lines starts one, rather than leave its opening behind.
			if lead == "" && b.used > b.width/3 {
				b.endLine()
			}
			start := 0
			for _, end := range append(places, len(part)) {
				b.add(part[start:end])
				start = end
			}
			return
		}
	}
	b.endLine()
	part, width = lead+strings.TrimPrefix(part, " "), width+Width(lead)
	if width > b.width {
		part = b.cut(part)
		width = Width(part)
	}
	b.write(part, width)
}

func (b *lineBreaker) write(part string, width float64) {
	if b.used == 0 {
		part = strings.TrimPrefix(part, " ")
	}
	b.line.WriteString(part)
	b.used += width
}

// endLine ends the line, unless it is empty.
func (b *lineBreaker) endLine() {
	if b.used > 0 {
		b.lines, b.used = append(b.lines, b.line.String()), 0
		b.line.Reset()
	}
}

// leadOfNewLine returns the dot that shows a product to go on, if part is a factor.
func (b *lineBreaker) leadOfNewLine(part string) string {
	part = strings.TrimPrefix(part, " ")
	hasSign := startsWithOperator(part) || strings.HasPrefix(part, `\times `) || strings.HasPrefix(part, `\cdot `)
	if hasSign || b.used == 0 || strings.HasSuffix(b.line.String(), ",") {
		return ""
	}
	return `\cdot `
}

// cut runs a part without spaces over several lines, and returns the last of them.
// It cuts a run of large brackets, or a number, whose cut it marks with \backslash.
func (b *lineBreaker) cut(part string) string {
	const mark = `\backslash`
	inNumber := func(i int) bool { return isDigit(part[i-1]) && isDigit(part[i]) }
	start, used := 0, Width(mark)
	for i := 0; i < len(part); {
		end := i + unitLength(part[i:])
		for end < len(part) && !inNumber(end) && !strings.HasPrefix(part[end:], `\big`) {
			end += unitLength(part[end:])
		}
		width := Width(part[i:end])
		if used+width > b.width && i > start {
			line := part[start:i]
			if inNumber(i) {
				line += mark
			}
			b.lines = append(b.lines, line)
			start, used = i, Width(mark)
		}
		used += width
		i = end
	}
	return part[start:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
