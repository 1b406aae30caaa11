package poly

import (
	"slices"
	"strings"
)

// begin refuses text that is empty or laid out in two dimensions, and skips a label.
func (p *parser) begin() error {
	if p.peek() == endOfText {
		return p.errorAt(0, "the polynomial is empty")
	}
	if at := p.raisedLine(); at >= 0 {
		return p.errorAt(at, "this looks like exponents or a fraction bar on a line of their own; paste the one-line form")
	}
	const longestLabel = 40
	rest := p.text[p.at:]
	equals := slices.Index(rest[:min(len(rest), longestLabel)], '=')
	if equals <= 0 {
		return nil
	}
	// A left side that could be a polynomial makes an equation, which is an error.
	label := strings.TrimSuffix(string(rest[:equals]), ":")
	if _, err := p.names.Parse(label); err != nil && (isLetter(rest[0]) || isGreek(rest[0]) || rest[0] == '_' || rest[0] == '\\') && !strings.ContainsAny(label, "+-*/^") {
		p.at += equals + 1
	}
	return nil
}

// raisedLine returns the start of a line that belongs to pretty-printed output, or -1.
func (s *scanner) raisedLine() int {
	var lines []string
	var starts []int
	at := 0
	for line := range strings.Lines(string(s.text)) {
		if bare := strings.TrimSpace(line); bare != "" {
			lines, starts = append(lines, bare), append(starts, at)
		}
		at += len([]rune(line))
	}
	for i := range len(lines) - 1 {
		continues := i > 0 && strings.ContainsAny(lines[i-1][len(lines[i-1])-1:], "+-*/^,([{") || strings.ContainsAny(lines[i+1][:1], ",)]}")
		if strings.Trim(lines[i], digits+" \t") == "" && !continues || i > 0 && (lines[i] == "-" || strings.Contains(lines[i], "--")) {
			return starts[i]
		}
	}
	return -1
}

// afterLineBreak reports whether only space stands between a line break and at.
func (s *scanner) afterLineBreak(at int) bool {
	if at != s.skippedTo {
		return false
	}
	skipped := string(s.text[s.skippedFrom:at])
	return strings.Contains(skipped, "\n") || strings.Contains(skipped, `\\`)
}

// atEndOfFormula reports whether a command comes next that no factor starts with.
func (s *scanner) atEndOfFormula() bool {
	s.peek()
	defer func(at int) { s.at = at }(s.at)
	return s.accept(`\end`, `\\`, `\over`)
}
