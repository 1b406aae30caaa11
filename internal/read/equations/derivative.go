package equations

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/grammar"
)

// A derivative is the left side of an equation.
type derivative struct {
	name  string
	time  string // if it is named
	order int
}

// The letters that Unicode has with a dot or with two, and the same without.
const (
	dottedLetters, dottedPlain = "ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ", "abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ"
	doubleDotted, doublePlain  = "ẅẍÿẄẌŸ", "wxyWXY"
)

// derivative reports whether all the rest of the text is a derivative.
func (s *scanner) derivative() (derivative, bool) {
	start := s.At
	braced := s.Accept("{") && s.Sees(`\dot`)
	if braced {
		d := s.newton()
		return d, d.order > 0 && s.Accept("}") && s.Peek() == grammar.EndOfText
	}
	for _, form := range []func() derivative{s.newton, s.lagrange, s.leibniz, s.derivativeCall, s.derivativeName} {
		s.At = start
		if d := form(); d.order > 0 && d.name != "" && s.Peek() == grammar.EndOfText {
			return d, true
		}
	}
	return derivative{}, false
}

// newton reads ẋ₁ or \dot{x}_1.
func (s *scanner) newton() derivative {
	w, dots := s.dotted()
	if dots == 0 {
		return derivative{}
	}
	w.name += s.RunHere(grammar.IsDigit)
	for s.extendBySubscript(&w) {
	}
	w.addSubscript(s.BracketedIndex())
	return derivative{w.name, s.timeArgument(), dots}
}

// dotted consumes a name with dots over it and counts them, or consumes nothing.
func (s *scanner) dotted() (w symbol, dots int) {
	r, start := s.Peek(), s.At
	if r > '~' {
		for i, letters := range [][2]string{{dottedLetters, dottedPlain}, {doubleDotted, doublePlain}} {
			if j := slices.Index([]rune(letters[0]), r); j >= 0 {
				s.At++
				return symbol{name: letters[1][j : j+1]}, i + 1
			}
		}
	}
	if dots = slices.IndexFunc([]string{`\dot`, `\ddot`, `\dddot`}, s.AcceptHere) + 1; dots > 0 {
		if !s.Accept("{") {
			w.name = s.LetterHere()
		} else if w, _ = s.symbol(); !s.Accept("}") {
			w.name = ""
		}
	} else if s.AcceptHere("˙") { // a PDF may put the dot first
		s.Peek()
		w.name, dots = s.LetterHere(), 1
	} else {
		w, _ = s.symbol()
		dots = slices.IndexFunc([]string{"\u0307", "\u0308"}, s.AcceptHere) + 1
		if s.AcceptHere("˙") {
			dots = 1
		}
	}
	if w.name == "" || dots == 0 {
		s.At = start
		return symbol{}, 0
	}
	return w, dots
}

// lagrange reads x', x'_1 or x'(t).
func (s *scanner) lagrange() derivative {
	w, found := s.indexedSymbol()
	if !found {
		return derivative{}
	}
	time := s.timeArgument()
	order := s.primes()
	for s.extendBySubscript(&w) {
	}
	if time == "" {
		time = s.timeArgument()
	}
	return derivative{w.name, time, order}
}

// primes consumes primes and counts them.
func (s *scanner) primes() (count int) {
	for {
		switch start := s.At; {
		case s.Accept("'", "′", "’", "ʹ", "´"), s.AcceptAll("^", `\prime`), s.AcceptAll("^", "{", `\prime`, "}"), s.AcceptAll("^", "{", "'", "}"):
			count++
		case s.Accept("″", `"`), s.AcceptAll("^", "{", `\prime`, `\prime`, "}"):
			count += 2
		default:
			s.At = start
			return count
		}
	}
}

// timeArgument consumes the (t) of x(t), and returns the name in it, or "".
func (s *scanner) timeArgument() string {
	start := s.At
	braced := s.Accept("{")
	if closing := grammar.Closer(s.Peek()); closing != "" {
		s.At++
		if w, found := s.symbol(); found && s.Accept(closing) && (!braced || s.Accept("}")) {
			return w.name
		}
	}
	s.At = start
	return ""
}

