package systemreport

// A script defines verified only if it ran without any error. An error need not stop it:
// Singular goes on with the next statement, and so does Python's prompt. So the script
// first forgets the verdict of an earlier run, and then counts the checks that pass.
//
// An error outside the checks must show too. In Singular it ends its block, so all
// statements stand in blocks, whose ends are counted. Python's prompt notes it in sys.last_value.

import "strconv"

func (s *script) forgetVerified() {
	s.Comment("The script ends by defining verified, unless a check fails or there is another error.")
	s.Line(s.Pick("if (defined(verified) > 0) { kill verified; }", "verified = None; del verified"))
	if s.IsPython {
		s.Line("import sys; sys.last_value = None")
	}
	s.Define("int", "passed", "0")
}

func (s *script) beginBlock() {
	if !s.IsPython {
		s.Line("if (1) { // an error ends this block")
	}
}

func (s *script) endBlock() {
	if !s.IsPython {
		s.Line("passed++; }")
		s.toPass++
	}
}

func (s *script) defineVerified() {
	allPassed := "passed == " + strconv.Itoa(s.toPass)
	s.Line(s.Pick(
		"if ("+allPassed+") { int verified = 1; }",
		"if "+allPassed+" and sys.last_value is None:\n    verified = True\n"))
}
