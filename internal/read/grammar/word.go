package grammar

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A Word is a run of letters with its index, such as x_{1} or xy. It may be one
// name or several. A Greek letter is spelled out.
type Word struct {
	Stem, Index string
	Position    int
	// Numbered says that it is a variable by its number, as in Magma's $.2, and has no Stem.
	Numbered bool
}

// Fonts are the commands that set their argument as one name.
var Fonts = []string{`\mathit{`, `\mathrm{`, `\text{`, `\textit{`, `\textrm{`, `\mathsf{`, `\mathtt{`, `\operatorname{`, `\mbox{`}

// variantLetters are other shapes of letters, and their commands.
var (
	variantLetters  = map[rune]string{'ϵ': "epsilon", 'ɛ': "epsilon", 'ϑ': "theta", 'ϕ': "phi", 'ϱ': "rho", 'ϰ': "kappa", 'ς': "sigma", 'µ': "mu", '\u2126': "Omega", '∆': "Delta", 'ℓ': "ell"}
	variantCommands = map[string]string{"varepsilon": "epsilon", "vartheta": "theta", "varphi": "phi", "varrho": "rho", "varkappa": "kappa", "varsigma": "sigma", "ell": "ell"}
)

// greekName returns the name of a Greek letter, or "".
func greekName(r rune) string {
	if r <= '~' {
		return ""
	}
	if i := slices.Index(typeset.Letters, r); i >= 0 {
		return typeset.Greek[i]
	}
	return variantLetters[r]
}

// GreekHere consumes a Greek letter, or LaTeX's command for one, and returns its name.
func (s *Scanner) GreekHere() string {
	if name := greekName(s.Char(0)); name != "" {
		s.At++
		return name
	}
	name, length := pasted.Command(s.Text[s.At:])
	if named, end := namedCharacter(s.Text[s.At:]); end > 0 {
		name, length = named, end
	}
	if !slices.Contains(typeset.Greek, name) {
		name = variantCommands[name]
	}
	if name != "" {
		s.At += length
	}
	return name
}

// namedCharacter returns LaTeX's name for Mathematica's \[Mu] or \[CapitalOmega] at the
// start of text, and its length, which is 0 if there is none.
func namedCharacter(text []rune) (name string, length int) {
	if len(text) < 2 || text[0] != '\\' || text[1] != '[' {
		return "", 0
	}
	written, _, closed := strings.Cut(string(text[2:min(len(text), len(`\[CapitalEpsilon]`))]), "]")
	name, isCapital := strings.CutPrefix(written, "Capital")
	if !isCapital {
		name = strings.ToLower(strings.TrimPrefix(name, "Curly"))
	}
	if !closed || !slices.Contains(typeset.Greek, name) {
		return "", 0
	}
	return name, len(written) + len(`\[]`)
}

// LetterHere consumes one Latin or Greek letter, and returns its name.
func (s *Scanner) LetterHere() string {
	if r := s.Char(0); IsLetter(r) {
		s.At++
		return string(r)
	}
	return s.GreekHere()
}

// indexedWord reads letters and the digits of their index, as a polynomial has them.
func (p *Parser[T]) indexedWord() (Word, error) {
	p.Peek()
	word := Word{Position: p.Positions[p.At]}
	if p.AcceptHere("$.") {
		word.Index, word.Numbered = p.RunHere(IsDigit), true
		return word, nil
	}
	if word.Stem = p.spelledNameHere(); word.Stem != "" {
		return word, nil
	}
	braces := 0
	for p.Char(0) == '{' && p.Accept("{") || p.Char(0) == '\\' && p.Accept(Fonts...) {
		braces++
	}
	inSubscript := braces == 0 && p.AcceptHere("Subscript[")
	if IsLetter(p.Peek()) {
		word.Stem = p.RunHere(IsLetter)
	} else if word.Stem = p.GreekHere(); word.Stem == "" {
		return word, p.Unexpected("a number, a variable or a bracket")
	}
	if inSubscript {
		p.Peek()
		if word.Index = p.enclosedDigits(",", "]"); word.Index == "" {
			return word, p.Unexpected("the index of Subscript")
		}
		return word, nil
	}
	word.Index = p.RunHere(IsDigit)
	for range braces {
		if err := p.Expect("}"); err != nil {
			return word, err
		}
	}
	if word.Index == "" {
		word.Index = p.Subscript()
	}
	// Bare digits in brackets are an index, even where no name has one.
	if word.Index == "" {
		word.Index = p.BracketedIndex()
	}
	if word.Index == "" {
		word.Index = p.SubscriptAfterExponent(p.Subscript)
	}
	return word, nil
}