// ofTime consumes the (t) of x(t), for the given name of the time.
func (s *scanner) ofTime(time string) bool {
	start := s.At
	if s.timeArgument() == time {
		return true
	}
	s.At = start
	return false
}

// leibniz reads dx/dt, d/dt x, the same with \frac, and ∂_t x.
func (s *scanner) leibniz() (d derivative) {
	isFraction := s.Accept(grammar.FractionCommands...)
	if isFraction && !s.Accept("{") {
		return derivative{}
	}
	bracketed := s.Accept("(")
	if !s.differential() {
		return derivative{}
	}
	if !isFraction && s.Accept("_") {
		braced := s.Accept("{")
		if d.time = s.LetterHere(); d.time == "" || braced && !s.Accept("}") {
			return derivative{}
		}
		return derivative{s.differentiated(), d.time, 1}
	}
	d.order = s.order()
	d.name = s.differentiated()
	if isFraction && !s.AcceptAll("}", "{") || !isFraction && !s.Accept("/") || !s.differential() {
		return derivative{}
	}
	s.Peek()
	if d.time = s.RunHere(grammar.IsLetter); d.time == "" {
		d.time = s.GreekHere()
	}
	d.order = max(d.order, s.order())
	if d.time == "" || isFraction && !s.Accept("}") || bracketed && !s.Accept(")") {
		return derivative{}
	}
	if d.name == "" {
		d.name = s.differentiated()
	}
	return d
}

func (s *scanner) differential() bool {
	return s.Accept("d", "∂", "ⅆ", `\partial`, `\mathrm{d}`, `\text{d}`, `\operatorname{d}`, `\dd`, `\d`) ||
		s.AcceptAll("{", "d", "}") || s.AcceptAll(`\mathrm`, "d")
}

// order consumes the exponent of d², and is 1 where there is none.
func (s *scanner) order() int {
	if s.Accept("²", "³", "^2", "^3", "^{2}", "^{3}") {
		return 2
	}
	return 1
}

// differentiated consumes x, x(t) or (x), and returns the name, or "".
func (s *scanner) differentiated() string {
	start := s.At
	closing := grammar.Closer(s.Peek())
	if closing != "" {
		s.At++
	}
	w, found := s.indexedSymbol()
	s.timeArgument()
	if !found || closing != "" && !s.Accept(closing) {
		s.At = start
		return ""
	}
	return w.name
}

// derivativeCall reads diff(x(t), t), D[x[t], t], D(x) and their like.
func (s *scanner) derivativeCall() derivative {
	if s.AcceptAll("Derivative", "[", "1", "]") {
		return derivative{s.differentiated(), s.timeArgument(), 1}
	}
	if !s.Accept("diff(", "'diff(", "Diff(", "Derivative(", "D(", "D[", "der(") {
		return derivative{}
	}
	closing := grammar.Closer(s.Char(-1))
	d := derivative{name: s.differentiated(), order: 1}
	if s.Accept(",") {
		w, _ := s.symbol()
		d.time = w.name
	}
	if s.AcceptAll(",", "2") || s.AcceptAll(",", d.time) || s.AcceptAll("2") {
		d.order = 2
	} else {
		s.AcceptAll(",", "1")
	}
	if !s.Accept(closing) {
		return derivative{}
	}
	if d.time == "" {
		d.time = s.timeArgument()
	}
	return d
}

// derivativeName reads the names that programs give to derivatives: dxdt, dx_dt, xdot, x_dot.
func (s *scanner) derivativeName() derivative {
	w, found := s.symbol()
	if !found {
		return derivative{}
	}
	name, time := w.name, ""
	if inner, isDot := strings.CutSuffix(name, "dot"); isDot {
		name = inner
	} else if inner, isQuotient := strings.CutSuffix(name, "dt"); isQuotient && len(inner) > 1 && inner[0] == 'd' {
		name, time = inner[1:], "t"
	} else {
		return derivative{}
	}
	if name = strings.TrimRight(name, "_"); name == "" || !grammar.IsLetter(rune(name[0])) {
		return derivative{}
	}
	return derivative{name + s.BracketedIndex(), time, 1}
}
