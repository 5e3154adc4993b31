package cli

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// A generator writes short commands whose values are as long as a limit allows, or somewhat longer.
type generator struct {
	*rand.Rand
	limit int // in bits
}

func (g generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

// upTo returns a number from 1 to n whose logarithm is uniform.
func (g generator) upTo(n int) int { return int(math.Pow(float64(n), g.Float64())) }

// bits returns a length that is mostly near the limit.
func (g generator) bits() int {
	if g.IntN(4) == 0 {
		return g.upTo(g.limit)
	}
	return 2 * g.limit / g.upTo(128)
}

// fill replaces each $ and the letter after it by something random of the kind that the letter names.
func (g generator) fill(pattern string) string {
	before, after, found := strings.Cut(pattern, "$")
	if !found {
		return pattern
	}
	return before + g.part(after[0]) + g.fill(after[1:])
}

func (g generator) part(kind byte) string {
	switch kind {
	case 'b': // the exponent of a long number
		return strconv.Itoa(g.bits()/2 + 1)
	case 'n': // a number of digits, or the argument of a factorial
		return strconv.Itoa(g.bits()/8 + 1)
	case 'd': // a degree
		return strconv.Itoa(g.upTo(200000))
	case 's': // a small degree
		return strconv.Itoa(1 + g.upTo(60))
	case 'p':
		return g.oneOf("2", "3", "5", "7", "65537", "(2^61-1)", "(2^521-1)")
	case 'I':
		return g.fill(g.oneOf("$s", "$d", "3^$b", "3^$b", "(2^$b-1)", "10^$n", "$n!", "fib($b)", "primorial($b)",
			"binomial($b,$n)", "(1<<$b)", "($I+$I)", "($I*$I)", "($I^$s)", "isqrt($I)", "pow($I,$s,$I)"))
	case 'R':
		return g.fill(g.oneOf("$I", "$I/$I", "sqrt($s)", "sqrt($I)", "$s^(1/$s)", "$s^($b+1/$s)", "sqrt($s)^$b", "1.05^0.$d$d$d",
			"(1+sqrt($s))^$b", "(sqrt(2)+cbrt($s)+$s^(1/5))^$s", "0.5^$b.$d", "($R+$R)", "($R-$R)", "($R*$R)", "($R/$R)", "sqrt($R)", "($N)"))
	case 'N': // a deep expression
		depth := g.upTo(990)
		return strings.Repeat(g.fill(g.oneOf("sqrt(2)+(", "sqrt($s+", "3^$b-(", "1/(cbrt(3)+", "(1+sqrt(3))*(")), depth) + "2" + strings.Repeat(")", depth)
	default: // a polynomial
		return g.fill(g.oneOf("(x-$s)", "(x^$s-$s)", "(x^$d-$I)", "(x^$s+$I*x+$s)", "($I*x^$s-$I)", "((x+1)^$d+$I)", "(x^$d-1)", "(x^$s-$p^$d)",
			"(x+$I)^$s", "$P*$P", "$P*$P", "($P+$P)", "($P)^$s", "(x-2)^2*$P", "(x^$d-1)/(x-1)"))
	}
}

var commandPatterns = []string{
	"root -k $s $I", "root -k $d --rem $I --json", "root -k $s --digits $n $I/$I", "root --digits $n --base 7 $I", "root --simplify -k $s $R",
	"root -k $s $I --method newton --steps", "root -k 3 ($I)^3 --method hensel --steps", "root --only -k $s $I*n^$s+$s^n --for n=0..$I",
	"power $I", "power --prime $I", "power $I^$s/$I --base 2", "power --only $I+n --for n=1..$d",
	"eval $R", "eval $R --digits $n", "eval $R --digits $n", "eval --simplify $R",
	"solve $P", "solve $P", "solve $P --mod $p^$d", "solve $P --mod $p^$b --classes", "solve $P --mod $p^$s --steps", "solve $I*x-1 --mod $I",
	"solve x^$s=$I --mod $I --small",
	"lift $P -p $p --digits $n", "lift $P -p $p --digits $d --qp --expansion", "lift $P --radix $d --digits $d", "lift $P -p $p --digits $d --steps",
	"lift $P -p $p --digits $d --factors", "lift $P -p $p --digits $d --factors --steps --method linear",
	"lift $P -p $p --digits $d --factors --irreducible",
	"factor $I", "factor --poly $P", "close $I+1 --rounds $b", "next $I --count 3", "next $I --to $I", "prev $I", "nth $I", "count $I",
}

func (g generator) command() []string { return strings.Fields(g.fill(g.oneOf(commandPatterns...))) }
