package pasted

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Piece is one input or one output of a session, from one index of its text to another.
type Piece struct {
	From, To int
	// Baseline is the index of the label of an output that may be drawn in two
	// dimensions, or -1.
	Baseline int
	// IsOutput says that it comes after a prompt or a label, and so has kept the indent
	// of its first line.
	IsOutput bool
	// Size is the line on which Macaulay2 gives the rows and columns of a matrix, or "".
	Size string
	// IsRequest says that it is an input that may only ask for a value, as a bare name does.
	IsRequest bool
}

// MaxPieces is the most pieces of a session that a reader looks at.
const MaxPieces = 16

// SeveralInputs is the cause for refusing a session with more.
const SeveralInputs = "this is a long session; paste only the input or the output that is meant"

var (
	// The prompts of Python, IPython and Mathematica, Sage, Julia, Octave, PARI,
	// Maxima, Macaulay2, and then those of MATLAB, R, Maple, Magma and Singular.
	prompt       = Pattern(`^[ \t]*(?:>>>|In ?\[\d+\]:=?|sage:|julia>|octave(?::\d+)?>|(?:\(\d\d:\d\d\) )?gp ?>|\?(?: |$)|\(%i\d+\)|i+\d+ :(?: |$)|>>?(?: |$))`)
	continuation = Pattern(`^[ \t]*(?:\.{3,4}:|\.\.\.|>)(?: |$)`)
	outputLabel  = Pattern(`^[ \t]*(?:Out ?\[\d+\](?://\w+Form)? ?[:=]|%\d+ =|(?:\w+ = )?\(sym\))`)
	drawnLabel   = Pattern(`^[ \t]*(?:\(%[ot]\d+\)(?:/R/)?|o+\d+ =)`)
	typeLine     = Pattern(`^o+\d+ : [\w <\[\],.-]*$`)
	// A request only asks for a value, or prepares the session.
	request = Pattern(`^(?:[\pL%][\w.]*(?: *// *\w+Form)?|(?:p?print|println|printf?|disp|display|show|lprint|grind|toString|\w+Form)[ (\[][\pL%]\w*[)\]]?|(?:import|from|using|format) [\w ,.*]+|)[;:$]?$`)
)

// Pieces cuts a pasted session into its inputs and outputs, and overwrites its
// prompts and output labels with spaces. Any other text is one piece.
func Pieces(text []rune) []Piece {
	var pieces []Piece
	output := Piece{Baseline: -1}
	endOutput := func(at int) {
		if output.To = at; !isBlank(text[output.From:at]) {
			pieces = append(pieces, output)
		}
	}
	for at := 0; at < len(text) && len(pieces) <= MaxPieces; {
		end := lineEnd(text, at)
		switch start := at; {
		case blankMatch(text[at:end], prompt):
			endOutput(start)
			end = inputEnd(text, start)
			isRequest := request().MatchString(strings.TrimSpace(string(text[start:end])))
			pieces = append(pieces, Piece{From: start, To: end, Baseline: -1, IsRequest: isRequest})
			output = Piece{From: end, Baseline: -1, IsOutput: true}
		case blankMatch(text[at:end], outputLabel):
			endOutput(start)
			output = Piece{From: start, Baseline: -1, IsOutput: true}
		case blankMatch(text[at:end], drawnLabel):
			output.Baseline = start
		case at > output.From && text[at] == 'o' && typeLine().MatchString(string(text[at:end])):
			output.Size = takeExponents(text[output.From:at])
			if next := lineEnd(text, min(end+1, len(text))); strings.Trim(string(text[end:next]), "0123456789 \r\n") == "" {
				end = next // the precision of RR
			}
			Blank(text[at:end])
		}
		at = end + 1
	}
	endOutput(len(text))
	if len(pieces) == 0 {
		return []Piece{{To: len(text), Baseline: -1}}
	}
	return pieces
}

// BlankPrompts overwrites the prompt or the output label of each line with spaces.
func BlankPrompts(text []rune) {
	for at := 0; at < len(text); at = lineEnd(text, at) + 1 {
		for _, p := range []LazyPattern{prompt, outputLabel, drawnLabel} {
			blankMatch(text[at:lineEnd(text, at)], p)
		}
	}
}

// inputEnd returns the end of the line on which the brackets of an input are closed.
func inputEnd(text []rune, at int) int {
	depth := 0
	for {
		end := lineEnd(text, at)
		for _, r := range text[at:end] {
			depth += Nesting(r)
		}
		if depth <= 0 || end == len(text) {
			return end
		}
		at = end + 1
		next := text[at:lineEnd(text, at)]
		// R marks a continued line with a plus, which after a comma changes nothing.
		if len(next) > 1 && next[0] == '+' && next[1] == ' ' && strings.HasSuffix(strings.TrimSpace(string(text[max(0, end-8):end])), ",") {
			next[0] = ' '
		}
		blankMatch(next, continuation)
	}
}

// takeExponents blanks and returns the last line of text, if it is only numbers and
// comes after an empty one.
func takeExponents(text []rune) string {
	lines := strings.Split(strings.TrimSuffix(strings.ReplaceAll(string(text), "\r\n", " \n"), "\n"), "\n")
	last := len(lines) - 1
	if last < 1 || strings.TrimSpace(lines[last-1]) != "" || strings.Trim(lines[last], "0123456789 ") != "" {
		return ""
	}
	Blank(text[max(0, len(text)-len(lines[last])-1):])
	return strings.TrimSpace(lines[last])
}

// blankMatch overwrites the start of a line if it fits the pattern, and reports whether it does.
func blankMatch(line []rune, p LazyPattern) bool {
	const longest = 80
	start := string(line[:min(len(line), longest)])
	// Each prompt and label has one of these marks. A plain formula then compiles no pattern.
	if !strings.ContainsAny(start, ">:?%=(.") {
		return false
	}
	match := p().FindString(start)
	Blank(line[:utf8.RuneCountInString(match)])
	return match != ""
}

// Blank overwrites all but the line ends with spaces.
func Blank(text []rune) {
	for i, r := range text {
		if !isLineEnd(r) {
			text[i] = ' '
		}
	}
}

// Nesting is 1 for an opening bracket, -1 for a closing one, and otherwise 0.
func Nesting(r rune) int {
	switch r {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// Closer returns the bracket that closes r, or "".
func Closer(r rune) string {
	if i := strings.IndexRune("([{", r); i >= 0 {
		return ")]}"[i : i+1]
	}
	return ""
}

func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

func lineEnd(text []rune, from int) int {
	if i := slices.IndexFunc(text[from:], isLineEnd); i >= 0 {
		return from + i
	}
	return len(text)
}

func isBlank(text []rune) bool {
	return !slices.ContainsFunc(text, func(r rune) bool { return !unicode.IsSpace(r) })
}
