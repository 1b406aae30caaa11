package grammar

// What a paper sets beside an equation reads as one more factor, so it is refused.

import (
	"strings"
	"unicode/utf8"

	"github.com/nilform/nilform/internal/read/pasted"
)

// MayBeLabel is the cause for refusing such a number.
const MayBeLabel = "this may be a factor or the number of the equation; remove it, or join it with *"

// tail returns the end of the text without final space, and the index where that starts.
func (s *Scanner) tail() (text string, from int) {
	const longest = 200
	from = max(s.At, len(s.Text)-longest)
	return strings.TrimRight(string(s.Text[from:]), " \t\r\n"), from
}

// EquationNumber returns the index of a mark such as (2.1a) or [2] at the end of the text,
// after a gap of at least so many spaces and no operator. If there is none it is -1.
func (s *Scanner) EquationNumber(gap int) int {
	text, from := s.tail()
	open := strings.LastIndexAny(text, "([")
	if open < 0 || !IsEquationNumber(text[open:]) {
		return -1
	}
	before := strings.TrimRight(text[:open], " \t\r\n")
	isApart := open-len(before) >= gap || strings.ContainsAny(text[len(before):open], "\t\r\n")
	if !isApart || before == "" || strings.ContainsAny(before[len(before)-1:], "+-*/^=") {
		return -1
	}
	return from + utf8.RuneCountInString(text[:open])
}

// IsEquationNumber takes a text that is not empty.
func IsEquationNumber(text string) bool {
	inside, closes := strings.CutSuffix(text[1:], pasted.Closer(rune(text[0])))
	number := strings.TrimRight(inside, "abcd")
	return strings.ContainsAny(text[:1], "([") && closes && number != "" && strings.Trim(number, Digits+".") == ""
}

// finalRemark matches words in brackets or in LaTeX's text, after a wide gap and no operator.
var finalRemark = pasted.Pattern(`[\pL\pN)\]}](?:\s\s|\t|\s*&|\s*\\q?quad)[\s&]*(\([\w. ]+\)|\\(?:text|textrm|mbox)\{[\w ]+\})$`)

// Remark returns the index of one such as (prey) or (A1) at the end of the text, or -1.
func (s *Scanner) Remark() int {
	text, from := s.tail()
	match := finalRemark().FindStringSubmatchIndex(text)
	if match == nil {
		return -1
	}
	return from + utf8.RuneCountInString(text[:match[2]])
}
