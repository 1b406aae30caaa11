package xpp

import (
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// An indexRange is the [first..last] of an array.
type indexRange struct{ first, last int }

var (
	rangePattern = pasted.Pattern(`\[ *(\d{1,9}) *\.\. *(\d{1,9}) *\]`)
	indexPattern = pasted.Pattern(`^\[ *(?:(\d{1,9})|j *(?:([-+*]) *(\d{1,9}))?) *\]`)
)

// cutRange finds the range in a line, and puts [j] in its place.
func cutRange(l line) (rest line, r indexRange, found bool, err error) {
	at := rangePattern().FindStringSubmatchIndex(l.text)
	if at == nil {
		return l, r, false, nil
	}
	r.first, _ = strconv.Atoi(l.text[at[2]:at[3]])
	r.last, _ = strconv.Atoi(l.text[at[4]:at[5]])
	if r.first > r.last {
		return l, r, true, l.errorf("the range %s runs backwards", l.text[at[0]:at[1]])
	}
	return line{l.text[:at[0]] + "[j]" + l.text[at[1]:], l.number}, r, true, nil
}

// noIndex is the value of j outside an array.
const noIndex = -1

// withIndex puts numbers in place of [j], [j+1], [j-1], [j*2] and [5]. As in
// xppaut this is done to the text, so [j-3]^2 is -2^2 where j is 1.
func withIndex(l line, j int) (line, error) {
	var b strings.Builder
	for rest := l.text; ; {
		at := strings.IndexByte(rest, '[')
		if at < 0 {
			return line{b.String() + rest, l.number}, nil
		}
		b.WriteString(rest[:at])
		match := indexPattern().FindStringSubmatch(rest[at:])
		if match == nil {
			return l, l.errorf("cannot read the index at %s; an index is [j], [j+1], [j-1], [j*2] or a number", excerpt(rest[at:]))
		}
		constant, operator := match[1], match[2]
		if constant == "" && j == noIndex {
			return l, l.errorf("%s stands outside an array; a range such as [1..5] is missing", match[0])
		}
		index, _ := strconv.Atoi(constant + match[3])
		switch {
		case operator == "*":
			index *= j
		case operator == "-":
			index = j - index
		case constant == "":
			index += j
		}
		if index < 0 && at > 0 && (grammar.IsAlphanumeric(rune(rest[at-1])) || rest[at-1] == '_') {
			return l, l.errorf("the index %s is negative where j is %d", match[0], j)
		}
		b.WriteString(strconv.Itoa(index))
		rest = rest[at+len(match[0]):]
	}
}

// declareEach declares the lines, in turn, for each index of the range.
func (m *model) declareEach(r indexRange, lines []line) error {
	for j := r.first; j <= r.last && len(lines) > 0; j++ {
		for _, l := range lines {
			if m.expanded += len(l.text); m.expanded > maxText {
				return l.beyondLimit("the file has more than %d bytes when its arrays are expanded", maxText)
			}
			l, err := withIndex(l, j)
			if err != nil {
				return err
			}
			if err := m.declare(l); err != nil {
				return err
			}
		}
	}
	return nil
}

// declareLine declares a line that stands outside a block.
func (m *model) declareLine(l line) error {
	l, r, isArray, err := cutRange(l)
	if err != nil {
		return err
	}
	if !isArray {
		r = indexRange{noIndex, noIndex}
	}
	return m.declareEach(r, []line{l})
}

// declareBlock reads the lines from the opening %[1..5] to the next %, and declares them.
func (m *model) declareBlock(opening line, lines *lineReader) error {
	rest, r, _, err := cutRange(opening)
	if err != nil {
		return err
	}
	if trim(rest.text[1:]) != "[j]" {
		return opening.errorf("cannot read %s; a block of arrays starts with a range, as in %%[1..5]", excerpt(opening.text))
	}
	var block []line
	for lines.more() {
		l, err := lines.next()
		if err != nil {
			return err
		}
		if l.text == "%" {
			return m.declareEach(r, block)
		}
		if matters, err := screen(l); err != nil {
			return err
		} else if matters {
			block = append(block, l)
		}
	}
	return opening.errorf("no line with %% ends this block of arrays")
}
