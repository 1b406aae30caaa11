package poly

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nilform/nilform/internal/pasted"
)

const (
	digits       = "0123456789"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	endOfText    = rune(-1)
)

// decorations are the pieces of LaTeX that only space or size a formula.
var decorations = strings.Fields(`\left \right \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr \big \Big
	\bigg \Bigg \qquad \quad \displaystyle \nonumber \notag \allowbreak \allowdisplaybreaks \begingroup \endgroup \it \rm \\ \, \; \: \! \[ \] \( \) {} $ & ~
	\begin{align*} \end{align*} \begin{align} \end{align} \begin{aligned} \end{aligned} \begin{split} \end{split}
	\begin{equation*} \end{equation*} \begin{equation} \end{equation} \begin{multline*} \end{multline*}`)

// A scanner reads pasted text in which look-alike characters have been made plain.
type scanner struct {
	text      []rune
	positions []int // where each character stood in the original, from 1
	at        int
	inColumn  bool // of a LaTeX matrix, where \\ and & separate entries

	skippedFrom, skippedTo int // the last stretch of space and decoration
}

func newScanner(text string) scanner {
	var s scanner
	position := 0
	for _, r := range text {
		position++
		if r = pasted.Plain(r); r >= 0 {
			s.text, s.positions = append(s.text, r), append(s.positions, position)
		}
	}
	s.positions = append(s.positions, position+1)
	return s
}

func (s *scanner) errorAt(at int, format string, args ...any) *ParseError {
	return &ParseError{Position: s.positions[at], Cause: fmt.Sprintf(format, args...)}
}

// char returns the character ahead places on, without skipping anything.
func (s *scanner) char(ahead int) rune {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return endOfText
}

// peek skips space and decoration, and returns the next character.
func (s *scanner) peek() rune {
	for from := s.at; ; s.skippedFrom, s.skippedTo = from, s.at {
		switch r := s.char(0); {
		case s.inColumn && (r == '&' || r == '\\' && s.char(1) == '\\'):
			return r
		case unicode.IsSpace(r), r == '\\' && (unicode.IsSpace(s.char(1)) || s.char(1) == '{' || s.char(1) == '}'):
			s.at++
		case !strings.ContainsRune(`\{$&~`, r) || !slices.ContainsFunc(decorations, s.acceptHere):
			return r
		}
	}
}

// acceptHere consumes the ASCII word if it comes next and, as a LaTeX command,
// is not the start of a longer one.
func (s *scanner) acceptHere(word string) bool {
	for i, r := range word {
		if s.char(i) != r {
			return false
		}
	}
	if strings.HasPrefix(word, `\`) && isLetter(s.char(len(word)-1)) && isLetter(s.char(len(word))) {
		return false
	}
	s.at += len(word)
	return true
}

// accept consumes the first of the words that comes next, after any space.
func (s *scanner) accept(words ...string) bool {
	s.peek()
	return slices.ContainsFunc(words, s.acceptHere)
}

// digitsHere consumes digits of one kind and returns them in ASCII.
func (s *scanner) digitsHere(kind string) string {
	alphabet := []rune(kind)
	var text []byte
	for ; slices.Contains(alphabet, s.char(0)); s.at++ {
		text = append(text, digits[slices.Index(alphabet, s.char(0))])
	}
	return string(text)
}

// enclosedDigits consumes digits between open and closing, or nothing at all.
func (s *scanner) enclosedDigits(open, closing string) string {
	start := s.at
	if s.acceptHere(open) {
		s.peek()
		if text := s.digitsHere(digits); text != "" && s.accept(closing) {
			return text
		}
	}
	s.at = start
	return ""
}

// unexpected describes what comes next, where wanted should have.
func (s *scanner) unexpected(wanted string) *ParseError {
	switch r := s.peek(); {
	case r == endOfText:
		return s.errorAt(s.at, "the text ends where %s should follow", wanted)
	case r == ',' && s.at > 0 && isDigit(s.text[s.at-1]) && isDigit(s.char(1)):
		return s.errorAt(s.at, "a comma between digits is ambiguous; write a decimal point, as in 1.5, and no thousands separator")
	case r == '\\':
		length := 1
		for isLetter(s.char(length)) && length < 20 {
			length++
		}
		return s.errorAt(s.at, "found the command %s where %s should be", string(s.text[s.at:s.at+length]), wanted)
	default:
		return s.errorAt(s.at, "found %q where %s should be", r, wanted)
	}
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
