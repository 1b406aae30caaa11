package poly

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/write/typeset"
)

func (p *polyBuilder) Names(word grammar.Word) ([]Poly, error) {
	if word.Numbered {
		v, err := strconv.Atoi(word.Index)
		if err != nil || v < 1 || v > maxVariable || p.names.bounded && v > p.names.Len() {
			return nil, p.unknown(word.Position, "$.", word.Index)
		}
		return []Poly{Var(v)}, nil
	}
	readings := p.names.read(word.Stem, word.Index)
	if len(readings) == 0 {
		return nil, p.unknown(word.Position, word.Stem, word.Index)
	}
	if len(readings) > 1 {
		return nil, formula.Errorf(word.Position, "%s%s can be read in more than one way; write the names exactly, with * between them", word.Stem, word.Index)
	}
	factors := make([]Poly, len(readings[0]))
	for i, v := range readings[0] {
		factors[i] = Var(v)
	}
	return factors, nil
}

func (p *polyBuilder) HasNameE(string) bool {
	return slices.ContainsFunc(p.names.list, func(name string) bool {
		isOneLetter := len(name) == 1 || !grammar.IsLetter(rune(name[1]))
		return isOneLetter && strings.EqualFold(name[:1], "e")
	})
}

// Spellings lets compound names be read as they are typed, as they are typeset, and with
// a bare subscript, as in g_{Na} and \tau_h.
func (p *polyBuilder) Spellings() map[string]string {
	spellings := map[string]string{}
	for _, name := range p.names.list {
		if !isCompound(name) {
			continue
		}
		spellings[name] = name
		spellings[p.names.spelled(typeset.LaTeX, name)] = name
		stem, index, hasSubscript := strings.Cut(name, "_")
		if hasSubscript && p.names.lookAlikes[name] == "" {
			spellings[stem+"_{"+index+"}"] = name
			spellings[typeset.LaTeX.Name(stem)+"_{"+index+"}"] = name
			spellings[typeset.LaTeX.Name(stem)+"_"+index] = name
		}
	}
	return spellings
}

func (p *polyBuilder) unknown(at int, stem, index string) error {
	word := stem + index
	if len(word) > grammar.MaxWord {
		word = word[:grammar.MaxWord] + "…"
	}
	known := "the variables are x1 to x" + strconv.Itoa(maxVariable)
	switch list := p.names.list; {
	case p.names.bounded && len(list) == 0:
		known = "only a constant can stand here"
	case len(list) > 6:
		known = "the variables are " + list[0] + ", " + list[1] + ", …, " + list[len(list)-1]
	case len(list) > 0:
		known = "the variables are " + strings.Join(list, ", ")
	}
	switch {
	case stem == "gen":
		known = "write a vector as [f, g], as Singular's print does"
	case slices.Contains([]string{"sqrt", "Sqrt", "sin", "cos", "exp", "log", "pi", "Pi", "I"}, stem):
		return formula.Errorf(at, "unknown coordinate %s: only polynomials with rational coefficients can be read", stem)
	case index != "" && len(p.names.read(stem, "")) > 0:
		known += "; write a power with ^ (in Singular, set short = 0)"
	case len(index) > 1 && len(p.names.read(stem, index[:len(index)-1])) > 0:
		known += "; if a PDF flattened an exponent, put ^ before it"
	}
	return formula.Errorf(at, "unknown coordinate %s: %s", word, known)
}

// read returns the ways, at most two, to read a word as a product of variables.
// A whole name comes before a product, and exact case before any other.
func (n Names) read(stem, index string) [][]int {
	if !n.bounded {
		v, err := strconv.Atoi(index)
		if err != nil || !strings.EqualFold(stem, "x") || index[0] == '0' || v > maxVariable {
			return nil
		}
		return [][]int{{v}}
	}
	word := stem + index
	if v := slices.Index(n.list, word); v >= 0 {
		return [][]int{{v + 1}}
	}
	if len(word) > grammar.MaxWord {
		return nil
	}
	if exact := n.split(word, func(a, b string) bool { return a == b }); len(exact) > 0 {
		return exact
	}
	return n.split(word, strings.EqualFold)
}

func (n Names) split(word string, same func(a, b string) bool) [][]int {
	ways := make([][][]int, len(word)+1) // to read each prefix
	ways[0] = [][]int{nil}
	for start := range word {
		for _, way := range ways[start] {
			for v, name := range n.list {
				if end := start + len(name); end <= len(word) && len(ways[end]) < 2 && same(word[start:end], name) {
					ways[end] = append(ways[end], append(slices.Clip(way), v+1))
				}
			}
		}
	}
	return ways[len(word)]
}
