package main

import (
	"strings"
	"testing"
)

func TestASearchThatIsCutShortSaysSo(t *testing.T) {
	const sentence = "search for few terms was cut short"
	for line, limit := range map[string]string{
		"equivariants 2 4 --max-slice-dimension 1":            `{"limit": "SliceDimension", "max": 1}`,
		"equivariants 2 4 --max-slice-dimension 1 --degree 2": `{"limit": "SliceDimension", "max": 1}`,
		"invariants 3 4 --max-forbidden 57":                   `{"limit": "Forbidden", "max": 57}`,
		"express 3 4 x1 --max-forbidden 57":                   `{"limit": "Forbidden", "max": 57}`,
	} {
		for _, format := range []string{"text", "latex", "json", "singular", "sympy"} {
			out, errs, status := nilform(line+" --shortest --effort 200 --format "+format, "")
			want := sentence
			if format == "json" {
				want = `"search_limit": ` + limit
			}
			if status != 0 || !strings.Contains(strings.Join(strings.Fields(out), " "), want) || !strings.Contains(errs, "raise it with --max-") {
				t.Errorf("nilform %s in %s: status %d, %q", line, format, status, errs)
			}
		}
	}
	if out := output(t, "equivariants 2 4 --shortest --effort 20"); strings.Contains(out, sentence) {
		t.Errorf("a full search gives %s", out)
	}
}

func TestShortestNeedsNoLowerBound(t *testing.T) {
	const line = "invariants 3 4 --shortest --effort 20 --summary --max-terms 5"
	if out, errs, status := nilform(line, ""); status != 0 || strings.Contains(out, "fewer than") || !strings.Contains(errs, "--max-terms") {
		t.Errorf("status %d: %s%s", status, out, errs)
	}
	if _, _, status := nilform(line+" --lower-bound", ""); status != exitFailure {
		t.Errorf("with --lower-bound the status is %d", status)
	}
}
