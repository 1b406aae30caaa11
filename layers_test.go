package nilform_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers has every package in the order of docs/architecture.md. Each may import only
// those before it.
var layers = strings.Fields(`
	internal/work internal/opaque internal/bitset internal/multiword internal/pasted internal/typeset
	internal/ordering internal/anneal internal/limb internal/modp internal/modpoly internal/formula internal/xpp
	poly
	internal/monomial
	stanley
	sl2
	transvectant
	pmatrix
	internal/graded internal/verify internal/staircase internal/binaryform internal/report
	boxproduct
	boost
	internal/taylor internal/centre internal/exact internal/numeric internal/substitute
	normalize
	cmd/nilform
	internal/tool internal/seeded internal/check internal/bench
`)

// outside has the packages that may import something beyond the standard library. Those
// that use gonum come after boost, so no other part of the library depends on it.
var outside = map[string][]string{
	"golang.org/x/sys/cpu": {"internal/limb", "internal/modp"}, // to choose among tuned kernels
	"gonum.org/v1/gonum/":  {"internal/numeric", "normalize"},
	"pgregory.net/rapid":   {"internal/seeded", "internal/check"}, // which only tests import
}

const modulePath = "github.com/nilform/nilform/"

func mayImport(importer, path string) bool {
	if name, own := strings.CutPrefix(path, modulePath); own {
		return slices.Contains(layers[:slices.Index(layers, importer)], name)
	}
	for prefix, importers := range outside {
		if strings.HasPrefix(path, prefix) {
			return slices.Contains(importers, importer)
		}
	}
	host, _, _ := strings.Cut(path, "/")
	return path != "C" && !strings.Contains(host, ".")
}

func TestEachPackageImportsOnlyThoseBeforeIt(t *testing.T) {
	listing := must(exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output())
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		name, isBelowRoot := strings.CutPrefix(paths[0], modulePath)
		if !isBelowRoot {
			continue
		}
		if !slices.Contains(layers, name) {
			t.Errorf("%s has no place among the layers", name)
			continue
		}
		for _, path := range paths[1:] {
			if !mayImport(name, path) {
				t.Errorf("%s imports %s", name, path)
			}
		}
	}
}

func TestTheLayersRefuseWrongImports(t *testing.T) {
	for importer, path := range map[string]string{
		"internal/monomial": modulePath + "stanley",
		"internal/formula":  modulePath + "poly",
		"boost":             "gonum.org/v1/gonum/mat",
		"boxproduct":        modulePath + "internal/numeric",
		"sl2":               "example.org/other",
	} {
		if mayImport(importer, path) {
			t.Errorf("%s may import %s", importer, path)
		}
	}
}
