package formula

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
)

// A symbol is a word of a system, where names are not known in advance. It may
// have letters in its subscript, and digits among its letters.
type symbol struct {
	name string // as System spells names
	at   int
	// whole says that the way it is written makes it one name, as for \mathit{Km}.
	whole bool
	// joined says that letters follow the digits of a subscript, as in k_1x.
	joined bool
	// loose says that it has letters for a subscript, without braces, as in g_Na.
	loose bool
	// indexed says that it has a subscript.
	indexed bool
}

// accents are the marks over a letter that become a part of its name: \bar{g} is gbar.
var accents = map[string]string{"bar": "bar", "overline": "bar", "hat": "hat", "widehat": "hat", "tilde": "tilde", "widetilde": "tilde"}

// smallLetters are Unicode's subscript letters, in the order of plainLetters.
const smallLetters, plainLetters = "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "aehijklmnoprstuvx"

// symbol consumes a name or a run of names. It reports false, and consumes
// nothing, if none comes next.
func (s *scanner) symbol() (symbol, bool) {
	s.peek()
	w := symbol{at: s.at}
	if !s.keptName(&w) && !s.stem(&w) {
		s.at = w.at
		return w, false
	}
	for s.extendBySubscript(&w) {
	}
	return w, true
}

// keptName consumes a name such as k_1 that is not to become k1, as in an .ode file.
func (s *scanner) keptName(w *symbol) bool {
	if s.keeps == nil {
		return false
	}
	word := s.runHere(func(r rune) bool { return isAlphanumeric(r) || r == '_' })
	next := s.char(0)
	opensSubscript := strings.HasSuffix(word, "_") && (closer(next) != "" || next == '\\' || next > '~')
	if !strings.Contains(word, "_") || opensSubscript || !s.keeps(word) {
		s.at = w.at
		return false
	}
	w.name, w.whole, w.indexed = word, true, true
	return true
}

func (s *scanner) stem(w *symbol) bool {
	command, length := pasted.Command(s.text[s.at:])
	switch {
	case accents[command] != "":
		s.at += length
		braced := s.accept("{")
		s.peek()
		letter := s.letterHere()
		w.name, w.whole = letter+accents[command], true
		return letter != "" && (!braced || s.closeStem(w, "}"))
	case s.accept(fonts...):
		s.peek()
		if w.name, w.whole = s.greekHere(), true; w.name == "" && isLetter(s.char(0)) {
			w.name = s.runHere(isAlphanumeric)
		}
		return w.name != "" && s.closeStem(w, "}")
	case s.acceptHere("Subscript["):
		s.peek()
		if w.name, w.whole = s.greekHere(), true; w.name == "" {
			w.name = s.runHere(isLetter)
		}
		if w.name == "" || !s.accept(",") {
			return false
		}
		index := s.subscriptUpTo("]")
		w.addSubscript(index)
		return index != ""
	case isLetter(s.char(0)):
		w.name = s.runHere(isAlphanumeric)
		return true
	}
	if w.name = s.greekHere(); w.name == "" {
		return false
	}
	w.name += s.runHere(isDigit)
	return true
}

// closeStem consumes any subscripts inside the braces of a command, and the closing one.
func (s *scanner) closeStem(w *symbol, closing string) bool {
	for s.extendBySubscript(w) {
	}
	return s.accept(closing)
}

func (w *symbol) addSubscript(index string) {
	if index == "" {
		return
	}
	if !isDigit(rune(index[0])) || isDigit(rune(w.name[len(w.name)-1])) {
		w.name += "_"
	}
	w.name += index
	w.indexed = true
}

// extendBySubscript consumes one subscript, and reports whether another may follow.
func (s *scanner) extendBySubscript(w *symbol) bool {
	index, bare := s.anySubscript()
	w.addSubscript(index)
	if !bare {
		return false
	}
	if isLetter(rune(index[0])) {
		w.loose = true
	} else if strings.ContainsFunc(index, isLetter) {
		w.joined = true
	}
	return len(w.name) <= MaxWord
}

// anySubscript consumes a subscript of letters and digits, or nothing. It is bare
// if nothing marks its end.
func (s *scanner) anySubscript() (index string, bare bool) {
	start := s.at
	if small := s.runHere(func(r rune) bool { return strings.ContainsRune(subscripts+smallLetters, r) }); small != "" {
		return strings.Map(func(r rune) rune {
			return rune((digits + plainLetters)[slices.Index([]rune(subscripts+smallLetters), r)])
		}, small), false
	}
	if s.acceptHere("∞") {
		return "inf", false
	}
	if s.accept("__", "_") {
		switch r := s.peek(); {
		case isAlphanumeric(r):
			return s.runHere(isAlphanumeric), true
		case closer(r) != "":
			s.at++
			index = s.subscriptUpTo(closer(r))
		case s.accept(fonts...):
			index = s.subscriptUpTo("}")
		default:
			index = s.subscriptPiece()
		}
	}
	if index == "" {
		s.at = start
	}
	return index, false
}

// subscriptUpTo consumes the rest of a subscript in brackets, or returns "".
func (s *scanner) subscriptUpTo(closing string) string {
	index := ""
	for depth := 0; len(index) <= MaxWord; {
		switch {
		case depth == 0 && s.accept(closing):
			return strings.Trim(index, "_")
		case s.accept(fonts...) || s.accept("{"):
			depth++
		case depth > 0 && s.accept("}"):
			depth--
		case s.accept(",", "_"):
			index += "_"
		default:
			piece := s.subscriptPiece()
			if piece == "" {
				return ""
			}
			index += piece
		}
	}
	return ""
}

func (s *scanner) subscriptPiece() string {
	switch {
	case s.accept(`\infty`, "∞"):
		return "inf"
	case s.accept("1/2", "½"):
		return "half"
	case s.accept(`\max`):
		return "max"
	case s.accept(`\min`):
		return "min"
	case s.accept("-"):
		return "minus"
	case s.accept("+"):
		return "plus"
	case isAlphanumeric(s.char(0)):
		return s.runHere(isAlphanumeric)
	}
	return s.greekHere()
}

// indexedSymbol consumes a symbol with any index in brackets, as in x[1].
func (s *scanner) indexedSymbol() (symbol, bool) {
	w, found := s.symbol()
	if found && !w.indexed {
		w.addSubscript(s.bracketedIndex())
	}
	return w, found
}
