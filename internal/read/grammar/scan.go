package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

const (
	Digits       = "0123456789"
	Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	Subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	EndOfText    = rune(-1)
)

// A Scanner reads pasted text in which look-alike characters have been made plain.
type Scanner struct {
	Text      []rune
	Positions []int // where each character stood in the original, from 1, and then the end
	At        int
	InColumn  bool // of a LaTeX matrix, where \\ and & separate entries
	isMagma   bool // each $ starts a variable such as $.1, and none is LaTeX's

	skippedFrom, skippedTo int // the last stretch of space and decoration
}

func NewScanner(text string) Scanner {
	length := utf8.RuneCountInString(text)
	s := Scanner{Text: make([]rune, 0, length), Positions: make([]int, 0, length+1)}
	s.isMagma = strings.Count(text, "$") == strings.Count(text, "$.") && !strings.HasSuffix(strings.TrimSpace(text), "$.")
	position := 0
	for _, r := range text {
		position++
		if r = pasted.Plain(r); r >= 0 {
			s.Text, s.Positions = append(s.Text, r), append(s.Positions, position)
		}
	}
	s.Positions = append(s.Positions, position+1)
	return s
}

// Part returns a scanner of the characters from one index up to another.
func (s *Scanner) Part(from, to int) Scanner {
	return Scanner{Text: s.Text[:to], Positions: s.Positions, At: from, isMagma: s.isMagma}
}

func (s *Scanner) ErrorAt(at int, format string, args ...any) error {
	return formula.Errorf(s.Positions[at], format, args...)
}

// Char returns the character ahead places on, without skipping anything.
func (s *Scanner) Char(ahead int) rune {
	if i := s.At + ahead; 0 <= i && i < len(s.Text) {
		return s.Text[i]
	}
	return EndOfText
}

// Peek skips space and decoration, and returns the next character.
func (s *Scanner) Peek() rune {
	for from := s.At; ; s.skippedFrom, s.skippedTo = from, s.At {
		switch r := s.Char(0); {
		case s.InColumn && (r == '&' || r == '\\' && s.Char(1) == '\\'):
			return r
		case unicode.IsSpace(r), r == '&', r == '\\' && (s.Char(1) == '{' || s.Char(1) == '}'):
			s.At++
		case r == '$' && s.isMagma && IsDigit(s.Char(2)):
			return r
		case r != '\\' && r != '{' && r != '$' && r != '~' && r != '.':
			return r
		case s.AcceptHere("...\n"), s.AcceptHere("...\r"): // MATLAB continues a line
		case !s.SkipDecoration():
			return r
		}
	}
}

func (s *Scanner) SkipDecoration() bool {
	if _, length := namedCharacter(s.Text[s.At:]); length > 0 {
		return false
	}
	length := pasted.Decoration(s.Text[s.At:])
	s.At += length
	return length > 0
}

