package introot_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/introot/introot"

// layers lists the packages from the bottom up. Each imports only from the rows above its own.
var layers = [][]string{
	{"internal/arith/assert", "internal/arith/isa", "internal/arith/word", "internal/cause"},
	{"internal/arith/limb", "internal/arith/team", "internal/arith/tune", "internal/syntax"},
	{"internal/arith/work", "internal/arith/transform", "internal/arith/columns"},
	{"internal/arith/fft", "internal/arith/ntt", "internal/arith/eratosthenes", "internal/relay"},
	{"internal/arith/nat"},
	{"internal/arith/bigint"},
	{"internal/arith/euclid", "internal/arith/counting", "internal/arith/numeral", "internal/testkit"},
	{"internal/arith/mont", "internal/arith/ratio"},
	{"internal/root", "internal/poly"},
	{"internal/power", "internal/fp", "internal/factor/sieve"},
	{"internal/wheel", "internal/lattice", "internal/polygcd"},
	{"internal/factor", "internal/reals", "internal/irreducible"},
	{"internal/padic", "internal/surd"},
	{"internal/system"},
	{".", "internal/residue", "internal/rational", "internal/montes", "internal/eval"},
	{"hensel", "radical", "internal/search"},
	{"congruence", "internal/published", "formula"},
	{"method"},
	{"internal/text/keys", "internal/problem"},
	{"internal/text/input"},
	{"internal/cli", "internal/licences", "web/internal/explain"},
	{"cmd/introot", "tools/release", "tools/weaken", "web", "web/internal/engine"},
}

func layerOf(pkg string) int {
	return slices.IndexFunc(layers, func(row []string) bool { return slices.Contains(row, pkg) })
}

// eachSource calls f with every file of this module that is no test, for any platform.
func eachSource(t *testing.T, f func(pkg, name string, file *ast.File)) {
	t.Helper()
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if _, err := os.Stat(filepath.Join(name, "go.mod")); name != "." && err == nil || entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err == nil {
			f(filepath.ToSlash(filepath.Dir(name)), filepath.ToSlash(name), file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointDown(t *testing.T) {
	eachSource(t, func(pkg, name string, file *ast.File) {
		layer := layerOf(pkg)
		if layer < 0 {
			t.Errorf("%s has no layer", pkg)
		}
		for _, spec := range file.Imports {
			target := strings.Trim(spec.Path.Value, `"`)
			inside, ours := strings.CutPrefix(target, module)
			host, _, _ := strings.Cut(target, "/")
			switch {
			case ours && layerOf(path.Clean("./"+inside)) >= layer:
				t.Errorf("%s imports %s, which is not below it", name, target)
			case !ours && strings.Contains(host, ".") && layer <= layerOf("method") && target != "golang.org/x/sys/cpu":
				t.Errorf("%s gives the library the dependency %s", name, target)
			}
		}
	})
}

// These methods of big.Int take quadratic time or more, and no context stops them.
func TestNoUncancellableCallsOfMathBig(t *testing.T) {
	arguments := map[string]int{"GCD": 4, "ModInverse": 2, "Exp": 3, "ModSqrt": 2, "ProbablyPrime": 1, "SetFrac": 2, "Jacobi": 2}
	eachSource(t, func(pkg, name string, file *ast.File) {
		if pkg == "internal/testkit" || name == "internal/arith/euclid/gcd.go" {
			return
		}
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && len(call.Args) > 0 && arguments[method.Sel.Name] == len(call.Args) {
				if from, ok := method.X.(*ast.Ident); !ok || from.Name != "word" && from.Name != "w" {
					t.Errorf("%s calls math/big's %s", name, method.Sel.Name)
				}
			}
		}
	})
}

// restricted lists the functions that only some packages may call, with the reason.
var restricted = []struct {
	pkg     string
	names   []string // all, if there are none
	callers []string
	reason  string
}{
	{"limb", []string{"MulStrip", "MulRows", "MulVector", "Square", "SquareRows"}, []string{"internal/arith/nat"}, "nat chooses the algorithm of a product"},
	{"fft", nil, []string{"internal/arith/nat"}, "nat chooses the transform"},
	{"ntt", nil, []string{"internal/arith/nat"}, "nat chooses the transform"},
	{"euclid", []string{"Inverse", "Meet", "NewBasis", "SolveLinear"}, []string{"internal/arith", "internal/factor", "internal/fp", "internal/padic", "internal/residue", "internal/system", "internal/published", "internal/eval", "congruence"},
		"the command and the page leave congruences to the library"},
}

func TestEachChoiceIsMadeInOnePlace(t *testing.T) {
	eachSource(t, func(pkg, name string, file *ast.File) {
		for node := range ast.Preorder(file) {
			selector, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			if pkg == "internal/root" && types.ExprString(selector.X) == "tune" && filepath.Base(name) != "method.go" && selector.Sel.Name != "Blocks" {
				t.Errorf("%s reads a threshold, but method.go chooses the algorithm of a root", name)
			}
			for _, r := range restricted {
				named := types.ExprString(selector.X) == r.pkg && (r.names == nil || slices.Contains(r.names, selector.Sel.Name))
				if named && !slices.ContainsFunc(r.callers, func(caller string) bool { return strings.HasPrefix(pkg, caller) }) {
					t.Errorf("%s uses %s, but %s", name, types.ExprString(selector), r.reason)
				}
			}
		}
	})
}
