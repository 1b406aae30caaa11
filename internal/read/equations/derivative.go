package equations

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/grammar"
)

// A derivative is that of a name, as it is written.
type derivative struct {
	name     string
	time     string // if it is named
	order    int
	notation notation
	position int
	isAlone  bool // on a left side, but for a factor
}

// A notation says how surely a text is a derivative.
type notation int

const (
	marked    notation = iota // x' or ẋ, which is nothing else
	raised                    // x^{(4)}, which may be a power
	likePower                 // x^(4), which mostly is one
	spelled                   // dx/dt, diff(x, t) or dxdt, which may be made of other names
	operator                  // d/dt x, which may also reach beyond x
)

// String writes the derivative with primes. In a tree, that is its name.
func (d derivative) String() string { return d.name + strings.Repeat("'", d.order) }

// dottedLetters has the letters of Unicode with one dot and with two, and the same without.
var dottedLetters = [][2]string{
	{"ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ", "abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ"},
	{"äëḧïöüẅẍÿÄËḦÏÖÜẄẌŸ", "aehiouwxyAEHIOUWXY"},
}

// The ways to write dots, from one up.
var (
	dotCommands   = []string{`\dot`, `\ddot`, `\dddot`, `\ddddot`}
	combiningDots = []string{"\u0307", "\u0308", "\u20DB", "\u20DC"}
	spacingDots   = []string{"˙", "¨"}
)

// derivative consumes one in any notation but that of dxdt. If none comes next, it consumes
// nothing, and the order is 0. The name is "" after an operator that applies to a formula.
func (s *scanner) derivative() derivative {
	s.Peek()
	start := s.At
	for _, form := range []func() derivative{s.newton, s.lagrange, s.leibniz, s.derivativeCall} {
		if d := form(); d.order > 0 && (d.name != "" || d.notation == operator) {
			d.position = s.Positions[start]
			return d
		}
		s.At = start
	}
	return derivative{}
}

// loneDerivative reports whether all the text is one derivative.
func (s scanner) loneDerivative() (derivative, bool) {
	s.Peek()
	start := s.At
	d := s.derivative()
	if d.order == 0 {
		d = s.derivativeName()
	}
	d.position, d.isAlone = s.Positions[start], true
	isSquare := d.notation == likePower && d.order <= 2
	return d, d.name != "" && !isSquare && s.Peek() == grammar.EndOfText
}

// newton reads ẋ₁ or \dot{x}_1.
func (s *scanner) newton() derivative {
	w, dots := s.dotted()
	if dots == 0 {
		return derivative{}
	}
	w.name += s.RunHere(grammar.IsDigit)
	s.subscripts(&w)
	w.addSubscript(s.BracketedIndex())
	return derivative{name: w.name, time: s.timeArgument(), order: dots}
}

// dotted reads a name with dots over it, and counts them.
func (s *scanner) dotted() (w symbol, dots int) {
	r, start := s.Peek(), s.At
	for i, letters := range dottedLetters {
		if r > '~' && strings.ContainsRune(letters[0], r) {
			s.At++
			return symbol{name: string(letters[1][slices.Index([]rune(letters[0]), r)])}, i + 1
		}
	}
	if s.AcceptNameBrace() {
		if w, dots = s.dotted(); dots > 0 && s.closeStem(&w) {
			return w, dots
		}
		s.At = start
	}
	if dots = s.count(dotCommands); dots > 0 {
		if !s.Accept("{") {
			w.name = s.LetterHere()
		} else if w, _ = s.symbol(); !s.Accept("}") {
			w.name = ""
		}
	} else if dots = s.count(spacingDots); dots > 0 { // a PDF may put the dots first
		s.Peek()
		w.name = s.LetterHere()
	} else if named, found := s.symbol(); found {
		w, dots = named, max(s.count(combiningDots), s.count(spacingDots))
	} else {
		return symbol{}, 0
	}
	if w.name == "" {
		return symbol{}, 0
	}
	return w, dots
}

// count consumes one of the marks, and returns its place among them from 1, or 0.
func (s *scanner) count(marks []string) int { return slices.IndexFunc(marks, s.AcceptHere) + 1 }

// lagrange reads x', x'_1, x'(t) or x^{(4)}.
func (s *scanner) lagrange() (d derivative) {
	w, found := s.indexedSymbol()
	if !found {
		return derivative{}
	}
	d.time = s.timeArgument()
	if d.order = s.primes(); d.order == 0 {
		d.order, d.notation = s.raisedOrder()
	}
	s.subscripts(&w)
	if d.name = w.name; d.time == "" {
		d.time = s.timeArgument()
	}
	return d
}

// primes consumes primes and counts them.
func (s *scanner) primes() (count int) {
	start := s.At
	isRaised := s.Accept("^")
	isBraced := isRaised && s.Accept("{")
	for s.Peek(); ; s.Peek() {
		more := s.count([]string{"′", "″", "‴", "⁗"})
		if more == 0 {
			more = max(s.count([]string{"'", `"`}), min(1, s.count([]string{`\prime`, "’", "ʹ", "´"})))
		}
		if count += more; more == 0 {
			break
		}
	}
	if count == 0 || isBraced && !s.Accept("}") {
		s.At = start
		return 0
	}
	return count
}

// raisedOrder reads the order of x^{(4)}, x⁽⁴⁾ or x^(4), which is 0 if there is none.
func (s *scanner) raisedOrder() (int, notation) {
	for _, form := range []struct {
		open, closing []string
		notation      notation
	}{
		{[]string{"^", "{", "("}, []string{")", "}"}, raised},
		{[]string{"⁽"}, []string{"⁾"}, raised},
		{[]string{"^", "("}, []string{")"}, likePower},
	} {
		if s.AcceptAll(form.open...) {
			if order := s.wholeNumber(); s.AcceptAll(form.closing...) {
				return order, form.notation
			}
			break
		}
	}
	return 0, marked
}

