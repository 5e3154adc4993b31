package explain

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryMethodEndsWithTheAnswer(t *testing.T) {
	for _, c := range []struct{ input, k, root string }{
		{"1000", "3", "10"}, {"144", "2", "12"}, {"-216000", "3", "-60"}, {"6177847762549", "3", "18349"}, {"210^6", "6", "210"}, {"2^12", "6", "4"},
	} {
		for _, run := range respond(t, Request{Job: "root", Input: c.input, K: c.k}).Runs {
			last := run.Frames[len(run.Frames)-1]
			if !strings.HasSuffix(last.Sentence, "The root is "+c.root+".") || strings.Join(last.Parts[:], "") != c.root {
				t.Errorf("%s on %s ends with %+v", run.Method, c.input, last)
			}
			if c.input == "1000" && run.Method == "libby" && !strings.Contains(last.Sentence, "a factor 2, and the rest has the root 5") {
				t.Error(last.Sentence)
			}
		}
	}
}

func TestEverySymbolIsExplained(t *testing.T) {
	for _, r := range []Request{
		{Job: "root", Input: "37813^2"}, {Job: "root", Input: "18349^3", K: "3"}, {Job: "lift", Input: "x^2-2", Prime: "7", Digits: "4"},
	} {
		for _, run := range respond(t, r).Runs {
			for _, f := range run.Frames {
				for _, cell := range f.Cells {
					if cell.Meaning == "" || len(f.Key) == 0 {
						t.Errorf("%s does not explain %s", run.Method, cell.Name)
					}
				}
			}
		}
	}
}

func TestNoAnswerHasNoCorrectDigits(t *testing.T) {
	for _, run := range respond(t, Request{Job: "root", Input: "10^200+7", K: "3"}).Runs {
		if run.Frames[len(run.Frames)-1].Title != "No answer" {
			continue
		}
		for _, f := range run.Frames {
			if f.Correct > 0 || len(run.Curve) > 0 || f.Parts != nil && f.Parts[1] != "" {
				t.Fatalf("%s is credited with %v digits", run.Method, f.Correct)
			}
		}
	}
}

func TestANarrowTreeReachesTheModulus(t *testing.T) {
	response := respond(t, Request{Job: "lift", Input: "x^2 = -7", Prime: "2", Digits: "10"})
	if tree := response.Trees[0]; len(tree.Levels) != 10 || !strings.Contains(response.Answers[0].Remark, "Modulo 2¹⁰ there are 4") {
		t.Errorf("%d levels; %s", len(tree.Levels), response.Answers[0].Remark)
	}
}

func TestMessagesNameOnlyThePagesFlags(t *testing.T) {
	for _, r := range []Request{
		{Job: "root", Input: "9^9^9"}, {Job: "root", Input: "1/2"}, {Job: "root", Input: `{"a": 1}`}, {Job: "root", Input: "Modulus=1234"},
		{Job: "solve", Input: "x^2 = 41", Mod: "2^1277-1"}, {Job: "lift", Input: "x^(2^30) = 1", Prime: "3*2^30+1", Digits: "9"},
	} {
		messages := fmt.Sprint(respond(t, r).Messages)
		for _, flag := range []string{"--max-bits", "--exact", "--vars", "--input-base", "--small", "--from", "--classes"} {
			if messages == "[]" || strings.Contains(messages, flag) {
				t.Errorf("%s", messages)
			}
		}
	}
}
