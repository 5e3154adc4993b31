package testkit

import (
	"strconv"
	"strings"
)

// index returns a short expression in n and a, which may be negative or no integer.
func (r Rand) index() string {
	forms := []string{"n", "n", "n", "n+%d", "n-%d", "2n-%d", "%d-n", "n/2+%d", "(n+%d)/3", "a", "a+n-%d", "n(n+1)/30-%d", "abs(n-%d)", "n-a"}
	return "(" + strings.ReplaceAll(forms[r.IntN(len(forms))], "%d", strconv.Itoa(r.IntN(12))) + ")"
}

// Formula returns an expression in n and a for a search. It leans toward divisors and bases that vanish modulo small primes, and toward k-th powers.
func (r Rand) Formula(depth, k int) string {
	if depth == 0 {
		c := strconv.Itoa([]int{r.IntN(10), r.IntN(10), r.IntN(1000), 3 * 5 * 7 * 11 * 13}[r.IntN(4)])
		i, j := r.index(), r.index()
		term := []string{"k", "k^2", "k^3", "2k-1", "2^k", "1/(k-9)", "k+a", "k+n", "fib(k)", "k!", "(-1)^k", "k-5", "a^k", "1/(k^2+k)"}[r.IntN(14)]
		series := []string{"sum", "sum", "prod"}[r.IntN(3)]
		forms := []string{
			"n", "n", "a", c, c, "(n-" + c + ")", "n^2", "n^3", "n^-1", c + "^" + i, "(-2/3)^" + i, "(n-3)^" + i, "a^" + i, "4^" + i, "(n^2)^(1/2)",
			"fib" + i, i + "!", "primorial" + i, "binomial(n," + i + ")", "binomial(" + i + "," + j + ")", "binomial(n," + strconv.Itoa(r.IntN(25)) + ")",
			"(" + j + "<<" + i + ")", "(1<<" + i + ")", "sigma" + i, "phi" + i, "prime" + i, "isqrt" + i, "floor(" + i + "/2)",
			series + "(k=1," + i + "," + term + ")", series + "(" + term + ",k=" + j + ".." + i + ")", series + "(k=n,n+" + strconv.Itoa(r.IntN(12)) + "," + term + ")",
			series + "(k=0,a," + term + ")",
		}
		return forms[r.IntN(len(forms))]
	}
	x, y := r.Formula(depth-1, k), r.Formula(r.IntN(depth), k)
	power := "(" + x + ")^" + strconv.Itoa(k)
	forms := []string{x + "+" + y, x + "-" + y, x + "*" + y, x + "/" + y, power + "*" + y, power + "/" + y, power, power + "+(n-7)*(n+2)*" + y, "(" + x + ")^0*" + y}
	return "(" + forms[r.IntN(len(forms))] + ")"
}