// wholeNumber consumes plain or raised digits. It is 0 for none, and beyond maxOrder it is one more.
func (s *scanner) wholeNumber() int {
	s.Peek()
	n, _ := strconv.Atoi(s.SmallDigitsHere(grammar.Superscripts) + s.RunHere(grammar.IsDigit))
	return min(n, maxOrder+1)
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

// leibniz reads dx/dt, d²x/dt², d/dt x, the same with \frac, and ∂_t x.
func (s *scanner) leibniz() derivative {
	isFraction := s.Accept(grammar.FractionCommands...)
	if isFraction && !s.Accept("{") {
		return derivative{}
	}
	bracketed := s.Accept("(")
	if !s.differential() {
		return derivative{}
	}
	if !isFraction && s.Accept("_") {
		time := s.bracedLetters(s.LetterHere)
		if name := s.differentiated(); time != "" && name != "" {
			return derivative{name: name, time: time, order: 1, notation: operator}
		}
		return derivative{}
	}
	d := derivative{order: s.order(), name: s.differentiated(), notation: spelled}
	if isFraction && !s.AcceptAll("}", "{") || !isFraction && !s.Accept("/") {
		return derivative{}
	}
	d.time = s.differentialOfTime()
	if d.time == "" || s.order() != d.order || isFraction && !s.Accept("}") || bracketed && !s.Accept(")") {
		return derivative{}
	}
	if d.name == "" {
		d.name, d.notation = s.differentiated(), operator
	}
	return d
}

// differentialOfTime reads dt, d{t} or {dt}, and returns the time, or "".
func (s *scanner) differentialOfTime() string {
	plain := func() string {
		if !s.differential() {
			return ""
		}
		return s.bracedLetters(func() string {
			if letters := s.RunHere(grammar.IsLetter); letters != "" {
				return letters
			}
			return s.GreekHere()
		})
	}
	if ahead := *s; !ahead.differential() {
		return s.bracedLetters(plain)
	}
	return plain()
}

// bracedLetters returns what read does, in braces or not, or "".
func (s *scanner) bracedLetters(read func() string) string {
	isBraced := s.Accept("{")
	s.Peek()
	if letters := read(); !isBraced || s.Accept("}") {
		return letters
	}
	return ""
}

func (s *scanner) differential() bool {
	return s.Accept("d", "∂", "ⅆ", `\partial`, `\mathrm{d}`, `\text{d}`, `\operatorname{d}`, `\dd`, `\d`) ||
		s.AcceptAll("{", "d", "}") || s.AcceptAll(`\mathrm`, "d")
}

// order consumes the exponent of d² or d2. It is 1 for none, and 0 for one that is no whole number.
func (s *scanner) order() int {
	if !s.AtExponent() && !grammar.IsDigit(s.Char(0)) {
		return 1
	}
	s.Accept("^", "**")
	isBraced := s.Accept("{")
	if order := s.wholeNumber(); !isBraced || s.Accept("}") {
		return order
	}
	return 0
}

// differentiated consumes x, x(t) or (x), and returns the name, or "".
func (s *scanner) differentiated() string {
	start := s.At
	w, found := s.indexedSymbol()
	closing := ""
	if !found && grammar.Closer(s.Peek()) != "" {
		closing = grammar.Closer(s.Peek())
		s.At++
		w, found = s.indexedSymbol()
	}
	s.timeArgument()
	if !found || closing != "" && !s.Accept(closing) {
		s.At = start
		return ""
	}
	return w.name
}

// derivativeCall reads diff(x(t), t), D[x[t], t], D(x) and their like.
func (s *scanner) derivativeCall() derivative {
	d := derivative{notation: spelled}
	if s.AcceptAll("Derivative", "[") {
		if d.order = s.wholeNumber(); s.Accept("]") {
			d.name, d.time = s.differentiated(), s.timeArgument()
		}
		return d
	}
	var closings []string // Maple nests a call for each order
	for len(closings) <= maxOrder && s.Accept("diff(", "'diff(", "Diff(", "Derivative(", "D(", "D[", "der(") {
		closings = append(closings, grammar.Closer(s.Char(-1)))
	}
	if len(closings) == 0 {
		return d
	}
	d.name = s.differentiated()
	for _, closing := range slices.Backward(closings) {
		order := s.timesOfCall(&d.time)
		if d.order += order; order == 0 || !s.Accept(closing) {
			return derivative{}
		}
	}
	if d.time == "" {
		d.time = s.timeArgument()
	}
	return d
}

// timesOfCall reads the later arguments of such a call, and returns their order, or 0:
// none, or t, or for the second order "t, t", "t, 2", "t$2", "(t, 2)" or "{t, 2}".
func (s *scanner) timesOfCall(time *string) int {
	if !s.Accept(",") {
		return 1
	}
	closing := grammar.Closer(s.Peek())
	if closing != "" {
		s.At++
	}
	w, found := s.symbol()
	if !found || *time != "" && *time != w.name {
		return 0
	}
	*time = w.name
	order := 1
	for s.AcceptAll(",", w.name) {
		order++
	}
	if order == 1 && (s.Accept(",") || grammar.IsDigit(s.Peek())) {
		order = s.wholeNumber()
	}
	if closing != "" && !s.Accept(closing) {
		return 0
	}
	return order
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
	return derivative{name: name + s.BracketedIndex(), time: time, order: 1, notation: spelled}
}
