package pasted

import (
	"regexp"
	"strings"
	"sync"
)

// A LazyPattern is compiled on first use, to keep the start of a program quick.
type LazyPattern func() *regexp.Regexp

// Pattern returns the one of a regular expression.
func Pattern(expression string) LazyPattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	longWord = Pattern(`\pL{3}`)
	// Marks that are no operators: a size, a date, a hyphen, slash or apostrophe in
	// words, a dash after a word or a number, a frame of a heading, and a final stop.
	punctuation = Pattern(`\b\d+ ?\* ?\d+\b|\d{1,4}[-/]\d\d?[-/]\d{1,4}|\d{4}[-/]\d\d+|\pL{2}(?:[-/&]|--)\pL{2}|\w-\pL{3}|\pL{3}-\w|\pL['’]\pL|` +
		`(?:\pL{3}|\d|\pL{3} \w+)[.:]? (?:--?|&) (?:\pL{3}|\d{4})|^[-=*]{2,}|[-=*]{2,}$`)
	// An operator, a call, a bracket of a matrix, or a continued line.
	operator = Pattern(`[-*/^\\&'’†ᵀ²³⁻{}\[\]$\p{Sm}]|\w\(|\.\.\.$|\pL\.T\b`)
	// Words that say that what follows is not yet the value.
	operatorWord = Pattern(`(?i)\b(?:transpos\w*|adjoint|inverse|times|minus|negat\w*|divided|multipl\w*|scaled?|factor|half of|twice|x ?10+|sqrt\d*|pi|mod|modulo|finite field|column-?(?:wise|major)|by columns?|units? of)\b`)
	// What programs and spreadsheets write where they have no number.
	missingValue = Pattern(`(?i)^[-+]?(?:nan|na|n/a|<na>|inf|infinity|null|none|missing|undefined|indeterminate|true|false|#n/a|#[a-z/0]+[!?]|err:\d+)$`)
)

// IsTitle reports whether a line is words, with no operator, call or factor among them.
func IsTitle(line string) bool { return longWord().MatchString(line) && isInert(line) }

// isInert reports whether nothing in a line could change the value that follows it.
func isInert(line string) bool {
	if operatorWord().MatchString(line) {
		return false
	}
	// Marks may share a letter, so it takes two passes.
	for range 2 {
		line = punctuation().ReplaceAllStringFunc(line, func(mark string) string {
			return strings.Map(func(r rune) rune {
				if strings.ContainsRune("-/*&=’'", r) {
					return ' '
				}
				return r
			}, mark)
		})
	}
	return !operator().MatchString(line)
}
