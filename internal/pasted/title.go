package pasted

import (
	"regexp"
	"sync"
)

// The patterns are compiled on first use, to keep the start of a program quick.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	prose = pattern(`^[\pL\pN\x{FFFD}][\pL\pM\pN\x{FFFD}\s_.,:;"]*$`)
	word  = pattern(`\pL{3}`)
	// wordMarks are the hyphens and apostrophes inside words, and brackets around words or a year.
	wordMarks = pattern(`(\pL{2})(?:-+(\pL{2})|['’](s\b))|\s\((\pL{3}[\pL\pN\s.,]*|\d{4})\)`)
)

// IsTitle reports whether a line is only words, with no operator among them.
func IsTitle(line string) bool {
	line = wordMarks().ReplaceAllString(line, "$1 $2$3$4")
	return prose().MatchString(line) && word().MatchString(line)
}
