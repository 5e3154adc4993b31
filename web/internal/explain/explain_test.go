package explain

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/published"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/method"
)

func respond(t *testing.T, r Request) *Response { return Respond(t.Context(), r, func(string, int) {}) }

func TestAnswersAndMessages(t *testing.T) {
	for r, want := range map[Request]string{
		{Job: "root", Input: "a = 17\n12x\n2^10"}:                                                     `[4][32]line 2: "12x", column 3: expected an operator, found 'x'`,
		{Job: "root", Input: "1/3", K: "3", Digits: "3"}:                                              "[0.693]",
		{Job: "root", Input: "4", K: "0"}:                                                             "Degree: the degree of a root must be at least 1, not 0",
		{Job: "root", Input: "id,n\n1,9", Field: "n"}:                                                 "[3]",
		{Job: "root", Input: "1 2\n1", Join: true}:                                                    "[11]",
		{Job: "root", Input: strings.Repeat("9", MaxCharacters+1)}:                                    "the input has 20001 characters, and this page takes 20000",
		{Job: "power", Input: "-27/8, 10"}:                                                            "[(-3/2)^3][10^1]",
		{Job: "solve", Input: "x = 2 (mod 3); x^2 = 4 (mod 5)"}:                                       "[2 8]",
		{Job: "solve", Input: "x^2", Mod: "2^20"}:                                                     "[at 2: 0 (mod 1024)]",
		{Job: "lift", Input: "x^2 - 2", Prime: "7", Digits: "4"}:                                      "[235 2166]",
		{Job: "lift", Input: "x^2+y^2=5; x^3+y=2", Prime: "7", Digits: "3"}:                           "[x=310 y=267]",
		{Job: "solve", Input: "3x+4y=5; 2x+5y=7", Mod: "13"}:                                          "[x=7 y=9]",
		{Job: "lift", Input: "x", Prime: "8", Digits: "4"}:                                            "Prime: 8 is not a prime",
		{Job: "factor", Input: "1/2 - 2t^2"}:                                                          "[-1/2*(2*t - 1)*(2*t + 1)]",
		{Job: "lift", Input: "36x^4 + 1", Prime: "3", Digits: "10", Factors: true, Irreducible: true}: "[4 9*x^4 + 44287]",
		{Job: "eval", Input: "1/(sqrt(3)+sqrt(2))", Digits: "3"}:                                      "[0.317]",
		{Job: "lift", Input: "x"}:                                                                     "lift needs Prime",
		{Job: "root"}:                                                                                 "there is no input",
	} {
		response, got := respond(t, r), ""
		for _, a := range response.Answers {
			got += fmt.Sprint(a.Lines)
		}
		for _, m := range response.Messages {
			got += m.Text
		}
		if got != want {
			t.Errorf("%.60v: %s", r, got)
		}
	}
}

// On an exact root every method ends with all its digits right, and gains them at its stated rate.
func TestRunsConverge(t *testing.T) {
	for _, k := range []int{2, 3, 5} {
		runs := respond(t, Request{Job: "root", Input: fmt.Sprint("(7^70+6)^", k), K: fmt.Sprint(k)}).Runs
		if len(runs) != len(method.All()) {
			t.Fatal(len(runs))
		}
		steps := map[string]int{}
		for _, run := range runs {
			best := 0.0
			for _, f := range run.Frames {
				best = max(best, f.Correct)
				if f.Sentence == "" || strings.HasPrefix(f.Sentence, "These are") {
					t.Errorf("%s has no sentence", run.Method)
				}
			}
			if best < 59 {
				t.Errorf("%s, k = %d: %v digits", run.Method, k, best)
			}
			steps[run.Method] = len(run.Curve)
		}
		if steps["halley"] >= steps["newton"] || 4*steps["newton"] >= steps["libby"] {
			t.Error(steps)
		}
	}
}

func TestAnyRootHasItsRuns(t *testing.T) {
	r := kit.NewRand(1)
	for i := range 300 {
		k := 1 + r.Size(30)
		x := kit.Add(kit.Pow(r.Int(1+r.Size(60)), k), int64(i%2))
		for _, run := range respond(t, Request{Job: "root", Input: x.String(), K: fmt.Sprint(k)}).Runs {
			if len(run.Frames) == 0 {
				t.Fatalf("%s on root %d of %v", run.Method, k, x)
			}
		}
	}
}

