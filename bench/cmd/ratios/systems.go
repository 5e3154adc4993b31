package main

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/formula"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

// systemTable races whole processes against scripts in gp, which must print the same. It runs in the bench folder.
func systemTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	heading("job", "time", "gp", "ratio")
	race := func(key, title, flags, equations, script string) {
		if !chosen(key) {
			return
		}
		check(os.WriteFile(filepath.Join(folder, "equations"), []byte(equations), 0o600))
		check(os.WriteFile(filepath.Join(folder, "script"), []byte(script), 0o600))
		var outputs [2][]byte
		result := measure.Compare(1,
			measure.Each("introot", func() { outputs[0] = shell(folder, `"$D/introot" `+flags+` --in "$D/equations"`) }),
			measure.Each("gp", func() { outputs[1] = shell(folder, `gp -q -s 1G -D nbthreads=1 <"$D/script"`) }))
		if !bytes.Equal(outputs[0], outputs[1]) {
			fail("%s: the outputs differ", title)
		}
		line(title, measure.Duration(result.Ours), measure.Duration(result.Theirs), result.String())
	}
	for _, c := range []struct {
		key, title               string
		unknowns, degree, digits int
	}{
		{"cubics", "lift 3 cubics at 7 to 10^5 digits", 3, 3, 100_000},
		{"longer", "the same to 10^6 digits", 3, 3, 1_000_000},
		{"quadrics", "lift 30 quadrics at 7 to 1,000 digits", 30, 2, 1000},
	} {
		names, equations := randomEquations(c.unknowns, c.degree)
		flags := fmt.Sprintf("lift -p 7 --digits %d --from %s=1", c.digits, strings.Join(names, "=1,"))
		script := fmt.Sprintf(newtonInGP, strings.Join(names, ","), strings.Join(equations, ","), c.digits)
		race(c.key, c.title, flags, strings.Join(equations, ";"), script)
	}
	race("count", "count y² = x³ + x + 1 modulo 1000003³", "solve --mod 1000003^3 --count", "y^2 = x^3 + x + 1",
		"p = 1000003; print(p^2 * sum(x = 0, p-1, 1 + kronecker(x^3 + x + 1, p)))\n")
}

// newtonInGP doubles the precision of a root, and lifts the inverse of the Jacobian beside it.
const newtonInGP = `V = [%s]; F = [%s]~; N = %d; n = #V; J = matrix(n, n, i, j, deriv(F[i], V[j]));
K = [N]; while(K[1] > 1, K = concat((K[1]+1)\2, K));
X = vector(n, i, 1); B = lift(Mod(substvec(J, V, X), 7)^-1);
for(s = 2, #K, q = 7^K[s-1]; m = 7^K[s]; if(s > 2, B = B * (2 - (substvec(J, V, X) %% q) * B %% q) %% q); X = (X - q * (B * (substvec(F, V, X) / q %% q))~) %% m);
print(strjoin(vector(n, i, Str(V[i], "=", X[i])), " "))
`

// randomEquations returns dense ones of which (1, 1, ...) is a simple root modulo 7.
func randomEquations(unknowns, degree int) (names, equations []string) {
	for v := range unknowns {
		names = append(names, fmt.Sprint("x", v+1))
	}
	monomials := monomialsOf(names, degree)
	for r := kit.NewRand(1); ; {
		equations = nil
		for range unknowns {
			text, value := "", 0
			for _, monomial := range monomials {
				c := 1 + r.IntN(99)
				text, value = text+fmt.Sprint(c, monomial, "+"), value+c
			}
			equations = append(equations, fmt.Sprint(text, 7-value%7))
		}
		s, _, err := must(formula.Parse(strings.Join(equations, ";"))).System(context.Background())
		check(err)
		if _, err := hensel.LiftSystem(context.Background(), s, slices.Repeat([]*big.Int{big.NewInt(1)}, unknowns), big.NewInt(7), 2); err == nil {
			return names, equations
		}
	}
}

// monomialsOf returns those up to a degree, in the form *x*y.
func monomialsOf(names []string, degree int) []string {
	list := []string{""}
	for i := 0; i < len(names) && degree > 0; i++ {
		for _, rest := range monomialsOf(names[i:], degree-1) {
			list = append(list, "*"+names[i]+rest)
		}
	}
	return list
}
