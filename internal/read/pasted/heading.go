package pasted

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A name, in a font or not, and what may follow one in a label.
const (
	labelName      = `(?:\\[a-z]+\s*\{\\?\pL+\}|\\?\pL[\pL\pN.]*)`
	labelSubscript = `(?:_+(?:\{[^{}=]*(?:\{[^{}=]*\})?\}|\\?[\pL\pN]+))*`
)

var (
	label       = Pattern(`^((?:\pL+ +)*?)\$?(` + labelName + labelSubscript + `)((?:\[\d+\])*)(\([\pL\pN\\_, ]*\))?(?://\w+Form)?[\s&]*(?::?=|<-)[ &]*`)
	maximaLabel = Pattern(`^(\pL\w*\s*:|\(\pL\w*\))\s*matrix\(`)
	twoIndices  = Pattern(`^\[(\d+)\]\[(\d+)\]$`)

	lineComment     = Pattern("^[\\s\",;]*(?:[#%]|//|```|-- \\pL)")
	trailingComment = Pattern(`\s[#%]+ +\pL.*|\(\* [^*]*\*\)|(\\\\\s*|[^\d\s\\]\s*)%(?:\s*$| .*[^\d\s].*)`)
	rule            = Pattern(`^[\s|:+\[\]]*(?:(?:[-_=]{2,}|-\+-)[-_=\s|:+\[\]]*|-\|-[-|\s]*|[┌└╭╰├][-\s+┬┴┐┘╮╯┤]*)$`)

	juliaHeading  = Pattern(`^(?:(\d+)\*(\d+)|(\d+)-element) [A-Za-z][\w.]*[{(].*:$`)
	octaveHeading = Pattern(`^Compressed Column Sparse \(rows = (\d+), cols = (\d+), nnz = (\d+).*\)$`)
	pandasFooting = Pattern(`^\[(\d+) rows x (\d+) columns\]$`)
	sizeInTitle   = Pattern(`\b(\d+) ?(?:[*xX]|-?by-?) ?(\d+)\b`)
	countInTitle  = Pattern(`(?i)\b(\d+) rows\b|\b(\d+) col(?:umn)?s\b|^(?:size|dimension):? (\d+)[\s,;]*$`)
	commonFactor  = Pattern(`^(1\.0+e[-+]\d+) +\*$|^Common scale factor is ([\d.e+-]+)$`)
	finiteRing    = Pattern(`Mod|Fq|Fp|fq|fp|GF|gf|nmod|Residue|Bool`)
	plainNumber   = Pattern(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?:/\d+)?$`)
)

// body returns the lines that hold the entries, with any labels blanked. It notes
// the titles and sizes that stand around them.
func (r *tableReader) body(lines []string) ([]string, error) {
	lines = withoutComments(lines)
	var body []string
	zeroMark := "" // what stands for 0 in a sparse matrix: a dot in R, and a raised one in Julia
	for i, line := range lines {
		line, labelled := r.withoutLabel(line)
		bare := strings.Trim(line, " \t,;\"")
		if match := pandasFooting().FindStringSubmatch(bare); match != nil {
			r.declare(match[1], match[2])
			continue
		}
		if bare == "" || rule().MatchString(bare) && !mayBeFractionBars(bare) {
			continue
		}
		if len(body) == 0 {
			isHeading, err := r.heading(bare)
			if err != nil {
				return nil, err
			}
			if isHeading {
				zeroMark = "*"
				continue
			}
			if r.isTitle(bare, labelled, lines[i+1:]) {
				if r.addTitle(line); strings.Contains(line, "Matrix of class") {
					zeroMark = "."
				}
				continue
			}
			isFactor := labelled && r.IsName == nil && startsWithWord(bare) && !strings.ContainsAny(bare, "([{")
			if i+1 < len(lines) && (isFactor || isPreamble(bare)) {
				return nil, outsideError(bare)
			}
		}
		if zeroMark != "" {
			line = withZeros(line, zeroMark)
		}
		body = append(body, line)
	}
	return body, nil
}

// withoutComments drops comments and empty lines. A spreadsheet's #N/A is no comment.
func withoutComments(lines []string) (kept []string) {
	for _, line := range lines {
		if !strings.ContainsAny(line, "#%`") && !strings.Contains(line, "(*") && !strings.Contains(line, "//") && !strings.Contains(line, "-- ") {
			kept = append(kept, line)
		} else if !lineComment().MatchString(line) || hasMissingValue(line) {
			kept = append(kept, trailingComment().ReplaceAllString(line, "$1"))
		}
	}
	return WithoutBlanks(kept)
}

// mayBeFractionBars reports whether dashes stand apart in the brackets of a row, as
// they do not in a rule between blocks.
func mayBeFractionBars(line string) bool { return line[0] == '[' && strings.Contains(line, " ") }

