package formula

import "github.com/nilform/nilform/internal/read/pasted"

// byComponent writes each statement such as (x', y') = (f, g) as one for each component.
func byComponent(statements []statement) (list []statement, _ error) {
	for _, whole := range statements {
		lefts, separator := whole.left.vector()
		if len(lefts) < 2 {
			list = append(list, whole)
			continue
		}
		rights := whole.right.vectorWith(separator)
		if len(rights) != len(lefts) {
			whole.right.peek()
			return nil, whole.right.errorAt(whole.right.at, "the left side has %d components, so this must be one vector of %[1]d, written in the same way; or write an equation for each", len(lefts))
		}
		for i, left := range lefts {
			list = append(list, statement{left, rights[i]})
		}
	}
	return list, nil
}

// vector returns the components of a text that is one vector, and what separates them.
func (s scanner) vector() (components []scanner, separator string) {
	for _, separator := range []string{",", ";", `\\`} {
		if components := s.vectorWith(separator); len(components) > 1 {
			return components, separator
		}
	}
	return nil, ""
}

// vectorWith cuts a text in brackets at a separator. It returns nil for any other text.
func (s scanner) vectorWith(separator string) (components []scanner) {
	closing := s.openVector()
	if closing == "" {
		return nil
	}
	s.inColumn = separator == `\\`
	start, depth := s.at, 0
	for s.peek() != endOfText && s.peek() != '&' {
		switch end := s.at; {
		case depth == 0 && s.acceptHere(closing):
			if last := s.part(start, end); last.peek() != endOfText || separator != `\\` {
				components = append(components, s.part(start, end))
			}
			s.inColumn = false
			if !s.sees("'") { // which would be a derivative
				s.skipTranspose()
			}
			if s.peek() != endOfText {
				return nil
			}
			return components
		case depth == 0 && s.sees(separator):
			s.acceptSeparator()
			components, start = append(components, s.part(start, end)), s.at
		default:
			depth += pasted.Nesting(s.char(0))
			s.at++
		}
	}
	return nil
}

// openVector consumes the opening of a vector, and returns what closes it, or "".
func (s *scanner) openVector() string {
	for _, name := range []string{"pmatrix", "bmatrix"} {
		if s.accept(`\begin{` + name + "}") {
			return `\end{` + name + "}"
		}
	}
	closing := closer(s.peek())
	s.at++
	return closing
}
