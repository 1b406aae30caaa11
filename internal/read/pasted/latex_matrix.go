package pasted

import (
	"errors"
	"slices"
	"strings"
)

var (
	latexStart = Pattern(`\\begin *\{(?:[a-zA-Z]*[mM]atrix\*?|array|tabular)\}|\\p?matrix\s*\{`)
	// Maxima writes its matrices for plain TeX and for LaTeX at once.
	eitherTeX   = Pattern(`\\ifx\\endpmatrix\\undefined(?:\\pmatrix\{|\})\\else(\\(?:begin|end)\{pmatrix\})\\fi`)
	environment = Pattern(`(?s)^(.*?)\\begin\{(?:[pbB]?(?:small|Nice)?[mM]atrix(?:\}|\*\}(?:\[[lcr]\])?)|(array|tabular)\}(?:\[[tbc]\])?)(.*)\\end\{(?:[pbB]?(?:small|Nice)?[mM]atrix\*?|array|tabular)\}(.*)$`)
	plainTeX    = Pattern(`(?s)^(.*?)\\p?matrix\s*(\{.*)$`)
	// What may stand around a matrix: its brackets, punctuation, and settings of its spacing.
	surroundings = Pattern(`\\(?:renewcommand|setlength|def)\s*\{?\\array\w+\}?\s*\{[\w.]*\}|\\arraycolsep\s*=\s*[\w.]+|\\(?:small|footnotesize|centering|[lr]brack)|\\?[{}]|[][().,;&\s]`)
	latexRule    = Pattern(`\\(?:hline|hdashline|vline|vrule|toprule|midrule|bottomrule|addlinespace)\b|\\(?:cline|cdashline|cmidrule(?:\(\w+\))?)\{[\d-]+\}|\\rule(?:\[[^]]*\])?\{0\w*\}\{[^}]*\}`)
	// What only sets the entry or the sign that follows it.
	setting     = Pattern(`\\multicolumn\{1\}\{[lcr|: ]*\}|\\(?:math[lrc]lap|[lr]lap|mathord|mathbin|mathbf|textbf|boldsymbol|bm|text|mathrm)\s*(\{[-+\d.]*\})|\\m?kern\s*-?[\d.]+\s*[a-z]{2}`)
	smallLetter = Pattern(`^\s*\p{Ll}\s*$`)
	rowEnd      = Pattern(`\\cr\b|\\tabularnewline\b`)
)

// latex reads a matrix, an array or a table, in which rules and spacing change nothing.
func (r *tableReader) latex(text string) ([][]string, error) {
	text = strings.NewReplacer(`\begin {`, `\begin{`, `\end {`, `\end{`).Replace(text) // as Maple writes them
	// To LaTeX a line break is a space, so a small letter on the line before is a factor.
	if last := len(r.titles) - 1; last >= 0 && smallLetter().MatchString(r.titles[last]) {
		return nil, outsideError(r.titles[last])
	}
	inside, outside, isTable, err := cutEnvironment(eitherTeX().ReplaceAllString(text, "$1"))
	if err != nil {
		return nil, err
	}
	if outside = surroundings().ReplaceAllString(withoutDecoration(outside), ""); outside != "" {
		return nil, outsideError(outside)
	}
	inside = setting().ReplaceAllString(latexRule().ReplaceAllString(inside, " "), "$1")
	inside = strings.NewReplacer("\n", " ", "{-}", "-").Replace(rowEnd().ReplaceAllString(inside, `\\`))
	var rows [][]string
	for _, row := range WithoutBlanks(strings.Split(withoutDecoration(inside), "\n")) {
		rows = append(rows, cells(row, "&"))
	}
	if isTable || len(rows) > 1 && rows[0][0] == "" && slices.ContainsFunc(rows[0], isWordLabel) {
		return tableShape{Shape: r.Shape, separator: "&"}.entries(rows, nil)
	}
	return rows, nil
}

func cutEnvironment(text string) (inside, outside string, isTable bool, err error) {
	if match := environment().FindStringSubmatch(text); match != nil {
		inside = match[3]
		if match[2] != "" { // the alignment of the columns comes first
			inside = strings.TrimSpace(inside)
			inside = inside[max(0, groupEnd(inside)):]
		}
		return inside, match[1] + match[4], match[2] == "tabular", nil
	}
	if match := plainTeX().FindStringSubmatch(text); match != nil {
		if end := groupEnd(match[2]); end > 0 {
			return match[2][1 : end-1], match[1] + match[2][end:], false, nil
		}
	}
	return "", "", false, errors.New("the LaTeX is not a whole matrix, pmatrix, bmatrix or array")
}

// withoutDecoration puts a line break for each \\, and a space for any other decoration.
func withoutDecoration(latex string) string {
	var b strings.Builder
	for text := []rune(latex); len(text) > 0; {
		length := Decoration(text)
		switch {
		case length == 0:
			b.WriteRune(text[0])
		case length > 1 && text[1] == '\\':
			b.WriteByte('\n')
		default:
			b.WriteByte(' ')
		}
		text = text[max(1, length):]
	}
	return b.String()
}