// spelledNameHere consumes the longest of the spellings that comes next, and returns its
// name, or "".
func (p *Parser[T]) spelledNameHere() (name string) {
	start, end := p.At, p.At
	for spelling, meant := range p.spellings {
		if p.AcceptHere(spelling) && p.At > end && !p.indexGoesOn() {
			name, end = meant, p.At
		}
		p.At = start
	}
	p.At = end
	return name
}

// indexGoesOn reports whether the name that was read so far goes on with an index.
func (s *Scanner) indexGoesOn() bool {
	last, next := s.Char(-1), s.Char(0)
	if last == '_' && (IsLetter(next) || next == '{') {
		return true
	}
	return next == '_' || IsDigit(next) && last != '}'
}

// AcceptNameBrace consumes an opening brace whose group is short enough to be a name.
func (s *Scanner) AcceptNameBrace() bool { return s.nameGroupEnd() >= 0 && s.Accept("{") }

func (s *Scanner) nameGroupEnd() int {
	if s.Peek() != '{' {
		return -1
	}
	near := s.Part(s.At, min(len(s.Text), s.At+MaxWord))
	return near.GroupEnd(s.At)
}

// atBracedStem reports whether {x}_1 or {x}^{2}_1 comes next, as equation editors write.
func (s *Scanner) atBracedStem() bool {
	ahead := *s
	if ahead.At = s.nameGroupEnd(); ahead.At < 0 {
		return false
	}
	if ahead.Accept("^") {
		ahead.At = max(ahead.At, ahead.nameGroupEnd())
		ahead.RunHere(IsDigit)
	}
	return ahead.Sees("_")
}

// BracketedIndex consumes the digits of [1], [[1]] or (1), or nothing.
func (s *Scanner) BracketedIndex() string { return s.digitsIn("[[", "]]", "[", "]", "(", ")") }

// digitsIn consumes digits inside the first of the pairs of brackets that fits.
func (s *Scanner) digitsIn(pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		if index := s.enclosedDigits(pairs[i], pairs[i+1]); index != "" {
			return index
		}
	}
	return ""
}

// Subscript consumes digits that are written low or after an underscore, or nothing.
func (s *Scanner) Subscript() string {
	start := s.At
	index := s.SmallDigitsHere(Subscripts)
	if index == "" && s.Accept("__", "_") {
		s.Peek()
		if index = s.RunHere(IsDigit); index == "" {
			index = s.digitsIn("{{", "}}", "{", "}", "(", ")", "[", "]")
		}
	}
	if index == "" {
		s.At = start
	}
	return index
}

// SubscriptAfterExponent reads the subscript of x^2_1, and leaves the exponent for
// power. Where there is none, it consumes nothing.
func (p *Parser[T]) SubscriptAfterExponent(subscript func() string) string {
	start := p.At
	if p.AtExponent() {
		at := p.At
		if p.Accept("^", "**") {
			p.RunHere(func(r rune) bool { return strings.ContainsRune("+- ", r) })
		}
		if pasted.Closer(p.Char(0)) != "" {
			p.At = max(p.At, p.GroupEnd(p.At))
		} else {
			p.RunHere(func(r rune) bool { return IsDigit(r) || strings.ContainsRune(Superscripts+"⁻", r) })
		}
		if index := subscript(); index != "" {
			p.EarlyExponent = at
			return index
		}
	}
	p.At = start
	return ""
}
