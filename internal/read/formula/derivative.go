package formula

import (
	"slices"
	"strings"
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
	start := s.at
	braced := s.accept("{") && s.sees(`\dot`)
	if braced {
		d := s.newton()
		return d, d.order > 0 && s.accept("}") && s.peek() == endOfText
	}
	for _, form := range []func() derivative{s.newton, s.lagrange, s.leibniz, s.derivativeCall, s.derivativeName} {
		s.at = start
		if d := form(); d.order > 0 && d.name != "" && s.peek() == endOfText {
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
	w.name += s.runHere(isDigit)
	for s.extendBySubscript(&w) {
	}
	w.addSubscript(s.bracketedIndex())
	return derivative{w.name, s.timeArgument(), dots}
}

// dotted consumes a name with dots over it and counts them, or consumes nothing.
func (s *scanner) dotted() (w symbol, dots int) {
	r, start := s.peek(), s.at
	if r > '~' {
		for i, letters := range [][2]string{{dottedLetters, dottedPlain}, {doubleDotted, doublePlain}} {
			if j := slices.Index([]rune(letters[0]), r); j >= 0 {
				s.at++
				return symbol{name: letters[1][j : j+1]}, i + 1
			}
		}
	}
	if dots = slices.IndexFunc([]string{`\dot`, `\ddot`, `\dddot`}, s.acceptHere) + 1; dots > 0 {
		if !s.accept("{") {
			w.name = s.letterHere()
		} else if w, _ = s.symbol(); !s.accept("}") {
			w.name = ""
		}
	} else if s.acceptHere("˙") { // a PDF may put the dot first
		s.peek()
		w.name, dots = s.letterHere(), 1
	} else {
		w, _ = s.symbol()
		dots = slices.IndexFunc([]string{"\u0307", "\u0308"}, s.acceptHere) + 1
		if s.acceptHere("˙") {
			dots = 1
		}
	}
	if w.name == "" || dots == 0 {
		s.at = start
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
		switch start := s.at; {
		case s.accept("'", "′", "’", "ʹ", "´"), s.acceptAll("^", `\prime`), s.acceptAll("^", "{", `\prime`, "}"), s.acceptAll("^", "{", "'", "}"):
			count++
		case s.accept("″", `"`), s.acceptAll("^", "{", `\prime`, `\prime`, "}"):
			count += 2
		default:
			s.at = start
			return count
		}
	}
}

// timeArgument consumes the (t) of x(t), and returns the name in it, or "".
func (s *scanner) timeArgument() string {
	start := s.at
	braced := s.accept("{")
	if closing := closer(s.peek()); closing != "" {
		s.at++
		if w, found := s.symbol(); found && s.accept(closing) && (!braced || s.accept("}")) {
			return w.name
		}
	}
	s.at = start
	return ""
}

// ofTime consumes the (t) of x(t), for the given name of the time.
func (s *scanner) ofTime(time string) bool {
	start := s.at
	if s.timeArgument() == time {
		return true
	}
	s.at = start
	return false
}

// leibniz reads dx/dt, d/dt x, the same with \frac, and ∂_t x.
func (s *scanner) leibniz() (d derivative) {
	isFraction := s.accept(fractionCommands...)
	if isFraction && !s.accept("{") {
		return derivative{}
	}
	bracketed := s.accept("(")
	if !s.differential() {
		return derivative{}
	}
	if !isFraction && s.accept("_") {
		braced := s.accept("{")
		if d.time = s.letterHere(); d.time == "" || braced && !s.accept("}") {
			return derivative{}
		}
		return derivative{s.differentiated(), d.time, 1}
	}
	d.order = s.order()
	d.name = s.differentiated()
	if isFraction && !s.acceptAll("}", "{") || !isFraction && !s.accept("/") || !s.differential() {
		return derivative{}
	}
	s.peek()
	if d.time = s.runHere(isLetter); d.time == "" {
		d.time = s.greekHere()
	}
	d.order = max(d.order, s.order())
	if d.time == "" || isFraction && !s.accept("}") || bracketed && !s.accept(")") {
		return derivative{}
	}
	if d.name == "" {
		d.name = s.differentiated()
	}
	return d
}

func (s *scanner) differential() bool {
	return s.accept("d", "∂", "ⅆ", `\partial`, `\mathrm{d}`, `\text{d}`, `\operatorname{d}`, `\dd`, `\d`) ||
		s.acceptAll("{", "d", "}") || s.acceptAll(`\mathrm`, "d")
}

// order consumes the exponent of d², and is 1 where there is none.
func (s *scanner) order() int {
	if s.accept("²", "³", "^2", "^3", "^{2}", "^{3}") {
		return 2
	}
	return 1
}

// differentiated consumes x, x(t) or (x), and returns the name, or "".
func (s *scanner) differentiated() string {
	start := s.at
	closing := closer(s.peek())
	if closing != "" {
		s.at++
	}
	w, found := s.indexedSymbol()
	s.timeArgument()
	if !found || closing != "" && !s.accept(closing) {
		s.at = start
		return ""
	}
	return w.name
}

// derivativeCall reads diff(x(t), t), D[x[t], t], D(x) and their like.
func (s *scanner) derivativeCall() derivative {
	if s.acceptAll("Derivative", "[", "1", "]") {
		return derivative{s.differentiated(), s.timeArgument(), 1}
	}
	if !s.accept("diff(", "'diff(", "Diff(", "Derivative(", "D(", "D[", "der(") {
		return derivative{}
	}
	closing := closer(s.char(-1))
	d := derivative{name: s.differentiated(), order: 1}
	if s.accept(",") {
		w, _ := s.symbol()
		d.time = w.name
	}
	if s.acceptAll(",", "2") || s.acceptAll(",", d.time) || s.acceptAll("2") {
		d.order = 2
	} else {
		s.acceptAll(",", "1")
	}
	if !s.accept(closing) {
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
	if name = strings.TrimRight(name, "_"); name == "" || !isLetter(rune(name[0])) {
		return derivative{}
	}
	return derivative{name + s.bracketedIndex(), time, 1}
}
