module github.com/nilform/nilform

go 1.24.0

require (
	github.com/google/go-cmp v0.7.0
	golang.org/x/sys v0.35.0
	pgregory.net/rapid v1.3.0
)

require gonum.org/v1/gonum v0.17.0
