package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nilform/nilform/internal/read/pasted"
)

const (
	digits       = "0123456789"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	endOfText    = rune(-1)
)

// A scanner reads pasted text in which look-alike characters have been made plain.
type scanner struct {
	text      []rune
	positions []int // where each character stood in the original, from 1, and then the end
	at        int
	inColumn  bool // of a LaTeX matrix, where \\ and & separate entries
	isMagma   bool // each $ starts a variable such as $.1, and none is LaTeX's
	// keeps reports whether a word with underscores is a name as it stands. It may be nil.
	keeps func(word string) bool

	skippedFrom, skippedTo int // the last stretch of space and decoration
}

func newScanner(text string) scanner {
	length := utf8.RuneCountInString(text)
	s := scanner{text: make([]rune, 0, length), positions: make([]int, 0, length+1)}
	s.isMagma = strings.Count(text, "$") == strings.Count(text, "$.") && !strings.HasSuffix(strings.TrimSpace(text), "$.")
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

// part returns a scanner of the characters from one index up to another.
func (s *scanner) part(from, to int) scanner {
	return scanner{text: s.text[:to], positions: s.positions, at: from, isMagma: s.isMagma, keeps: s.keeps}
}

func (s *scanner) errorAt(at int, format string, args ...any) error {
	return Errorf(s.positions[at], format, args...)
}

// char returns the character ahead places on, without skipping anything.
func (s *scanner) char(ahead int) rune {
	if i := s.at + ahead; 0 <= i && i < len(s.text) {
		return s.text[i]
	}
	return endOfText
}

// peek skips space and decoration, and returns the next character.
func (s *scanner) peek() rune {
	for from := s.at; ; s.skippedFrom, s.skippedTo = from, s.at {
		switch r := s.char(0); {
		case s.inColumn && (r == '&' || r == '\\' && s.char(1) == '\\'):
			return r
		case unicode.IsSpace(r), r == '&', r == '\\' && (s.char(1) == '{' || s.char(1) == '}'):
			s.at++
		case r == '$' && s.isMagma && isDigit(s.char(2)):
			return r
		case r != '\\' && r != '{' && r != '$' && r != '~' && r != '.':
			return r
		case s.acceptHere("...\n"), s.acceptHere("...\r"): // MATLAB continues a line
		case !s.skipDecoration():
			return r
		}
	}
}

func (s *scanner) skipDecoration() bool {
	if _, length := namedCharacter(s.text[s.at:]); length > 0 {
		return false
	}
	length := pasted.Decoration(s.text[s.at:])
	s.at += length
	return length > 0
}

// acceptHere consumes the word if it comes next and, as a LaTeX command, is not
// the start of a longer one.
func (s *scanner) acceptHere(word string) bool {
	length := 0
	for _, r := range word {
		if s.char(length) != r {
			return false
		}
		length++
	}
	if strings.HasPrefix(word, `\`) && isLetter(s.char(length-1)) && isLetter(s.char(length)) {
		return false
	}
	s.at += length
	return true
}

// accept consumes the first of the words that comes next, after any space.
func (s *scanner) accept(words ...string) bool {
	s.peek()
	return slices.ContainsFunc(words, s.acceptHere)
}

// acceptAll consumes the words one after another, or nothing at all.
func (s *scanner) acceptAll(words ...string) bool {
	start := s.at
	for _, word := range words {
		if !s.accept(word) {
			s.at = start
			return false
		}
	}
	return true
}

// sees reports whether one of the words comes next, after any space.
func (s *scanner) sees(words ...string) bool {
	s.peek()
	start := s.at
	found := s.accept(words...)
	s.at = start
	return found
}

// atDigitAfter reports whether the word comes next, and then a digit.
func (s *scanner) atDigitAfter(word string) bool {
	ahead := *s
	return ahead.accept(word) && isDigit(ahead.peek())
}

// expect consumes the word, which must come next.
func (s *scanner) expect(word string) error {
	if !s.accept(word) {
		return s.unexpected("'" + word + "'")
	}
	return nil
}

// runHere consumes the characters of a class.
func (s *scanner) runHere(class func(rune) bool) string {
	start := s.at
	for class(s.char(0)) {
		s.at++
	}
	return string(s.text[start:s.at])
}

// smallDigitsHere consumes superscripts or subscripts and returns them in ASCII.
func (s *scanner) smallDigitsHere(kind string) string {
	var text []byte
	for ; strings.ContainsRune(kind, s.char(0)); s.at++ {
		text = append(text, digits[slices.Index([]rune(kind), s.char(0))])
	}
	return string(text)
}

// enclosedDigits consumes digits between open and closing, or nothing at all.
func (s *scanner) enclosedDigits(open, closing string) string {
	start := s.at
	if s.acceptHere(open) {
		s.peek()
		if text := s.runHere(isDigit); text != "" && s.accept(closing) {
			return text
		}
	}
	s.at = start
	return ""
}

// groupEnd returns the index after the bracket that closes the one at open, or -1.
func (s *scanner) groupEnd(open int) int {
	depth := 0
	for i := open; i < len(s.text) && depth <= maxNesting; i++ {
		if depth += pasted.Nesting(s.text[i]); depth == 0 {
			return i + 1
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
	return strings.ContainsAny(skipped, "\n\r") || strings.Contains(skipped, `\\`)
}

// afterThinSpace reports whether LaTeX's space between factors, and no end of a row, was
// skipped before at.
func (s *scanner) afterThinSpace(at int) bool {
	return at == s.skippedTo && strings.TrimSpace(string(s.text[s.skippedFrom:at])) == `\,`
}

const termsLeftOut = "terms are left out here; write them, or remove the mark"

// unexpected describes what comes next, where wanted should have.
func (s *scanner) unexpected(wanted string) error {
	switch r := s.peek(); {
	case r == endOfText:
		return s.errorAt(s.at, "the text ends where %s should follow", wanted)
	case s.sees("...", "…", "⋯", `\dots`, `\ldots`, `\cdots`):
		return s.errorAt(s.at, termsLeftOut)
	case s.atCommaInNumber():
		return s.errorAt(s.at, "a comma between digits is ambiguous; write a decimal point, as in 1.5, and no thousands separator")
	case r == utf8.RuneError:
		return s.errorAt(s.at, "a character is in an unknown encoding; save the text as UTF-8")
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

func (s *scanner) atCommaInNumber() bool {
	return s.peek() == ',' && isDigit(s.char(-1)) && isDigit(s.char(1))
}

// closer returns the bracket that closes r, or "".
func closer(r rune) string {
	switch r {
	case '(':
		return ")"
	case '[':
		return "]"
	case '{':
		return "}"
	}
	return ""
}

func isDigit(r rune) bool        { return '0' <= r && r <= '9' }
func isLetter(r rune) bool       { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isAlphanumeric(r rune) bool { return isLetter(r) || isDigit(r) }