func TestMarkedDigits(t *testing.T) {
	var f Frame
	truth{work.Get(), big.NewInt(141421), 5, 0}.mark(&f, published.Estimate{Value: big.NewInt(14166), Digits: 4})
	if *f.Parts != [3]string{"", "1.41", "66"} || f.Correct < 2.7 || f.Correct > 2.8 {
		t.Error(f.Parts, f.Correct)
	}
	markLow(&f, big.NewInt(10), big.NewInt(2166), big.NewInt(7), 4)
	if *f.Parts != [3]string{"00", "13", ""} {
		t.Error(f.Parts)
	}
}

func TestTree(t *testing.T) {
	draw := func(polynomial, modulus string) (text string) {
		for _, level := range respond(t, Request{Job: "solve", Input: polynomial, Mod: modulus}).Trees[0].Levels {
			text += "|"
			for _, n := range level.Nodes {
				text += fmt.Sprint(" ", n.Residue, n.Parents, n.Class, map[bool]string{true: "s"}[n.Simple], map[bool]string{true: "†"}[n.Dies])
			}
		}
		return text
	}
	for problem, want := range map[[2]string]string{
		{"x^2 = 2", "49"}:  "| 3[]s 4[]s| 10[0]s 39[1]s",
		{"x^2 = 17", "32"}: "| 1[]| 1[0] 3[0]| 1[0] 5[0]† 3[1]† 7[1]| 1[0]† 9[0] 7[3] 15[3]†| 9[1] 25[1] 7[2] 23[2]",
		{"x^2 = 5", "125"}: "| 0[]†|",
		{"x^2", "11^3"}:    "| 0[]| 0[0]11| 0[0]11²",
	} {
		if got := draw(problem[0], problem[1]); got != want {
			t.Errorf("%v: %s", problem, got)
		}
	}
}

// The trace leaves no exponent unexplained, and holds just those that the library's answer has.
func TestEveryExponentHasItsVerdict(t *testing.T) {
	r := kit.NewRand(2)
	names := map[string]bool{}
	for i := range 3000 {
		x := kit.Pow(r.Int(1+r.Size(200)), r.Size(60))
		switch i % 4 {
		case 0:
			x = kit.Add(x, 2*r.Int64N(9))
		case 1:
			x.Neg(x)
		}
		if i%100 == 0 {
			x = kit.PassesFilters(r, 3000)
		}
		if x.BitLen() < 3 {
			continue
		}
		_, exp := introot.PerfectPower(nil, x)
		for _, g := range respond(t, Request{Job: "power", Input: x.String()}).Search.Groups {
			names[g.Name] = true
			for _, v := range g.Verdicts {
				if v.Reason == "" || g.Holds != (uint64(exp)%v.Exponent == 0) {
					t.Fatalf("%v: %+v in %q", x, v, g.Name)
				}
			}
		}
	}
	if len(names) != len(testNames) {
		t.Error(names)
	}
}

func TestTreesThatAreLeftOutGetANote(t *testing.T) {
	r := respond(t, Request{Job: "lift", Input: "x - 1", Radix: "2*3*5*7*11*13*17", Digits: "2"})
	if len(r.Trees) != maxTrees || !strings.Contains(r.Unshown, "Only the first 6 trees") {
		t.Errorf("%d trees, and the note %q", len(r.Trees), r.Unshown)
	}
}

// 3² - 2 is 1·7, f′(3) is 6, and the root is 3 + 1·7 + 2·7² + ...
func TestALinearStepShowsItsCongruence(t *testing.T) {
	frames := respond(t, Request{Job: "lift", Input: "x^2 - 2", Prime: "7", Digits: "3"}).Runs[1].Frames
	if !strings.Contains(frames[0].Sentence, "1 + 6·d ≡ 0 (mod 7), so d = 1.") || !strings.Contains(frames[1].Sentence, "2 + 6·d ≡ 0 (mod 7), so d = 2.") {
		t.Error(frames[0].Sentence, frames[1].Sentence)
	}
}
