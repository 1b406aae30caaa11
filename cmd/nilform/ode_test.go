package main

import (
	"strings"
	"testing"
)

// At the origin the logarithm and the quotient have no value, but their cases do not apply.
func TestOnlyTheCaseThatAppliesNeedsAValue(t *testing.T) {
	const file = `par on=0
f(u)=if(u>1)then(ln(u))else(3*u^2)
x'=y
y'=f(x)+if(on)then(1/on)else(max(x,(-1))*y)
done`
	for _, flags := range []string{"", " --numeric"} {
		out, errs, status := nilform("normalize - --degree 2 --verify"+flags, file)
		if status != 0 || !strings.Contains(out, "u2' = 3*u1^2 + u1*u2\n") {
			t.Errorf("status %d: %s%s", status, errs, out)
		}
	}
}
