package typeset

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// singularNames are the reserved words, packages and standard procedures of Singular 4.3.
const singularNames = `ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply attrib bareiss
basering betti bigint bigintmat bracket branchTo break breakpoint char char_series charstr chinrem cleardenom
close coef coeffs continue contract convhull create_ring cring crossprod datetime dbprint def defined deg
degBound degree delete denominator det diff dim div division dump echo eliminate else envelope eval example
execute exit export exportto extgcd facstd factmodd factorize farey fetch fglm fglmquot find finduni for forif
fprintf freemodule fres frwalk gcd gen getdump groebner help highcorner hilb hilbRing homog hres ideal if imap
impart importfrom indepSet insert int interpolation interred intersect intmat intvec jacob janet jet kbase
keepring kernel kill killattrib koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list
listvar load lres ludecomp luinverse lusolve map matrix max maxideal memory min minbase minor minpoly minres mod
module modulo monitor monomial mpresmat mres mstd mult multBound multiplicity nameof names nc_algebra ncalgebra
ncols newline newstruct noether not npars nres nrows number numerator nvars open oppose opposite option or ord
ordstr package pagewidth par par2varRing parameter pardeg parstr pause poly polyBucket preimage prime
primefactors print printf printlevel proc prune pyobject qhweight qrds qring qslimgb quit quot quot1 quote
quotient quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce regularity
repart res reservedName reservedNameList resolution restart resultant return rightstd ring ring_list ringlist
rtimer rvar sba setring short simplex simplify size slimgb smatrix sortvec sprintf sqrfree sres status std
stdfglm stdhilb string subst system syz tensor test timer trace transpose twostd type typeof univariate
uressolve vandermonde var variables varstr vdim vector verbose voice waitall waitfirst wedge weight weightKB
while whileif write`

// SymPyNames are the names that [SymPy] uses, and that a script imports.
const SymPyNames = "Add, Integer, Matrix, Rational, symbols"

const pythonNames = `False None True and as assert async await break class continue def del elif else except
finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`

// ReservedInSingular reports whether Singular has a meaning of its own for a name.
func ReservedInSingular(name string) bool {
	return slices.Contains(strings.Fields(singularNames), name)
}

// ReservedInSymPy reports whether a name is a keyword of Python, or in [SymPyNames].
func ReservedInSymPy(name string) bool {
	return slices.Contains(strings.Fields(pythonNames), name) || slices.Contains(strings.Split(SymPyNames, ", "), name)
}

// SingularMaxExponent is the largest exponent that Singular reads.
const SingularMaxExponent = 1<<31 - 1

// SingularOrdering returns the ordering for a ring of Singular whose exponents
// reach the given one. Unless it is told, Singular may stop at 32,767.
func SingularOrdering(exponent int) string {
	const usualBound, roomToMultiply = 32_767, 4
	if exponent <= usualBound/roomToMultiply {
		return "lp"
	}
	return "(lp, L(" + strconv.Itoa(SingularMaxExponent) + "))"
}

// SymPy turns a formula in text into Python whose value is that formula in SymPy,
// and never a Python number. The formula has names, numbers, + - * / ^ and brackets,
// with spaces around the + and - between terms.
func SymPy(formula string) string {
	w := pythonWriter{rest: formula}
	w.isConstant = !strings.ContainsFunc(formula, func(r rune) bool { return r >= 'A' && r != '^' })
	return w.sum()
}

type pythonWriter struct {
	rest       string
	isConstant bool
}

// sum writes all up to a closing bracket. It keeps a long sum shallow, since Python
// compiles a chain of + by recursion.
func (w *pythonWriter) sum() string {
	const longSum = 100
	terms := []string{w.term()}
	for w.atNextTerm() {
		sign := strings.Trim(w.rest[:3], " +")
		w.rest = w.rest[3:]
		terms = append(terms, sign+w.term())
	}
	if len(terms) > longSum {
		return "Add(" + strings.Join(terms, ", ") + ")"
	}
	return Sum(terms)
}

func (w *pythonWriter) atNextTerm() bool {
	return strings.HasPrefix(w.rest, " + ") || strings.HasPrefix(w.rest, " - ")
}

func (w *pythonWriter) term() string {
	var b strings.Builder
	for last := byte('*'); w.rest != "" && !w.atNextTerm() && w.rest[0] != ')'; {
		token := w.token()
		switch {
		case token == "(":
			b.WriteString("(" + w.sum() + w.token())
		case token == "^":
			b.WriteString("**")
		case isWhole(token):
			b.WriteString(w.number(token, last))
		case strings.Contains(token, "."):
			b.WriteString(w.decimal(token))
		default:
			b.WriteString(token)
		}
		last = token[0]
	}
	return b.String()
}

// token cuts off a name, a number or one other character.
func (w *pythonWriter) token() (token string) {
	length := 0
	for length < len(w.rest) && !strings.ContainsRune("+-*/^() ", rune(w.rest[length])) {
		length++
	}
	length = min(max(length, 1), len(w.rest))
	token, w.rest = w.rest[:length], w.rest[length:]
	return token
}

func isWhole(token string) bool { return token != "" && strings.Trim(token, "0123456789") == "" }

// number writes a whole number that follows the character last. Python would
// divide two of its own integers in floating point.
func (w *pythonWriter) number(digits string, last byte) string {
	if last == '^' {
		return pythonInteger(digits)
	}
	if ahead := *w; last != '/' && ahead.token() == "/" {
		if divisor := ahead.token(); isWhole(divisor) && !strings.HasPrefix(ahead.rest, "^") {
			*w = ahead
			return "Rational(" + pythonInteger(digits) + ", " + pythonInteger(divisor) + ")"
		}
	}
	if w.isConstant || last == '/' {
		return "Integer(" + pythonInteger(digits) + ")"
	}
	return pythonInteger(digits)
}

// decimal writes a number with a point, of which the token is the start. Python's own
// floats would turn a huge one into infinity, and a tiny one into 0.
func (w *pythonWriter) decimal(token string) string {
	const safeExponent = 300
	if strings.HasSuffix(token, "e") {
		sign := w.token()
		token += sign + w.token()
	}
	_, power, _ := strings.Cut(token, "e")
	if exponent, _ := strconv.Atoi(power); max(exponent, -exponent) > safeExponent {
		return "sympy.Float(" + strconv.Quote(token) + ", 17)"
	}
	return token
}

// pythonInteger writes a long number in base 16. Python reads at most 4,300
// decimal digits, and any number of those.
func pythonInteger(digits string) string {
	const mostDigits = 4300
	if len(digits) <= mostDigits {
		return digits
	}
	n, _ := new(big.Int).SetString(digits, 10)
	return "0x" + n.Text(16)
}
