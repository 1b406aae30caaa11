package equations

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
)

// An equation of order n in x becomes n of first order, in x, x_t, x_tt and so on.

// maxOrder is the highest order of a derivative.
const maxOrder = 50

// nextDerivative returns the derivative that comes next in a formula, and the index after
// it. The order is 0 if the text there means something else.
func (t *treeReader) nextDerivative() (d derivative, end int) {
	ahead := t.scanner
	if d = ahead.derivative(); d.order == 0 {
		word := t.scanner
		if w, found := word.symbol(); found && !t.isDeclared(w.name) {
			d = ahead.derivativeName()
			d.time, d.position = cmp.Or(d.time, t.time), t.Positions[w.at]
			if t.role(d.name) == variable {
				return d, ahead.At
			}
		}
		return derivative{}, 0
	}
	// Beside plain equations dx/ds is a quotient. Beside others it gets an error.
	isWary := (t.isImplicit || t.hasHigherOrder) && !t.Sees("d_")
	mayBeTime := d.time != "" && (d.time == t.time || isWary)
	var isOne bool
	switch order := t.orders[d.name]; d.notation {
	case marked:
		isOne = true
	case raised:
		isOne = order > 0 && (t.raises || order > 1)
	case likePower:
		isOne = order > 0 && (t.raises || t.isImplicit && d.order > max(order, 2))
	case spelled:
		isOne = mayBeTime && order > 0
	case operator:
		isOne = mayBeTime && order > 0 || d.time == t.time && d.name == "" && !t.isDeclared("d"+t.time)
	}
	if !isOne {
		return derivative{}, 0
	}
	return d, ahead.At
}

// derivativeOperand reads a derivative as a name with primes. It returns nil, and consumes
// nothing, if none comes next.
func (t *treeReader) derivativeOperand() (*formula.Expr, error) {
	d, end := t.nextDerivative()
	if d.order == 0 {
		return nil, nil
	}
	isLikeParameter := d.notation == operator && t.Sees("d_")
	t.At = end
	refuse := func(format string, args ...any) (*formula.Expr, error) {
		return nil, formula.Errorf(d.position, format, args...)
	}
	switch {
	case t.inValue:
		return refuse("a value cannot hold a derivative; write its value at the point")
	case isLikeParameter:
		return refuse("this d_%s may be a parameter or a derivative; write * after it, or %v", d.time, d)
	case d.name == "" || d.notation == operator && (t.AtExponent() || t.parser.AtFactor() || t.Sees("*", "/", `\cdot`)):
		return refuse("d/d%s is read only before a lone variable; carry out the derivative of a formula, or put the variable on top, as in dx/d%[1]s", d.time)
	case d.notation == likePower || d.notation == raised && !t.raises:
		return refuse("this may be a power or a derivative; write %s^%d for the power, or %v", d.name, d.order, d)
	case d.time != "" && d.time != t.time:
		return refuse("this is a derivative in %s, which is not the time; use one time, and write * before brackets for a product", d.time)
	case t.BracketedIndex() != "":
		return refuse(initialValue)
	}
	return formula.NewName(d.String(), d.position), t.noteOrder(d)
}

func (v *vocabulary) noteOrder(d derivative) error {
	switch {
	case d.order > maxOrder:
		return formula.Limitf(d.position, "the order of a derivative passes the limit of %d", maxOrder)
	case len(d.name) > grammar.MaxWord || d.order > 1 && len(d.name)+d.order+len("_99") > grammar.MaxWord:
		return formula.Limitf(d.position, "a name passes the limit of %d characters", grammar.MaxWord)
	}
	v.orders[d.name] = max(v.orders[d.name], d.order)
	v.hasHigherOrder = v.hasHigherOrder || d.order > 1
	return nil
}

// lowerDerivatives returns the names for those of a variable below its highest: x_t, x_tt
// and so on. If one of them is taken, all get a number, as x_t1. They are then taken too.
func (v *vocabulary) lowerDerivatives(name string) []string {
	for number := 0; ; number++ {
		var names []string
		for order := 1; order < v.orders[name]; order++ {
			names = append(names, name+"_"+strings.Repeat("t", order)+strings.TrimPrefix(strconv.Itoa(number), "0"))
		}
		if !slices.ContainsFunc(names, func(name string) bool { return v.role(name) != unknown }) {
			for _, name := range names {
				v.learn(name, variable)
			}
			return names
		}
	}
}

// checkVariables refuses the variable mx of mx” + kx = 0, and xd of xddot = -x. It occurs
// only in its derivatives, and one of the other names shows what was meant.
func (v *vocabulary) checkVariables(variables []derivative, names []string) error {
	isUsed := map[string]bool{}
	byEnding := map[string][]string{}
	for _, name := range names {
		isUsed[name] = true
		name = strings.TrimRight(name, "'")
		byEnding[lastLetter(name)] = append(byEnding[lastLetter(name)], name)
	}
	for _, d := range variables {
		if isUsed[d.name] || isSimple(d.name) {
			continue
		}
		if stem := strings.TrimRight(d.name, "d_"); d.notation == spelled && stem != d.name && isUsed[stem] {
			return formula.Errorf(d.position, "this is the derivative of a variable %s; write %s'' for a second derivative", d.name, stem)
		}
		isPlainEquation := d.isAlone && v.orders[d.name] == 1
		if !isPlainEquation && slices.ContainsFunc(byEnding[lastLetter(d.name)], func(name string) bool { return name != d.name }) {
			return formula.Errorf(d.position, "%s may be a product or a variable; write * between a coefficient and a derivative, as in m*x'', or give the variable another name", d.name)
		}
	}
	return nil
}

// lastLetter returns the end of a name, from its last letter on.
func lastLetter(name string) string { return name[strings.LastIndexFunc(name, grammar.IsLetter):] }

// variableFor returns the variable that equals a derivative, as x_t does x', or "".
func variableFor(s *formula.System, name string, order int) string {
	for range order {
		i := slices.Index(s.Variables, name)
		if i < 0 || s.Right[i].Op != formula.Name || !slices.Contains(s.Variables, s.Right[i].Name) {
			return ""
		}
		name = s.Right[i].Name
	}
	return name
}
