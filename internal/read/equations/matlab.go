package equations

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// A matlabFunction is what the line "function dy = f(t, y)" says. It is zero if there is none.
type matlabFunction struct{ result, time, state string }

var (
	// Julia's has no result.
	functionLine = pasted.Pattern(`^\s*function\s+(?:\[?\s*([A-Za-z]\w*)\s*\]?\s*=\s*)?[\w!]+\s*\(\s*([\w~]+)\s*(?:,\s*([\w~]+)\s*)?(?:,[^()]*)?\)`)
	endLine      = pasted.Pattern(`(?:\breturn\b[\s;]*)?(?:\bend(?:function)?[\s;]*)?$`)
	zerosCall    = pasted.Pattern(`^\s*(?:np\.)?zeros(?:_like)?\((?:[\w\s,]|\(\w+\))*\)$`)
)

// blankFunction overwrites the first and the last line of a function. It returns zero
// unless the names show which argument is the state.
func (s *scanner) blankFunction() (f matlabFunction) {
	if s.At = 0; !s.Sees("function") {
		return f
	}
	text := string(s.Text)
	match := functionLine().FindStringSubmatch(text)
	if match == nil {
		return f
	}
	s.blank(0, utf8.RuneCountInString(match[0]))
	s.blank(len(s.Text)-len(endLine().FindString(text)), len(s.Text))
	result, first, second := match[1], match[2], match[3]
	switch {
	case result == "":
	case second != "" && (first == "t" || first == "~" || strings.HasPrefix(result, "d"+second)):
		return matlabFunction{result: result, time: strings.Trim(first, "~"), state: second}
	case second == "" || second == "t" || strings.HasPrefix(result, "d"+first):
		return matlabFunction{result: result, state: first}
	}
	return f
}

// rewrite puts MATLAB's statements into the plain forms: m(V) = … for m = @(V) …, and a
// derivative of the state for each component of the result. It leaves out dy = zeros(2, 1).
func (f matlabFunction) rewrite(statements []statement) (list []statement) {
	for _, st := range statements {
		left, right := st.left, st.right
		left.Accept(";")
		w, found := left.symbol()
		index := left.BracketedIndex()
		if !found || left.Peek() != grammar.EndOfText {
			list = append(list, st)
			continue
		}
		newLeft := func(text string) scanner { return scanner{Scanner: grammar.ScannerAt(text, left.Positions[w.at])} }
		isResult := w.name == f.result
		switch components, _ := right.vector(); {
		case index == "" && right.Accept("@") && right.Peek() == '(' && right.GroupEnd(right.At) > 0:
			end := right.GroupEnd(right.At)
			list = append(list, statement{newLeft(w.name + string(right.Text[right.At:end])), right.part(end, len(right.Text))})
		case (isResult || w.name[0] == 'd') && index == "" && right.Sees("zeros", "np.zeros") && zerosCall().MatchString(string(right.Text[right.At:])):
		case isResult && index == "" && components != nil:
			for i, component := range components {
				list = append(list, statement{newLeft(f.state + "(" + strconv.Itoa(i+1) + ")'"), component})
			}
		case isResult && index == "":
			list = append(list, statement{newLeft(f.state + "'"), st.right})
		case isResult:
			list = append(list, statement{newLeft(f.state + "(" + index + ")'"), st.right})
		default:
			list = append(list, st)
		}
	}
	return list
}
