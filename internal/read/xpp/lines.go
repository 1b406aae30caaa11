package xpp

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

// A line is one statement without its comment, and the number of the line on
// which it starts.
type line struct {
	text   string
	number int
}

func (l line) errorf(format string, args ...any) error {
	return &Error{Line: l.number, Cause: fmt.Sprintf(format, args...)}
}

func (l line) beyondLimit(format string, args ...any) error {
	return &Error{Line: l.number, Cause: fmt.Sprintf(format, args...), limit: true}
}

// place gives this line to an error of the inliner, and leaves any other as it is.
func (l line) place(err error) error {
	if e := (*formula.Error)(nil); errors.As(err, &e) {
		return &Error{Line: l.number, Cause: e.Cause, limit: e.Limit}
	}
	return err
}

func trim(text string) string { return strings.TrimSpace(text) }

// excerpt quotes the start of a text for a message.
func excerpt(text string) string {
	const length = 40
	if runes := []rune(text); len(runes) > length {
		text = string(runes[:length]) + "..."
	}
	return strconv.Quote(text)
}

// splitLines returns the lines of a text, with look-alike characters made plain.
func splitLines(text string) []string {
	plain := func(r rune) rune {
		if r == '’' || r == '′' {
			return '\''
		}
		return pasted.Plain(r)
	}
	return pasted.Lines(strings.Map(plain, text))
}

// A lineReader joins continued lines and drops comments.
type lineReader struct {
	lines []string
	read  int
}

func (r *lineReader) more() bool { return r.read < len(r.lines) }

// next returns the next statement, which may be empty.
func (r *lineReader) next() (line, error) {
	statement := line{number: r.read + 1}
	var text strings.Builder
	for r.more() {
		here := line{r.lines[r.read], r.read + 1}
		r.read++
		if strings.HasPrefix(trim(here.text), "#include") {
			return line{}, here.errorf("#include is not read; put the text of that file in its place")
		}
		code, comment := cutComment(here.text, here.number == statement.number)
		code, after, continued := strings.Cut(code, `\`)
		text.WriteString(code)
		if trim(after) != "" {
			return line{}, here.errorf(`xppaut drops %s after the \ that continues the line`, excerpt(trim(after)))
		}
		if !continued {
			if err := r.skipContinuedComment(line{comment, here.number}); err != nil {
				return line{}, err
			}
			break
		}
	}
	statement.text = trim(text.String())
	return statement, nil
}

// cutComment splits a line where its comment starts. Of a comment that starts
// with %, that sign stays, since it also ends a block of arrays.
func cutComment(text string, startsStatement bool) (code, comment string) {
	if start := trim(text); startsStatement {
		switch {
		case strings.HasPrefix(start, `"`):
			return "", text
		case strings.HasPrefix(start, "%") && !strings.HasPrefix(trim(start[1:]), "["):
			return "%", text
		}
	}
	code, comment, _ = strings.Cut(text, "#")
	return code, comment
}

// skipContinuedComment skips the lines that xppaut joins to a comment: a
// backslash anywhere continues any line but the first of the file.
func (r *lineReader) skipContinuedComment(comment line) error {
	for comment.number > 1 && strings.Contains(comment.text, `\`) && r.more() {
		joined := line{r.lines[r.read], r.read + 1}
		if code, _ := cutComment(joined.text, true); strings.Contains(code, "=") {
			return comment.errorf(`the \ in this comment makes xppaut drop line %d; remove the \, or start that line with #`, joined.number)
		}
		comment = joined
		r.read++
	}
	return nil
}
