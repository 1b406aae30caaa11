package typeset

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Greek lists the names that LaTeX has a Greek letter for, and Letters the
// letters themselves.
var (
	Greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi
		rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)
	Letters = []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ")
)

// SplitName splits x12 into x and 12.
func SplitName(name string) (stem, index string) {
	stem = strings.TrimRight(name, "0123456789")
	return stem, name[len(stem):]
}

// IsName reports whether name is ASCII letters followed by any digits, the
// form that is safe in every notation.
func IsName(name string) bool {
	stem, _ := SplitName(name)
	return stem != "" && !strings.ContainsFunc(stem, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}

var escapes = strings.NewReplacer(`\`, `\backslash `, `_`, `\_`, `{`, `\{`, `}`, `\}`, `$`, `\$`,
	`%`, `\%`, `#`, `\#`, `&`, `\&`, `^`, `\wedge `, `~`, `\sim `)

// otherGreek has the Greek names that are no command of LaTeX, or not in Greek.
// Such a letter looks like a Latin one, or is a variant. SymPy spells λ lamda.
var otherGreek = map[string]string{
	"omicron": "o", "lamda": `\lambda`, "Lamda": `\Lambda`, "digamma": `\digamma`,
	"varepsilon": `\varepsilon`, "vartheta": `\vartheta`, "varkappa": `\varkappa`, "varpi": `\varpi`,
	"varrho": `\varrho`, "varsigma": `\varsigma`, "varphi": `\varphi`,
	"varGamma": `\varGamma`, "varDelta": `\varDelta`, "varTheta": `\varTheta`, "varLambda": `\varLambda`,
	"varXi": `\varXi`, "varPi": `\varPi`, "varSigma": `\varSigma`, "varUpsilon": `\varUpsilon`,
	"varPhi": `\varPhi`, "varPsi": `\varPsi`, "varOmega": `\varOmega`,
	"Alpha": `\mathrm{A}`, "Beta": `\mathrm{B}`, "Epsilon": `\mathrm{E}`, "Zeta": `\mathrm{Z}`, "Eta": `\mathrm{H}`,
	"Iota": `\mathrm{I}`, "Kappa": `\mathrm{K}`, "Mu": `\mathrm{M}`, "Nu": `\mathrm{N}`, "Omicron": `\mathrm{O}`,
	"Rho": `\mathrm{P}`, "Tau": `\mathrm{T}`, "Chi": `\mathrm{X}`,
}

// letter writes a Latin or a Greek letter as itself, and other text in the font.
func letter(stem, font string) string {
	switch {
	case len(stem) == 1 && IsName(stem):
		return stem
	case slices.Contains(Greek, stem):
		return `\` + stem
	case otherGreek[stem] != "":
		return otherGreek[stem]
	}
	return font + "{" + escapes.Replace(stem) + "}"
}

// Conjugate returns the name of the complex conjugate of what has a name: conj(z1), which in
// LaTeX has a bar.
func Conjugate(name string) string { return "conj(" + name + ")" }

// nameParts returns the LaTeX of a name's letter, and of its subscript if it has
// one. That is its last digits, and whatever follows each underscore.
func nameParts(name string) (base, subscript string) {
	if inner, isConjugate := strings.CutPrefix(name, "conj("); isConjugate {
		base, subscript = nameParts(strings.TrimSuffix(inner, ")"))
		return `\bar{` + base + "}", subscript
	}
	parts := strings.Split(name, "_")
	if slices.Contains(parts, "") {
		parts = []string{name}
	}
	stem, index := SplitName(parts[0])
	var indices []string
	if index != "" {
		indices = append(indices, index)
	}
	for _, part := range parts[1:] {
		if word, digits := SplitName(part); word != "" {
			part = letter(word, `\mathrm`) + digits
		}
		indices = append(indices, part)
	}
	if len(indices) > 0 {
		subscript = "_{" + strings.Join(indices, ",") + "}"
	}
	return letter(stem, `\mathit`), subscript
}

// Name writes a variable or a parameter. In LaTeX x1 is x_{1}, theta is \theta,
// g_Na is g_{\mathrm{Na}} and Iapp is \mathit{Iapp}. So a1 and a_1 look alike.
func (n Notation) Name(name string) string {
	if n != LaTeX {
		return name
	}
	base, subscript := nameParts(name)
	return base + subscript
}

// LookAlikes returns LaTeX that tells apart the names that Name would write alike. Of
// each such group it has all but the shortest, as they are typed.
func LookAlikes(names []string) map[string]string {
	byLength := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
	typed, taken := map[string]string{}, map[string]bool{}
	for _, name := range slices.Compact(slices.SortedFunc(slices.Values(names), byLength)) {
		written := LaTeX.Name(name)
		if taken[written] {
			typed[name] = `\mathit{` + escapes.Replace(name) + "}"
		}
		taken[written] = true
	}
	return typed
}

// Derivative writes the derivative of a variable in time, as x1' or \dot{x}_{1}.
func (n Notation) Derivative(name string) string {
	if n != LaTeX {
		return name + "'"
	}
	base, subscript := nameParts(name)
	return `\dot{` + base + "}" + subscript
}

var paperLetters = map[string]string{
	"a": `\alpha`, "b": `\beta`, "g": `\gamma`, "v": `\mathbf{v}`, "e": `\mathbf{e}`,
}

// Symbol writes a generator or a vector: in LaTeX a1, b1 and g1 are the
// paper's α, β and γ, and v1 and e1 are bold.
func (n Notation) Symbol(name string) string {
	if n != LaTeX {
		return name
	}
	if stem, index := SplitName(name); index != "" && paperLetters[stem] != "" {
		return paperLetters[stem] + "_{" + index + "}"
	}
	return n.Name(name)
}

// CompareNames orders names as people do: a2 before a10 before b1.
func CompareNames(a, b string) int {
	stemA, indexA := SplitName(a)
	stemB, indexB := SplitName(b)
	if stemA != stemB {
		return strings.Compare(stemA, stemB)
	}
	if len(indexA) != len(indexB) {
		return len(indexA) - len(indexB)
	}
	return strings.Compare(indexA, indexB)
}

// Numbered returns stem1 … stemN.
func Numbered(stem string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}
