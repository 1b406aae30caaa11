package equations

import (
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/write/typeset"
)

// valueReader returns a reader of values, in which names resolve as in the system.
func valueReader(s *formula.System) *treeReader {
	v := newVocabulary(s.AnyCase)
	for _, name := range s.Variables {
		v.learn(name, variable)
	}
	for _, name := range slices.Concat(s.Parameters, s.Declared) {
		v.learn(name, declared)
	}
	for _, value := range s.Values {
		v.learn(value.Name, declared)
	}
	t := newTreeReader(v)
	t.inValue = true
	return t
}

// ParseValue reads one formula, in which names resolve as in the system. It may hold
// new parameters.
func ParseValue(s *formula.System, text string) (*formula.Expr, error) {
	return valueReader(s).value(text)
}

func (t *treeReader) value(text string) (*formula.Expr, error) {
	values, err := t.formulas([]scanner{newScanner(text)})
	if err != nil {
		return nil, err
	}
	return values[0], nil
}

// ParseMatrix reads a matrix of any shape, in the layouts of pasted.Tables. Its entries
// are formulas as for ParseValue, and its rows are of one length.
func ParseMatrix(s *formula.System, text string) ([][]*formula.Expr, error) {
	t := valueReader(s)
	isName := func(word string) bool {
		names, err := parseNames(word, t.vocabulary, t.isDeclared)
		return err == nil && len(names) == 1 && (t.isDeclared(names[0]) || slices.Contains(typeset.Greek, stemOf(names[0])))
	}
	return grammar.ParseMatrix(text, isName, t.value)
}

// ParseAssignments reads a list such as x=K/2,y=1, with values as for ParseValue.
// A derivative such as x' names the variable that equals it.
// A name that the system does not have is no error, but one that is given twice is.
func ParseAssignments(s *formula.System, text string) ([]formula.Assignment, error) {
	t := valueReader(s)
	names, texts, err := assignments(s, text, t.vocabulary, t.isDeclared)
	if err != nil {
		return nil, err
	}
	values, err := t.formulas(texts)
	if err != nil {
		return nil, err
	}
	list := make([]formula.Assignment, len(names))
	for i, name := range names {
		list[i] = formula.Assignment{Name: name, Value: values[i]}
	}
	return list, nil
}

// AssignedNames returns the names on the left in a list of assignments, as
// WrittenNames does, so that they can be declared before the system is read.
func AssignedNames(text string) ([]string, error) {
	names, _, err := assignments(new(formula.System), text, newVocabulary(false), keepAll)
	return names, err
}

func keepAll(string) bool { return true }

// assignments returns the names of a list and the texts of their values, and
// declares the names.
func assignments(system *formula.System, text string, v *vocabulary, keeps func(string) bool) (names []string, values []scanner, err error) {
	s := newScanner(text)
	s.keeps = keeps
	if s.Peek() == grammar.EndOfText {
		return nil, nil, nil
	}
	s.blankList()
	s.At = 0
	statements, err := s.statements()
	if err != nil {
		return nil, nil, err
	}
	if len(statements) == 0 {
		return nil, nil, formula.Errorf(1, "no equals sign was found; give each value with its name, as in x=1,y=1/2")
	}
	given := map[string]bool{}
	for _, statement := range statements {
		left := statement.left
		w, found := left.indexedSymbol()
		if d, isDerivative := statement.left.loneDerivative(); isDerivative && (!found || left.Peek() != grammar.EndOfText) {
			w.name, found, left.At = variableFor(system, v.spelling(d.name), d.order), true, len(left.Text)
			if w.name == "" {
				return nil, nil, formula.Errorf(d.position, "no variable stands for %v; the point has only the derivatives below the highest", d)
			}
		}
		if !found {
			return nil, nil, left.Unexpected("a name")
		}
		if left.Peek() != grammar.EndOfText {
			return nil, nil, left.Unexpected("'='")
		}
		name := v.spelling(w.name)
		if given[name] {
			return nil, nil, left.ErrorAt(w.at, "%s has two values; keep one of them", name)
		}
		given[name] = true
		v.learn(name, declared)
		names, values = append(names, name), append(values, statement.right)
	}
	return names, values, nil
}

// ParseNames reads names between commas or spaces, and returns them as the system
// spells them. One that is given twice is an error.
func ParseNames(s *formula.System, text string) ([]string, error) {
	v := valueReader(s).vocabulary
	return parseNames(text, v, v.isDeclared)
}

// WrittenNames is ParseNames before the system is known. It keeps underscores, since
// k_1 and k1 are two names in an .ode file.
func WrittenNames(text string) ([]string, error) {
	return parseNames(text, newVocabulary(false), keepAll)
}

func parseNames(text string, v *vocabulary, keeps func(string) bool) ([]string, error) {
	s := newScanner(text)
	s.keeps = keeps
	var names []string
	given := map[string]bool{}
	for s.Peek() != grammar.EndOfText {
		w, found := s.indexedSymbol()
		w.name = v.spelling(w.name)
		switch {
		case !found:
			return nil, s.Unexpected("a name")
		case given[w.name]:
			return nil, s.ErrorAt(w.at, "%s is given twice; give it once", w.name)
		}
		names, given[w.name] = append(names, w.name), true
		if end := s.At; !s.Accept(",", ";") && s.At == end && s.Peek() != grammar.EndOfText {
			return nil, s.Unexpected("a comma")
		}
	}
	return names, nil
}
