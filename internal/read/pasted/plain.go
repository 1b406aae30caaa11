// Package pasted makes plain text of what people paste and save.
package pasted

import (
	"strings"
	"unicode"
)

// Plain maps a character of pasted text to the ASCII one that it stands for,
// or to -1 if it is invisible. Other characters stay as they are.
func Plain(r rune) rune {
	const firstMathLetter, lastMathLetter, fullWidthOffset = 0x1D400, 0x1D6A3, 0xFEE0
	const firstMathGreek, lastMathGreek = 0x1D6A8, 0x1D7C9
	switch {
	case r < unicode.MaxASCII:
		return r
	case strings.ContainsRune("−–—‐‑‒﹣─", r):
		return '-'
	case strings.ContainsRune("·⋅∙•×∗⨯\u2062", r):
		return '*'
	case strings.ContainsRune("∕⁄÷", r):
		return '/'
	case strings.ContainsRune("⎡⎢⎣", r):
		return '['
	case strings.ContainsRune("⎤⎥⎦", r):
		return ']'
	case strings.ContainsRune("⎛⎜⎝", r):
		return '('
	case strings.ContainsRune("⎞⎟⎠", r):
		return ')'
	case r == '│' || r == '∣':
		return '|'
	case r == '┼':
		return '+'
	case r == 'ˆ':
		return '^'
	case r == 'ℎ':
		return 'h'
	case r == '“' || r == '”':
		return '"'
	case strings.ContainsRune("\uFEFF\u200B\u200C\u200D\u200E\u200F\u2060", r):
		return -1
	case r == '\u0085' || r == '\u2028' || r == '\u2029':
		return '\n'
	case unicode.IsSpace(r):
		return ' '
	case '！' <= r && r <= '～':
		return r - fullWidthOffset
	case firstMathLetter <= r && r <= lastMathLetter: // alphabets of 52 letters
		return rune("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(r-firstMathLetter)%52])
	case firstMathGreek <= r && r <= lastMathGreek: // alphabets of 58 letters
		return []rune("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ")[(r-firstMathGreek)%58]
	}
	return r
}
