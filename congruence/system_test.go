package congruence_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

var systems = flag.Int("systems", 1500, "the number of random systems")

// randomSystem leans toward singular points, and toward equations that repeat or vanish modulo p.
func randomSystem(r kit.Rand, equations, unknowns int, p int64) (s hensel.System) {
	for len(s) < equations {
		terms := []hensel.Term{{Coefficient: new(big.Int), Degrees: make([]int, unknowns)}}
		for range r.IntN(5) {
			t := hensel.Term{Coefficient: big.NewInt((r.Int64N(13) - 6) * []int64{1, 1, 1, p, p * p}[r.IntN(5)]), Degrees: make([]int, unknowns)}
			for range r.IntN(4) {
				t.Degrees[r.IntN(unknowns)] += 1 + r.IntN(8)/7
			}
			terms = append(terms, t)
		}
		if len(s) > 0 && r.IntN(3) == 0 {
			for i := range terms {
				terms[i].Coefficient.Mul(terms[i].Coefficient, big.NewInt(p*r.Int64N(3)))
			}
			terms = append(terms, s[r.IntN(len(s))]...)
		}
		s = append(s, terms)
	}
	return s
}

func vanishes(s hensel.System, x []int64, m int64) bool {
	for _, terms := range s {
		total := int64(0)
		for _, t := range terms {
			value := t.Coefficient.Int64() % m
			for v, d := range t.Degrees {
				for range d {
					value = value * x[v] % m
				}
			}
			total += value
		}
		if total%m != 0 {
			return false
		}
	}
	return true
}

// bruteForce returns the roots in ascending order.
func bruteForce(s hensel.System, chosen []int64, unknowns int, m int64) (roots [][]int64) {
	if len(chosen) == unknowns {
		if vanishes(s, chosen, m) {
			return [][]int64{slices.Clone(chosen)}
		}
		return nil
	}
	for x := range m {
		roots = append(roots, bruteForce(s, append(chosen, x), unknowns, m)...)
	}
	return roots
}

func words(x []*big.Int) (short []int64) {
	for _, coordinate := range x {
		short = append(short, coordinate.Int64())
	}
	return short
}

func TestSystemsAgainstBruteForce(t *testing.T) {
	r := kit.NewRand(1)
	moduli := [][]int64{{1, 64, 81, 360, 101}, {2, 4, 8, 16, 32, 9, 27, 25, 12, 18, 30, 7, 31, 61, 127}, {2, 4, 8, 9, 6, 12, 5, 11}}
	for range kit.Rounds(*systems) {
		unknowns := []int{1, 2, 2, 2, 3, 3}[r.IntN(6)]
		m := moduli[unknowns-1][r.IntN(len(moduli[unknowns-1]))]
		p := int64(2)
		for m > 1 && m%p != 0 {
			p++
		}
		s := randomSystem(r, 1+r.IntN(3), unknowns, p)
		want := bruteForce(s, make([]int64, 0, unknowns), unknowns, m)
		if count, err := congruence.CountSystem(t.Context(), s, big.NewInt(m)); err != nil || count.Int64() != int64(len(want)) {
			t.Fatalf("%v has %d roots modulo %d, not %v: %v", s, len(want), m, count, err)
		}
		var got [][]int64
		for root, err := range congruence.SolveSystem(t.Context(), s, big.NewInt(m)) {
			if err != nil {
				t.Fatal(s, m, err)
			}
			got = append(got, words(root))
		}
		if slices.SortFunc(got, slices.Compare); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%v has the roots %v modulo %d, not %v", s, want, m, got)
		}
	}
}

// By Hensel's lemma, a root modulo p^k with 2·v(det J) < k agrees with a p-adic root to k - v(det J) digits.
func TestPadicRootsOfSystemsAgainstBruteForce(t *testing.T) {
	r, separated := kit.NewRand(2), 0
	for range kit.Rounds(*systems / 5) {
		p, m, half := int64(2), int64(32), int64(8)
		if r.IntN(2) == 0 {
			p, m, half = 3, 27, 9
		}
		s := randomSystem(r, 2, 2, p)
		s[0], s[1] = append(s[0], hensel.Term{Coefficient: big.NewInt(p), Degrees: []int{1, 0}}), append(s[1], hensel.Term{Coefficient: big.NewInt(1), Degrees: []int{0, 1}})
		roots, errRoots := hensel.SystemRoots(t.Context(), s, big.NewInt(p), 18)
		if errRoots != nil && !errors.Is(errRoots, hensel.ErrNoLift) {
			t.Fatal(s, errRoots)
		}
		for _, root := range roots {
			if !vanishes(s, words(root), kit.Power(p, 18).Int64()) {
				t.Fatalf("%v is no root of %v at %d", root, s, p)
			}
		}
		for _, x := range bruteForce(s, make([]int64, 0, 2), 2, m) {
			if determinant(s, x)%half == 0 {
				continue
			}
			root, err := hensel.LiftSystem(t.Context(), s, []*big.Int{big.NewInt(x[0]), big.NewInt(x[1])}, big.NewInt(p), 18)
			isListed := slices.ContainsFunc(roots, func(other []*big.Int) bool { return slices.Equal(words(other), words(root)) })
			if separated++; err != nil || errRoots == nil && !isListed || (root[0].Int64()-x[0])%half != 0 || (root[1].Int64()-x[1])%half != 0 {
				t.Fatalf("%v at %d: %v lifts to %v, %v, and the roots are %v", s, p, x, root, err, roots)
			}
		}
	}
	if separated == 0 {
		t.Error("no root was lifted")
	}
}

// determinant returns that of the Jacobian of two equations in two unknowns.
func determinant(s hensel.System, x []int64) int64 {
	var j [2][2]int64
	for i, terms := range s {
		for _, t := range terms {
			for by := range 2 {
				value := t.Coefficient.Int64() * int64(t.Degrees[by])
				for v, d := range t.Degrees {
					for k := range d {
						if v != by || k > 0 {
							value = value * x[v] % 72
						}
					}
				}
				j[i][by] += value
			}
		}
	}
	return j[0][0]*j[1][1] - j[0][1]*j[1][0]
}

// x² + y² = 1.
var circle = hensel.System{{
	{Coefficient: big.NewInt(1), Degrees: []int{2, 0}}, {Coefficient: big.NewInt(1), Degrees: []int{0, 2}}, {Coefficient: big.NewInt(-1)},
}}

func ExampleCountSystem() {
	m := new(big.Int).Exp(big.NewInt(3), big.NewInt(40), nil)
	fmt.Println(congruence.CountSystem(context.Background(), circle, m))
	// Output: 16210220612075905068 <nil>
}

func ExampleSolveSystem() {
	for root, err := range congruence.SolveSystem(context.Background(), circle, big.NewInt(3)) {
		fmt.Println(root, err)
	}
	// Unordered output:
	// [0 1] <nil>
	// [0 2] <nil>
	// [1 0] <nil>
	// [2 0] <nil>
}
