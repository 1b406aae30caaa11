package formula

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nilform/nilform/internal/read/pasted"
)

// A statement is the two sides of an equals sign.
type statement struct{ left, right scanner }

// statements cuts a text at the last separator before each equals sign: a line
// break, a semicolon, a comma, & or \quad. What has no such sign goes on from the line
// before.
func (s *scanner) statements() ([]statement, error) {
	var list []statement
	start, separator, depth := s.at, -1, 0
	equals, rightStart := -1, -1
	for s.at < len(s.text) {
		at := s.at
		switch {
		case s.acceptEquals():
			switch {
			case equals < 0:
			case separator < 0 && s.text[equals] == ':' && s.text[at] != ':': // Maple's eq := x' = y
				start = rightStart
			case separator < 0:
				return nil, s.misplacedEquals(at, rightStart, depth)
			default:
				list = append(list, statement{s.part(start, equals), s.trimmed(rightStart, separator)})
				start = separator
			}
			equals, rightStart, separator = at, s.at, -1
		case s.acceptSeparator():
			// One straight before the equals sign only lays the equation out.
			if next := s.part(s.at, len(s.text)); depth <= 0 && !next.atSeparatorOrEquals() {
				separator = s.at
			}
		case s.acceptHere(`\`):
			s.at = min(s.at+1, len(s.text))
		default:
			depth += pasted.Nesting(s.char(0))
			s.at++
		}
	}
	if equals < 0 {
		return nil, nil
	}
	return append(list, statement{s.part(start, equals), s.trimmed(rightStart, len(s.text))}), nil
}

func (s *scanner) misplacedEquals(at, rightStart, depth int) error {
	if depth > 0 {
		right := s.part(rightStart, at)
		for i := rightStart; i < at; i++ {
			if pasted.Nesting(s.text[i]) > 0 && right.groupEnd(i) < 0 {
				return s.errorAt(i, "this bracket is not closed before the next equals sign; close it")
			}
		}
	}
	return s.errorAt(at, "a second equals sign stands in one equation; write one to a line, or put a semicolon between two")
}

func (s *scanner) acceptEquals() bool {
	// ModelingToolkit writes D(x) ~ y, and LaTeX has ~ for a space.
	if s.char(0) == '~' && s.char(-1) == ' ' && s.char(-2) == ')' && s.char(1) == ' ' {
		return s.acceptHere("~")
	}
	return slices.ContainsFunc([]string{"==", ":=", "=", "->", "→", "≔"}, s.acceptHere)
}

func (s *scanner) acceptSeparator() bool {
	if s.acceptHere(`\\`) {
		s.at -= 2
		return s.skipDecoration()
	}
	return slices.ContainsFunc([]string{"\n", "\r", ";", ",", "&", `\quad`, `\qquad`, `\cr`}, s.acceptHere)
}

func (s *scanner) atSeparatorOrEquals() bool {
	s.runHere(func(r rune) bool { return r == ' ' || r == '\t' })
	return s.acceptEquals() || s.acceptSeparator()
}

// trimmed returns a right side without the punctuation and decoration at its end.
func (s *scanner) trimmed(from, to int) scanner {
	rest := s.part(from, to)
	end := from
	for r := rest.peek(); r != endOfText; r = rest.peek() {
		if !rest.acceptHere(`\cr`) {
			if rest.at++; !strings.ContainsRune(",;.", r) {
				end = rest.at
			}
		}
	}
	if strings.HasPrefix(string(s.text[end:min(to, end+len(" ..."))]), " ...") || strings.HasPrefix(string(s.text[end:min(to, end+2)]), "..") {
		end = to // terms that are left out are no punctuation
	}
	return s.part(from, end)
}

func (s *scanner) blank(from, to int) { pasted.Blank(s.text[from:to]) }

func isInLine(r rune) bool { return r != '\n' && r != '\r' && r != endOfText }

// blankFrame overwrites with spaces what stands around the equations of a system:
// comments, titles, LaTeX's environments, and the brackets of a list.
func (s *scanner) blankFrame() {
	pasted.BlankPrompts(s.text)
	s.blankComments()
	s.blankTitles()
	for s.at = 0; s.at < len(s.text); {
		if start := s.at; s.acceptFrame() {
			s.blank(start, s.at)
		} else if s.at = start + 1; s.text[start] == '\\' {
			s.at++
		}
	}
	s.at = 0
	s.blankList()
	s.at = 0
}

func (s *scanner) blankComments() {
	inLaTeX := slices.Contains(s.text, '\\')
	for s.at = 0; s.at < len(s.text); {
		start := s.at
		atLineStart := !isInLine(s.char(-1))
		if atLineStart {
			s.runHere(func(r rune) bool { return r == ' ' || r == '\t' })
		}
		if s.atComment(atLineStart, inLaTeX) {
			s.runHere(isInLine)
			s.blank(start, s.at)
		}
		s.at++
	}
}

// atComment reports whether a comment starts here. Maxima's %pi is none, and neither
// is what may be a remainder or a percentage, as in x % 2 and 5%.
func (s *scanner) atComment(atLineStart, inLaTeX bool) bool {
	ahead := s.part(s.at, len(s.text))
	switch {
	case ahead.acceptHere("#"):
		return true
	case ahead.acceptHere("```"), ahead.acceptHere("//"):
		return atLineStart
	case !ahead.acceptHere("%"):
		return false
	}
	if word := ahead.runHere(isLetter); word == "pi" || word == "e" {
		return false
	}
	if isDigit(s.char(-1)) && !inLaTeX {
		return false
	}
	ahead.at = s.at + 1
	ahead.runHere(func(r rune) bool { return r == ' ' })
	return atLineStart || !isDigit(ahead.char(0))
}

func (s *scanner) blankTitles() {
	for s.at = 0; s.at < len(s.text); s.at++ {
		start := s.at
		line := strings.TrimSpace(s.runHere(isInLine))
		if line != "" && !pasted.IsTitle(line) {
			return
		}
		s.blank(start, s.at)
	}
}

// acceptFrame consumes a piece of LaTeX that arranges equations or joins them in a sentence.
func (s *scanner) acceptFrame() bool {
	start := s.at
	if s.char(0) != '\\' {
		return !isAlphanumeric(s.char(-1)) && s.acceptHere("Eq(") && s.openEquation()
	}
	command, length := pasted.Command(s.text[start:])
	argument, end := pasted.Argument(s.text, start+length)
	switch argument = strings.TrimSpace(argument); {
	case command == "label" || command == "tag": // which may hold anything
		return s.skipDecoration()
	case command == "left":
		s.at += length
		// The brace before a system has no partner.
		if s.runHere(unicode.IsSpace); (s.acceptHere(`\{`) || s.acceptHere(`\lbrace`)) && s.atEnvironment() {
			return true
		}
	case (command == "begin" || command == "end") && slices.Contains([]string{"cases", "dcases", "rcases", "array", "matrix"}, argument):
		if s.at = end; command == "begin" && argument == "array" {
			_, s.at = pasted.Argument(s.text, end)
		}
		return true
	case (command == "text" || command == "mbox") && slices.Contains([]string{"and", "with", "where", ",", ""}, argument) && end > start+length:
		s.text[start] = ';'
		s.blank(start+1, end)
	}
	s.at = start
	return false
}

// openEquation rewrites the rest of SymPy's Eq(left, right) as left = right.
func (s *scanner) openEquation() bool {
	end := s.groupEnd(s.at - 1)
	for i, depth := s.at, 0; i < end; i++ {
		if depth += pasted.Nesting(s.text[i]); depth == 0 && s.text[i] == ',' {
			s.text[i], s.text[end-1] = '=', ' '
			return true
		}
	}
	return false
}

func (s *scanner) atEnvironment() bool {
	ahead := s.part(s.at, len(s.text))
	ahead.runHere(unicode.IsSpace)
	return ahead.acceptHere(`\begin`)
}

// blankList removes the brackets of {x' == y, y' == x}, and a label before them.
func (s *scanner) blankList() {
	if _, labelled := s.symbol(); labelled {
		if s.peek(); !s.acceptEquals() && !s.acceptHere(":") {
			return
		}
	}
	if closer(s.peek()) == "" {
		return
	}
	open, end := s.at, s.groupEnd(s.at)
	if end < 0 || !strings.ContainsAny(string(s.text[open:end]), "=>→~") {
		return
	}
	s.blank(0, open+1)
	s.blank(end-1, end)
	if s.text[end-2] == '\\' {
		s.blank(end-2, end)
	}
}
