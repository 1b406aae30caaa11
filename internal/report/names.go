package report

import (
	"fmt"
	"slices"
	"strings"
)

// ownNames are defined by the scripts themselves.
const ownNames = "R N M Nstar generators vectors relations expression field top bottom"

const pythonNames = `False None True and as assert async await break class continue def del elif else except
finally for from global if import in is lambda nonlocal not or pass raise return try while with yield
Add Matrix Rational symbols`

// singularNames are the reserved words and standard procedures of Singular 4.3.
const singularNames = `ASSUME ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply attrib
bareiss basering betti bigint bigintmat bracket branchTo break breakpoint char charstr chinrem cleardenom close coef
coeffs continue contract convhull cring crossprod datetime dbprint def defined deg degBound degree delete denominator
det diff dim div division dump echo eliminate else envelope eval example execute exit export exportto extgcd facstd
factmodd factorize farey fetch fglm fglmquot find finduni for forif fprintf freemodule fres frwalk gcd gen getdump
groebner help highcorner hilb hilbRing homog hres ideal if imap impart importfrom indepSet insert int interpolation
interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib koszul kres laguerre lead
leadcoef leadexp leadmonom lift liftstd link list listvar load lres ludecomp luinverse lusolve map matrix max maxideal
memory min minbase minor minpoly minres mod module modulo monitor monomial mpresmat mres mstd mult multBound
multiplicity nameof names ncalgebra ncols newline newstruct noether not npars nres nrows number numerator nvars open
oppose opposite option or ord ordstr package pagewidth par parameter pardeg parstr pause poly polyBucket preimage prime
primefactors print printf printlevel proc prune pyobject qhweight qrds qring qslimgb quit quot quot1 quote quotient
quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce regularity repart res
reservedName reservedNameList resolution restart resultant return rightstd ring ringlist rtimer rvar sba setring short
simplex simplify size slimgb smatrix sortvec sprintf sqrfree sres status std stdfglm stdhilb string subst system syz
tensor test timer trace transpose twostd type typeof univariate uressolve vandermonde var variables varstr vdim vector
verbose voice waitall waitfirst wedge weight weightKB while whileif write`

// checkCoordinates refuses names that would mean two things in the output.
func (r *report) checkCoordinates(others []string) error {
	names := r.Coordinates
	if names.Len() == 0 {
		return nil
	}
	if names.Len() != r.triad.Size() {
		return fmt.Errorf("%w: there are %d coordinates, and names for %d", ErrOutput, r.triad.Size(), names.Len())
	}
	taken := map[string]bool{}
	for _, v := range r.variables {
		others = append(others, v.Name)
	}
	for _, v := range r.subject.primeVectors() {
		others = append(others, v.bottomName())
	}
	for _, name := range others {
		taken[name], taken[r.notation.Symbol(name)] = true, true
	}
	reserved := strings.Fields(map[string]string{"singular": singularNames + " " + ownNames, "sympy": pythonNames + " " + ownNames}[r.Format])
	for i := range names.Len() {
		name := names.Name(i + 1)
		if taken[name] || taken[r.notation.Name(name)] {
			return fmt.Errorf("%w: the coordinate %s would look like a generator, vector or coefficient; choose another name", ErrOutput, name)
		}
		if slices.Contains(reserved, name) {
			return fmt.Errorf("%w: the name %s is reserved in a %s script; choose another", ErrOutput, name, r.Format)
		}
	}
	return nil
}