// withoutLabel blanks the "N =" at the start of a line, and reports whether there was one.
func (r *tableReader) withoutLabel(line string) (string, bool) {
	if !strings.ContainsAny(line, "=:<(") {
		return line, false
	}
	text, start := []rune(line), 0
	for start < len(text) && (unicode.IsSpace(text[start]) || Decoration(text[start:]) > 0) {
		start += max(1, Decoration(text[start:]))
	}
	rest, written := string(text[start:]), ""
	if match := label().FindStringSubmatch(rest); match != nil {
		words, name, indices, arguments := match[1], match[2], match[3], match[4]
		// J(0) names a matrix, and exp(N) or N.T computes one.
		isWord := len(name) > 2 && name[0] != '\\' && name[1] != '_'
		isCall := arguments != "" && (isWord || name == "t" || name == "ln")
		if isCall || strings.HasSuffix(name, ".T") || !isInert(words) || isKeyword(name) {
			return line, false
		}
		if size := twoIndices().FindStringSubmatch(indices); size != nil && words != "" {
			r.declare(size[1], size[2])
		}
		written = match[0]
	} else if match := maximaLabel().FindStringSubmatch(rest); match != nil {
		written = match[1]
	}
	if written == "" {
		return line, false
	}
	Blank(text[:start+utf8.RuneCountInString(written)])
	return string(text), true
}

// heading reads a line on which a program says what it prints, and reports whether it is one.
func (r *tableReader) heading(line string) (bool, error) {
	if match := juliaHeading().FindStringSubmatch(line); match != nil {
		if finiteRing().MatchString(line) {
			return false, ringError(line)
		}
		r.declare(match[1]+match[3], match[2])
		return true, nil
	}
	if match := octaveHeading().FindStringSubmatch(line); match != nil {
		r.declare(match[1], match[2])
		r.listed, _ = strconv.Atoi(match[3])
		return true, nil
	}
	if match := commonFactor().FindStringSubmatch(line); match != nil && r.factor == "" {
		r.factor = match[1] + match[2]
		return true, nil
	}
	return false, nil
}

func ringError(ring string) error {
	return fmt.Errorf("%.40q is not known to be the rational numbers; give the matrix over QQ", ring)
}

func (r *tableReader) addTitle(line string) {
	if match := sizeInTitle().FindStringSubmatch(line); match != nil {
		r.declare(match[1], match[2])
	}
	for _, match := range countInTitle().FindAllStringSubmatch(line, -1) {
		r.declare(match[1]+match[3], match[2]+match[3])
	}
	r.titles = append(r.titles, line)
}

// isTitle reports whether a line before the matrix is words, and not its first row.
func (r *tableReader) isTitle(line string, labelled bool, following []string) bool {
	const longest = 1 << 16
	if len(line) > longest || !isInert(line) || chunkHeading().MatchString(line) {
		return false
	}
	fields := looseFields(line)
	switch {
	case labelled: // N = alpha is a factor, and MATLAB's live editor writes N = 3×3
		return len(longWords().FindAllString(line, 2)) == 2 || len(following) > 1 && r.IsName == nil && sizeInTitle().FindString(line) == line
	case r.IsName != nil && slices.ContainsFunc(fields, r.IsName):
		return false
	case hasMissingValue(line), len(following) > 0 && startsLikeRow(line, following[0]):
		return false
	case len(fields) > 2 && all(fields[1:], isNumber) && len(following) > 0 && startsWithWord(following[0]): // a row with its label
		return false
	case longWord().MatchString(line) || sizeInTitle().FindString(line) == line && !strings.Contains(line, "*"):
		return true
	}
	return startsWithWord(line) && r.IsName == nil
}

// startsLikeRow reports whether a line has a number in its first cell, and as many
// filled cells as the next.
func startsLikeRow(line, next string) bool {
	at := strings.IndexAny(line, ",;\t")
	if at < 0 || !isNumber(line[:at]) {
		return false
	}
	cells := func(row string) int { return len(WithoutBlanks(strings.Split(row, line[at:at+1]))) }
	return cells(line) > 1 && cells(line) == cells(next)
}

var longWords = Pattern(`\pL{3,}`)

// isPreamble reports whether a line is an equation or a factor that leads up to a matrix.
func isPreamble(line string) bool {
	if strings.ContainsAny(line, "[{|") || chunkHeading().MatchString(line) || strings.Count(line, "(") != strings.Count(line, ")") {
		return false
	}
	goesOn := strings.ContainsAny(line[len(line)-1:], "*/-+:") || strings.HasSuffix(line, "...")
	namesOperation := operatorWord().MatchString(line) && !strings.ContainsAny(line, "(0123456789")
	return strings.Contains(line, "=") || goesOn || namesOperation
}

// withZeros writes 0 for each mark that stands alone in a row of numbers.
func withZeros(line, mark string) string {
	fields := strings.Fields(line)
	if len(fields) == 0 || !all(fields[1:], func(field string) bool { return field == mark || isNumber(strings.Replace(field, "//", "/", 1)) }) {
		return line
	}
	fields = strings.Split(line, " ")
	for i, field := range fields {
		if field == mark {
			fields[i] = "0"
		}
	}
	return strings.Join(fields, " ")
}

// looseFields splits a line at any separator.
func looseFields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t,;\"", r) })
}

// hasMissingValue reports whether a line is a row in which a program had no number to write.
func hasMissingValue(line string) bool {
	fields := looseFields(line)
	return slices.ContainsFunc(fields, missingValue().MatchString) &&
		all(fields, func(field string) bool { return isNumber(field) || missingValue().MatchString(field) })
}

func isNumber(text string) bool { return plainNumber().MatchString(text) }

func startsWithWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, " \t,;\"'"))
	return unicode.IsLetter(first)
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
