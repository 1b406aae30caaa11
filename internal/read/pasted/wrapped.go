package pasted

// Programs break a display that is wider than the terminal, each in its own way. Those that
// print some columns at a time, under labels, are read as chunks.

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// joinedStrips puts side by side the strips into which SymPy cuts a drawing. They are of
// one height, with an empty line between them. Only the first opens the brackets of the
// lines, and only the last closes them.
func joinedStrips(lines []string) []string {
	rest := FromFirstFilled(lines)
	height := slices.IndexFunc(rest, func(line string) bool { return !strings.HasPrefix(line, "[") || strings.Contains(line, "]") })
	if height < 2 {
		return lines
	}
	joined := make([]strings.Builder, height)
	for len(rest) > height && IsEmpty(rest[height]) && !strings.Contains(rest[0], "]") {
		width := 0
		for _, line := range rest[:height] {
			width = max(width, utf8.RuneCountInString(line))
		}
		for i, line := range rest[:height] {
			joined[i].WriteString(line + strings.Repeat(" ", width-utf8.RuneCountInString(line)))
		}
		rest = rest[height+1:]
	}
	if joined[0].Len() == 0 || len(rest) < height {
		return lines
	}
	whole := make([]string, height)
	for i, line := range rest[:height] {
		if whole[i] = joined[i].String() + line; !isOneGroup(whole[i]) {
			return lines
		}
	}
	return append(whole, rest[height:]...)
}

// joinedRows joins the lines of each row that Singular has broken after a comma. It
// indents the rest of a row, and every row takes several lines.
func joinedRows(lines []string) []string {
	var rows [][]string
	for _, line := range lines {
		last := len(rows) - 1
		switch {
		case strings.TrimSpace(line) == "":
		case strings.Trim(line, "0123456789-/., ") != "":
			return lines
		case line[0] != ' ':
			rows = append(rows, []string{line})
		case last >= 0 && strings.HasSuffix(strings.TrimSpace(rows[last][len(rows[last])-1]), ","):
			rows[last] = append(rows[last], line)
		default:
			return lines
		}
	}
	joined := make([]string, len(rows))
	for i, row := range rows {
		joined[i] = strings.Join(row, "")
		if len(row) < 2 || strings.Count(strings.TrimRight(joined[i], ", "), ",") != len(rows)-1 {
			return lines
		}
	}
	return joined
}
