package pasted

import (
	"slices"
	"strings"
	"unicode"
)

// The commands of LaTeX that only space, size or number a formula: those with no
// argument, and those with one that is not printed as a part of it.
var (
	bareCommands = strings.Fields(`left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr
		quad qquad enspace thinspace medspace thickspace negthinspace hfill strut mathstrut
		displaystyle textstyle scriptstyle it rm nonumber notag allowbreak allowdisplaybreaks begingroup endgroup`)
	commandsWithArgument = strings.Fields(`phantom hphantom vphantom hspace vspace mspace noalign label tag color textcolor`)
	displays             = strings.Fields(`equation displaymath math align aligned alignat alignedat flalign split
		multline gather gathered eqnarray subequations dmath`)
)

// Decoration returns the length of the piece of LaTeX at the start of text that
// cannot change the value of a formula, or 0 if there is none.
func Decoration(text []rune) int {
	switch {
	case len(text) > 0 && (text[0] == '$' || text[0] == '~'):
		return 1
	case len(text) < 2:
		return 0
	case text[0] == '{' && text[1] == '}':
		return 2
	case text[0] != '\\':
		return 0
	case text[1] == '\\' && hasAt(text, 2, '*') && endsRow(text[3:]): // a star that forbids a page break
		return 3 + rowSpacing(text[3:])
	case text[1] == '\\':
		return 2 + rowSpacing(text[2:])
	case unicode.IsSpace(text[1]) || strings.ContainsRune(",;:!>[]()", text[1]):
		return 2
	}
	name, end := Command(text)
	switch {
	case (name == "left" || name == "right") && hasAt(text, end, '.') && !(end+1 < len(text) && unicode.IsDigit(text[end+1])):
		return end + 1
	case slices.Contains(bareCommands, name):
		return end
	case slices.Contains(commandsWithArgument, name):
		if hasAt(text, end, '*') {
			end++
		}
		if _, after := Argument(text, end); after > end {
			return after
		}
		if hasAt(text, end, '-') && strings.HasSuffix(name, "phantom") {
			return end + 1
		}
	case name == "begin" || name == "end":
		display, after := Argument(text, end)
		if display = strings.TrimSuffix(display, "*"); !slices.Contains(displays, display) {
			return 0
		}
		if name == "begin" && strings.HasSuffix(display, "at") { // the number of columns follows
			_, after = Argument(text, after)
		}
		return after
	}
	return 0
}

// Command returns the name of the command at the start of text, and its end.
func Command(text []rune) (name string, end int) {
	if !hasAt(text, 0, '\\') {
		return "", 0
	}
	end = 1
	for end < len(text) && text[end] < unicode.MaxASCII && unicode.IsLetter(text[end]) {
		end++
	}
	return string(text[1:end]), end
}

// Argument returns what stands in the braces that open at start, and the index
// after them. If there are none, that index is start.
func Argument(text []rune, start int) (argument string, end int) {
	const longest = 2000
	open := start
	for hasAt(text, open, ' ') {
		open++
	}
	if !hasAt(text, open, '{') {
		return "", start
	}
	depth := 0
	for i := open; i < min(len(text), open+longest); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			return string(text[open+1 : i]), i + 1
		}
	}
	return "", start
}

// endsRow reports whether what follows a star shows that it is no product.
func endsRow(text []rune) bool {
	for hasAt(text, 0, ' ') {
		text = text[1:]
	}
	return len(text) == 0 || isLineEnd(text[0]) || text[0] == '&' || rowSpacing(text) > 0
}

// rowSpacing returns the length of a distance such as [2pt] at the start of text, or 0.
func rowSpacing(text []rune) int {
	const longest = 24
	end := slices.Index(text[:min(len(text), longest)], ']')
	if end < 0 || text[0] != '[' {
		return 0
	}
	unit := strings.TrimSpace(strings.TrimLeft(string(text[1:end]), "-+0123456789. "))
	if !slices.Contains([]string{"pt", "ex", "em", "mm", "cm", "in", "bp", `\jot`, `\baselineskip`, `\smallskipamount`, `\medskipamount`}, unit) {
		return 0
	}
	return end + 1
}

func hasAt(text []rune, i int, r rune) bool { return i < len(text) && text[i] == r }
