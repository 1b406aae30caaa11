package formula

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

// fonts are the commands that set their argument as one name.
var fonts = []string{`\mathit{`, `\mathrm{`, `\text{`, `\textit{`, `\textrm{`, `\mathsf{`, `\mathtt{`, `\operatorname{`, `\mbox{`}

// variantLetters are other shapes of letters, and their commands.
var (
	variantLetters  = map[rune]string{'ϵ': "epsilon", 'ɛ': "epsilon", 'ϑ': "theta", 'ϕ': "phi", 'ϱ': "rho", 'ϰ': "kappa", 'ς': "sigma", 'µ': "mu", '\u2126': "Omega", '∆': "Delta", 'ℓ': "ell"}
	variantCommands = map[string]string{"varepsilon": "epsilon", "vartheta": "theta", "varphi": "phi", "varrho": "rho", "varkappa": "kappa", "varsigma": "sigma", "ell": "ell"}
)

// checkShapes refuses a text that has two shapes of one letter, such as \phi and
// \varphi. They have one name here, and papers use them for two things.
func (s scanner) checkShapes() error {
	shapes := map[string][2]string{} // of each letter: the first character, and the first command
	for s.at < len(s.text) {
		start := s.at
		name := s.greekHere()
		if name == "" {
			s.at++
			continue
		}
		written, seen := string(s.text[start:s.at]), shapes[name]
		kind := min(s.at-start-1, 1)
		isSameShape := name == "mu" || name == "Omega" || name == "Delta" // in both of their characters
		if seen[kind] != "" && seen[kind] != written && !isSameShape {
			return s.errorAt(start, "%s and %s would both be the name %s; write one of them throughout, or use another letter", seen[kind], written, name)
		}
		seen[kind] = written
		shapes[name] = seen
	}
	return nil
}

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

// greekHere consumes a Greek letter, or LaTeX's command for one, and returns its name.
func (s *scanner) greekHere() string {
	if name := greekName(s.char(0)); name != "" {
		s.at++
		return name
	}
	name, length := pasted.Command(s.text[s.at:])
	if named, end := namedCharacter(s.text[s.at:]); end > 0 {
		name, length = named, end
	}
	if !slices.Contains(typeset.Greek, name) {
		name = variantCommands[name]
	}
	if name != "" {
		s.at += length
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

// letterHere consumes one Latin or Greek letter, and returns its name.
func (s *scanner) letterHere() string {
	if r := s.char(0); isLetter(r) {
		s.at++
		return string(r)
	}
	return s.greekHere()
}

// indexedWord reads letters and the digits of their index, as a polynomial has them.
func (p *parser[T]) indexedWord() (Word, error) {
	p.peek()
	word := Word{Position: p.positions[p.at]}
	if p.acceptHere("$.") {
		word.Index, word.Numbered = p.runHere(isDigit), true
		return word, nil
	}
	inFont := p.char(0) == '\\' && p.accept(fonts...)
	inSubscript := !inFont && p.acceptHere("Subscript[")
	if isLetter(p.peek()) {
		word.Stem = p.runHere(isLetter)
	} else if word.Stem = p.greekHere(); word.Stem == "" {
		return word, p.unexpected("a number, a variable or a bracket")
	}
	if inSubscript {
		p.peek()
		if word.Index = p.enclosedDigits(",", "]"); word.Index == "" {
			return word, p.unexpected("the index of Subscript")
		}
		return word, nil
	}
	word.Index = p.runHere(isDigit)
	if inFont {
		if err := p.expect("}"); err != nil {
			return word, err
		}
	}
	if word.Index == "" {
		word.Index = p.subscript()
	}
	// Bare digits in brackets are an index, even where no name has one.
	if word.Index == "" {
		word.Index = p.bracketedIndex()
	}
	if word.Index == "" {
		word.Index = p.subscriptAfterExponent(p.subscript)
	}
	return word, nil
}

func (s *scanner) bracketedIndex() string { return s.digitsIn("[[", "]]", "[", "]", "(", ")") }

// digitsIn consumes digits inside the first of the pairs of brackets that fits.
func (s *scanner) digitsIn(pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		if index := s.enclosedDigits(pairs[i], pairs[i+1]); index != "" {
			return index
		}
	}
	return ""
}

// subscript consumes digits that are written low or after an underscore, or nothing.
func (s *scanner) subscript() string {
	start := s.at
	index := s.smallDigitsHere(subscripts)
	if index == "" && s.accept("__", "_") {
		s.peek()
		if index = s.runHere(isDigit); index == "" {
			index = s.digitsIn("{{", "}}", "{", "}", "(", ")", "[", "]")
		}
	}
	if index == "" {
		s.at = start
	}
	return index
}

// subscriptAfterExponent reads the subscript of x^2_1, and leaves the exponent for
// power. Where there is none, it consumes nothing.
func (p *parser[T]) subscriptAfterExponent(subscript func() string) string {
	start := p.at
	if p.atExponent() {
		at := p.at
		if p.accept("^", "**") {
			p.runHere(func(r rune) bool { return strings.ContainsRune("+- ", r) })
		}
		if closer(p.char(0)) != "" {
			p.at = max(p.at, p.groupEnd(p.at))
		} else {
			p.runHere(func(r rune) bool { return isDigit(r) || strings.ContainsRune(superscripts+"⁻", r) })
		}
		if index := subscript(); index != "" {
			p.earlyExponent = at
			return index
		}
	}
	p.at = start
	return ""
}