// AcceptHere consumes the word if it comes next and, as a LaTeX command, is not
// the start of a longer one.
func (s *Scanner) AcceptHere(word string) bool {
	length := 0
	for _, r := range word {
		if s.Char(length) != r {
			return false
		}
		length++
	}
	if strings.HasPrefix(word, `\`) && IsLetter(s.Char(length-1)) && IsLetter(s.Char(length)) {
		return false
	}
	s.At += length
	return true
}

// Accept consumes the first of the words that comes next, after any space.
func (s *Scanner) Accept(words ...string) bool {
	s.Peek()
	return slices.ContainsFunc(words, s.AcceptHere)
}

// AcceptAll consumes the words one after another, or nothing at all.
func (s *Scanner) AcceptAll(words ...string) bool {
	start := s.At
	for _, word := range words {
		if !s.Accept(word) {
			s.At = start
			return false
		}
	}
	return true
}

// Sees reports whether one of the words comes next, after any space.
func (s *Scanner) Sees(words ...string) bool {
	s.Peek()
	start := s.At
	found := s.Accept(words...)
	s.At = start
	return found
}

// atDigitAfter reports whether the word comes next, and then a digit.
func (s *Scanner) atDigitAfter(word string) bool {
	ahead := *s
	return ahead.Accept(word) && IsDigit(ahead.Peek())
}

// Expect consumes the word, which must come next.
func (s *Scanner) Expect(word string) error {
	if !s.Accept(word) {
		return s.Unexpected("'" + word + "'")
	}
	return nil
}

// RunHere consumes the characters of a class.
func (s *Scanner) RunHere(class func(rune) bool) string {
	start := s.At
	for class(s.Char(0)) {
		s.At++
	}
	return string(s.Text[start:s.At])
}

// SmallDigitsHere consumes superscripts or subscripts and returns them in ASCII.
func (s *Scanner) SmallDigitsHere(kind string) string {
	var text []byte
	for ; strings.ContainsRune(kind, s.Char(0)); s.At++ {
		text = append(text, Digits[slices.Index([]rune(kind), s.Char(0))])
	}
	return string(text)
}

// enclosedDigits consumes digits between open and closing, or nothing at all.
func (s *Scanner) enclosedDigits(open, closing string) string {
	start := s.At
	if s.AcceptHere(open) {
		s.Peek()
		if text := s.RunHere(IsDigit); text != "" && s.Accept(closing) {
			return text
		}
	}
	s.At = start
	return ""
}

// GroupEnd returns the index after the bracket that closes the one at open, or -1.
func (s *Scanner) GroupEnd(open int) int {
	depth := 0
	for i := open; i < len(s.Text) && depth <= maxNesting; i++ {
		if depth += pasted.Nesting(s.Text[i]); depth == 0 {
			return i + 1
		}
	}
	return -1
}

// afterLineBreak reports whether only space stands between a line break and at.
func (s *Scanner) afterLineBreak(at int) bool {
	if at != s.skippedTo {
		return false
	}
	skipped := string(s.Text[s.skippedFrom:at])
	return strings.ContainsAny(skipped, "\n\r") || strings.Contains(skipped, `\\`)
}

// afterThinSpace reports whether LaTeX's space between factors, and no end of a row, was
// skipped before at.
func (s *Scanner) afterThinSpace(at int) bool {
	return at == s.skippedTo && strings.TrimSpace(string(s.Text[s.skippedFrom:at])) == `\,`
}

const TermsLeftOut = "terms are left out here; write them, or remove the mark"

// Unexpected describes what comes next, where wanted should have.
func (s *Scanner) Unexpected(wanted string) error {
	switch r := s.Peek(); {
	case r == EndOfText:
		return s.ErrorAt(s.At, "the text ends where %s should follow", wanted)
	case s.Sees("...", "…", "⋯", `\dots`, `\ldots`, `\cdots`):
		return s.ErrorAt(s.At, TermsLeftOut)
	case s.atCommaInNumber():
		return s.ErrorAt(s.At, "a comma between digits is ambiguous; write a decimal point, as in 1.5, and no thousands separator")
	case r == utf8.RuneError:
		return s.ErrorAt(s.At, "a character is in an unknown encoding; save the text as UTF-8")
	case r == '\\':
		length := 1
		for IsLetter(s.Char(length)) && length < 20 {
			length++
		}
		return s.ErrorAt(s.At, "found the command %s where %s should be", string(s.Text[s.At:s.At+length]), wanted)
	default:
		return s.ErrorAt(s.At, "found %q where %s should be", r, wanted)
	}
}

func (s *Scanner) atCommaInNumber() bool {
	return s.Peek() == ',' && IsDigit(s.Char(-1)) && IsDigit(s.Char(1))
}

func IsDigit(r rune) bool        { return '0' <= r && r <= '9' }
func IsLetter(r rune) bool       { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func IsAlphanumeric(r rune) bool { return IsLetter(r) || IsDigit(r) }
