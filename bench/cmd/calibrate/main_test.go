package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/isa"
)

func TestEveryThresholdIsCalibrated(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "../../../internal/arith/tune/tune.go", nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	all := slices.Concat(thresholds(isa.Portable), thresholds(isa.AVX2), thresholds(isa.IFMA))
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ValueSpec); ok {
			name := spec.Names[0].Name
			if !slices.ContainsFunc(all, func(c threshold) bool { return c.name == name }) {
				t.Errorf("calibrate does not measure tune.%s", name)
			}
		}
	}
}
