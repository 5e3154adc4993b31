package explain

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func runOf(r *Response, method string) Run {
	return r.Runs[slices.IndexFunc(r.Runs, func(run Run) bool { return run.Method == method })]
}

// without returns n without the factors p.
func without(n int64, primes ...int64) int64 {
	for _, p := range primes {
		for n%p == 0 {
			n /= p
		}
	}
	return n
}

func TestOnlyDigitsOfTheReturnedRootAreMarked(t *testing.T) {
	for root := int64(2); root*root < 2000; root++ {
		for _, run := range respond(t, Request{Job: "root", Input: strconv.FormatInt(root*root, 10)}).Runs {
			for i, f := range run.Frames {
				if f.Parts == nil || f.Parts[1] == "" {
					continue
				}
				marked := f.Parts[1]
				var right bool
				switch {
				case f.Base == "decimal":
					right = strings.HasPrefix(strconv.FormatInt(root, 10)+"."+strings.Repeat("0", 40), marked)
				case run.Method == "hensel":
					right = strings.HasSuffix(strings.Repeat("0", 40)+big.NewInt(without(root, 3)).Text(3), marked)
				case run.Method == "bernstein":
					right = strings.HasSuffix(strings.Repeat("0", 40)+big.NewInt(without(root, 2)).Text(2), marked)
				default: // p has the digits 1 to 9
					p, place := int64(0), int64(1)
					for _, digit := range slices.Backward([]byte(marked)) {
						p, place = p+place*int64(digit-'0'), 9*place
					}
					right = (without(root, 2, 3)/18-p)%place == 0
				}
				if !right {
					t.Errorf("%s marks %v in step %d toward %d", run.Method, *f.Parts, i, root)
				}
			}
		}
	}
}

func TestStepsReachTheDecimals(t *testing.T) {
	for _, request := range []Request{{Input: "2", Digits: "10"}, {Input: "-1/3", K: "3", Digits: "12"}, {Input: "144", Digits: "2"}, {Input: "99.5", Digits: "0"}} {
		request.Job = "root"
		r := respond(t, request)
		if len(r.Runs) != 4 {
			t.Fatalf("%+v", r)
		}
		for _, run := range r.Runs {
			if last := run.Frames[len(run.Frames)-1]; strings.Join(last.Parts[:], "") != r.Answers[0].Lines[0] {
				t.Errorf("%s ends at %v, not at %s", run.Method, *last.Parts, r.Answers[0].Lines[0])
			}
		}
	}
	frames := runOf(respond(t, Request{Job: "root", Input: "2", Digits: "10"}), "newton").Frames
	if marked := frames[len(frames)-2].Parts[1]; !strings.HasPrefix(marked, "1.4142135623") {
		t.Error(marked)
	}
}

func TestStepsSayWhy(t *testing.T) {
	for _, c := range []struct{ input, k, method, want string }{
		{"144", "2", "bernstein", "144 = 2^4·9, so we take the root of 9 and put 2^2 back"},
		{"25", "2", "hensel", "the negated one"},
		{"6177847762549", "3", "libby", "The root has been found, but"},
		{"-1000", "3", "explog", "rounded to that integer"},
	} {
		run := runOf(respond(t, Request{Job: "root", Input: c.input, K: c.k}), c.method)
		if !slices.ContainsFunc(run.Frames, func(f Frame) bool { return strings.Contains(f.Sentence, c.want) }) {
			t.Errorf("%+v", c)
		}
	}
	if r := respond(t, Request{Job: "lift", Input: "x^2-2", Prime: "7", Digits: "400"}); !strings.Contains(r.Unshown, "364 digits") {
		t.Error(r.Unshown)
	}
}

func TestNoMessageNamesAFlagOrACommand(t *testing.T) {
	for _, request := range []Request{
		{Job: "lift", Input: "x^2+7", Prime: "2", Digits: "3", Factors: true},
		{Job: "lift", Input: "x/2+1", Prime: "2", Digits: "3"},
		{Job: "lift", Input: "2x+1", Prime: "2", Digits: "3"},
		{Job: "lift", Input: "x", Prime: "2", Radix: "10"},
		{Job: "lift", Input: "x"},
		{Job: "solve", Input: "x^2-2"},
		{Job: "solve", Input: "x (mod 3); x^2"},
		{Job: "root", Input: "sqrt(2)\n1/2\n12345 67890", K: "2"},
		{Job: "root", Input: "a,b\n1,2"},
		{Job: "root", Input: "4", K: "0"},
	} {
		r := respond(t, request)
		if len(r.Messages) == 0 {
			t.Errorf("%+v has no message", request)
		}
		for _, m := range r.Messages {
			if strings.Contains(m.Text, "--") || strings.Contains(m.Text, "-k") || strings.Contains(m.Text, "introot") {
				t.Error(m.Text)
			}
		}
	}
	if got := inPageWords(`"--a; b": bad; --vars FILE helps; so does --digits`); got != `"--a; b": bad; so does Digits` {
		t.Error(got)
	}
}
