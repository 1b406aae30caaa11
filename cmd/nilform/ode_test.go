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

func TestFlagsTakeNamesAsTheFileSpellsThem(t *testing.T) {
	const file = "par a1=2,a_1=3,K_2=1,b_=0\nv_1'=y\ny'=a1*(v_1-1)^2+a_1*(v_1-1)*y+k_2*b_\n"
	for flags, want := range map[string]string{
		"--set a_1=7":                  "u2' = 2*u1^2 + 7*u1*u2\n",
		"--set a1=k_2,a_1=5":           "u2' = u1^2 + 5*u1*u2\n",
		"--free a_1,k_2 --unfold b_":   "u2' = K_2*mu1 + 2*u1^2 + a_1*u1*u2\n",
		"--basis K_2,0;0,K_2":          "u2' = 2*u1^2 + 3*u1*u2\n",
		"--free a1,a_1 --format latex": `a_{1} u_{1}^{2} + \mathit{a\_1}`,
	} {
		out, errs, status := nilform("normalize - --degree 2 --at v_1=1 "+flags, file)
		if status != 0 || !strings.Contains(out, want) {
			t.Errorf("%s: status %d: %s%s", flags, status, errs, out)
		}
	}
}

func TestStrayBytesInAFile(t *testing.T) {
	for file, want := range map[string]string{
		"\x1B[1;32mpar\x1B[0m a=2\nx'=a*x^2\n": "u1' = 2*u1^2",
		"par a=2\nx'=a*x^2\x00\n":              "line 2 has a NUL byte",
		"par a=2\nx'=a*x^2\n\x00\x00":          "line 3 has a NUL byte",
	} {
		if out, errs, _ := nilform("normalize - --degree 2", file); !strings.Contains(out+errs, want) {
			t.Errorf("%q: %s%s", file, errs, out)
		}
	}
}
