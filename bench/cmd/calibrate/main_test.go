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
	for _, declaration := range file.Decls {
		group, ok := declaration.(*ast.GenDecl)
		if !ok || group.Tok != token.VAR {
			continue
		}
		for _, spec := range group.Specs {
			name := spec.(*ast.ValueSpec).Names[0]
			if name.IsExported() && !slices.ContainsFunc(all, func(c threshold) bool { return c.name == name.Name }) {
				t.Errorf("calibrate does not measure tune.%s", name)
			}
		}
	}
}
