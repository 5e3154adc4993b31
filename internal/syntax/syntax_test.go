package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/introot/introot/internal/cause"
)

func scope(variables ...string) *Scope {
	s := &Scope{Variables: variables}
	for _, name := range []string{"factorial", "<<", ">>", "floor"} {
		s.Functions = append(s.Functions, Function{[]string{name}, 1, 1})
	}
	s.Functions = append(s.Functions, Function{[]string{"pow"}, 2, 3})
	return s
}

// spelt writes a tree out in full, in a form that can be read again.
func spelt(s *Scope, n *Node) string {
	var args []string
	for _, arg := range append([]*Node{n.A, n.B}, n.Args...) {
		if arg != nil {
			args = append(args, spelt(s, arg))
		}
	}
	switch n.Op {
	case Literal:
		return map[bool]string{true: fmt.Sprint(n.Base, "^^0")}[n.Base != 10 || n.Text == ""] + n.Text
	case Variable:
		return fmt.Sprint("v", n.Slot)
	case Negate, Invert:
		return "(" + map[Op]string{Negate: "-", Invert: "/"}[n.Op] + args[0] + ")"
	case Add, Multiply, Power:
		return "(" + strings.Join(args, map[Op]string{Add: "+", Multiply: "*", Power: "^"}[n.Op]) + ")"
	case Call:
		return s.Functions[n.Slot].Names[0] + "(" + strings.Join(args, ",") + ")"
	case Sum, Product:
		return fmt.Sprint(map[Op]string{Sum: "sum", Product: "prod"}[n.Op], "(v", n.Slot, "=", strings.Join(args, ","), ")")
	}
	return n.Text
}

// The texts of each row differ only in their spelling.
var sameTrees = [][]string{
	{"sqrt(n)", "√n", `\sqrt{n}`, `\sqrt n`, "Sqrt[n]", "math.SQRT(n)", `\sqrt[2]{n}`, "²√n"},
	{"2*n^3", "2n^3", "2n³", "2 × pow(n, 3)", `2\cdot n^{3}`, "2n**3"},
	{"n!", "factorial(n)"},
	{"sum(k=1, n, 2k)", "sum(2*j, j = 1..n)", "Sum[i=1,n,2 i]"},
	{"1+2+3+4", "(1+2)+(3+4)"},
	{"1000", "1,000", "1_000", "1000.0", "1000L"},
}

func TestSpellingsGiveOneTree(t *testing.T) {
	s := scope("n")
	for _, texts := range sameTrees {
		first, _ := s.Number(texts[0])
		for _, text := range texts {
			if tree, err := s.Number(text); err != nil || spelt(s, tree.Root) != spelt(s, first.Root) {
				t.Errorf("%s is not %s: %v", text, texts[0], err)
			}
		}
	}
}

func TestAnErrorQuotesTheWholeText(t *testing.T) {
	whole := "2+ 2+*3"
	_, err := scope().Number(whole[3:])
	if got := Within(whole, err).Error(); !strings.HasPrefix(got, `"2+ 2+*3", column 6:`) {
		t.Error(got)
	}
	if _, err := scope().Equation("f(x) = x^2 + * 1"); err == nil || !strings.HasPrefix(err.Error(), `"f(x) = x^2 + * 1", column 14:`) {
		t.Error(err)
	}
}

func TestUnknownsOfASystem(t *testing.T) {
	for text, want := range map[string]string{
		"y+x=2; xy=8": "x y", "xy=8; x+z=1": "x xy z", "x10+x2+x1": "x1 x2 x10", "b+A=n": "A b", "nx=y; x=1": "x y", "2e+1=f; e=f": "e f",
	} {
		if _, unknowns, err := scope("n").System(SplitSystem(text)); err != nil || strings.Join(unknowns, " ") != want {
			t.Errorf("%s has %v, %v", text, unknowns, err)
		}
	}
}

// depth also checks what each node says of its parts.
func depth(t *testing.T, n *Node, text string) (deepest int) {
	t.Helper()
	uses, hasUnknown := uint64(0), n.Op == Unknown
	for _, part := range append([]*Node{n.A, n.B}, n.Args...) {
		if part != nil {
			deepest = max(deepest, depth(t, part, text))
			uses, hasUnknown = uses|part.Uses, hasUnknown || part.HasUnknown
		}
	}
	switch n.Op {
	case Variable:
		uses = 1 << n.Slot
	case Sum, Product:
		uses &^= 1 << n.Slot
	}
	if n.Uses != uses || n.HasUnknown != hasUnknown || n.At < 0 || n.At > len(text) {
		t.Fatalf("%q has the node %+v", text, n)
	}
	return deepest + 1
}

func TestLongChainsAreShallow(t *testing.T) {
	text := strings.Repeat("x*2+", 50000) + strings.Repeat("x", 50000)
	if tree, err := scope().Equation(text); err != nil || depth(t, tree.Root, text) > 40 {
		t.Error(err)
	}
}

// FuzzParse checks that any text gives a sound tree or a clear error, in each of its readings.
func FuzzParse(f *testing.F) {
	for _, texts := range sameTrees {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for _, text := range []string{"f(x) := x^2 ≡ 1", "xy=1;x+y", "1e-5n<<2", "0x1fL", "exp[", "math.", "sum(k", `\frac{1}{2}`, "16^^f", "1/2x^ab", "⁻²√"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		named := scope("n")
		named.IsNamed = func(name string) bool { return name == "a" || name == "pq" }
		for _, s := range []*Scope{scope(), named, {Base: 16, Functions: named.Functions}} {
			system := func(text string) (Tree, error) {
				trees, _, err := s.System([]string{text})
				return append(trees, Tree{})[0], err
			}
			for _, read := range []func(string) (Tree, error){s.Number, s.Equation, system} {
				tree, err := read(text)
				if err == nil {
					depth(t, tree.Root, text)
				} else if said := err.Error(); !errors.Is(err, cause.ErrSyntax) || len(said) > 2000 || !utf8.ValidString(said) || strings.ContainsFunc(said, unicode.IsControl) {
					t.Errorf("%q: %q", text, said)
				}
			}
		}
	})
}
