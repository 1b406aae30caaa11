package nilform_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestEachLayerUsesOnlyThoseAboveAndTheStandardLibrary(t *testing.T) {
	const module = "github.com/nilform/nilform/"
	layers := []string{"poly", "stanley", "sl2", "transvectant", "pmatrix", "boxproduct", "boost", "cmd/nilform"}
	for i, layer := range layers {
		imports := must(exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "./"+layer).Output())
		for _, path := range strings.Fields(string(imports)) {
			if path == "golang.org/x/sys/cpu" { // it chooses among the tuned kernels
				continue
			}
			if name, own := strings.CutPrefix(path, module); !own || slices.Index(layers, name) > i {
				t.Errorf("%s depends on %s", layer, path)
			}
		}
	}
}
