package main

import (
	"context"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/polygcd"
	kit "github.com/introot/introot/internal/testkit"
)

func withWork(f func(w *work.Work)) func() {
	return func() {
		w := work.Get()
		f(w)
		w.Put()
	}
}

func product(r kit.Rand, n int) func() {
	x := r.Uniform(64 * n)
	y := r.Uniform(64 * n)
	z := new(big.Int)
	return withWork(func(w *work.Work) { bigint.Mul(w, z, x, y) })
}

func highSquare(r kit.Rand, n int) func() {
	x := bigint.Limbs(r.Uniform(64 * n))
	z := make([]uint64, n)
	return withWork(func(w *work.Work) { nat.Window(w, z, x, x, n) })
}

func divide(r kit.Rand, n int) func() {
	x := r.Uniform(128 * n)
	y := r.Uniform(64 * n)
	z := new(big.Int)
	return withWork(func(w *work.Work) { bigint.Mod(w, z, x, y) })
}

func modularSquare(r kit.Rand, n int) func() {
	m := r.Uniform(64 * n)
	m.SetBit(m, 0, 1)
	x, e := r.Uniform(64*n-1), kit.Power(2, 32)
	return withWork(func(w *work.Work) { mont.NewRing(w, m).PowInt(x, e) })
}

func reciprocal(r kit.Rand, n int) func() {
	x := bigint.Limbs(r.Uniform(64*n + 1))
	return withWork(func(w *work.Work) { nat.Reciprocal(w, x, int64(64*n+72)) })
}

func root(k int) job {
	return func(r kit.Rand, n int) func() {
		x := r.Uniform(64 * n * k)
		z := new(big.Int)
		return func() { _, _ = introot.Root(z, x, k) }
	}
}

func isSquare(r kit.Rand, n int) func() {
	x := kit.Pow(r.Uniform(64*n), 2)
	return func() { introot.IsSquare(x) }
}

func text(r kit.Rand, n int) func() {
	x := r.Uniform(64 * n)
	return withWork(func(w *work.Work) { numeral.Parse(w, string(numeral.AppendInt(w, nil, x, 10)), 10) })
}

func roughPower(r kit.Rand, n int) func() {
	x := kit.PassesFilters(r, 1000) // has no small factor
	x.Add(x, kit.Mul(kit.Add(x, -1), r.Uniform(64*n)))
	return func() { introot.IsPerfectPower(x) }
}

func roots(bits int) job {
	return func(r kit.Rand, n int) func() {
		p := r.Prime(bits)
		f := r.RandomPoly(n, 2, p)
		return withWork(func(w *work.Work) { fp.Roots(w, f, p) })
	}
}

func lift(_ kit.Rand, n int) func() {
	f := hensel.NewPoly(-9, 0, 1, 1)
	return func() { _, _ = hensel.Lift(context.Background(), f, big.NewInt(1), big.NewInt(7), 19*n) }
}

func format(r kit.Rand, n int) func() {
	x := bigint.Limbs(r.Uniform(64 * n))
	var room []byte
	return withWork(func(w *work.Work) { room = numeral.Append(w, room[:0], x, 10) })
}

func gcd(r kit.Rand, n int) func() {
	x, y := r.Uniform(64*n), r.Uniform(64*n)
	return withWork(func(w *work.Work) { euclid.GCD(w, x, y) })
}

func squarefreePart(r kit.Rand, n int) func() {
	g := []*big.Int{r.Uniform(32 * n), r.Uniform(32 * n), big.NewInt(1)}
	f := kit.MulPoly(kit.MulPoly(g, g), kit.WithRoots(1, 2, 3))
	return withWork(func(w *work.Work) { polygcd.Squarefree(w, f) })
}

func exportedMul(r kit.Rand, n int) func() {
	x, y, z := r.Uniform(64*(n+8)), r.Uniform(64*n), new(big.Int)
	return func() { introot.Mul(z, x, y) }
}

func exportedQuoRem(r kit.Rand, n int) func() {
	x, y, z, rest := r.Uniform(64*(2*n+16)), r.Uniform(64*n), new(big.Int), new(big.Int)
	return func() { _, _, _ = introot.QuoRem(z, rest, x, y) }
}

func powFloat(r kit.Rand, limbs int, e *big.Rat) func() {
	x := new(big.Float).SetInt(r.Uniform(64 * limbs))
	z := new(big.Float)
	return func() { _, _ = introot.PowFloat(z, x, e) }
}

func longExponent(r kit.Rand, n int) func() {
	return powFloat(r, n, big.NewRat(123456789012345679, 1e18))
}

// exponentOfProducts has an exponent whose root and power take about n products.
func exponentOfProducts(r kit.Rand, n int) func() {
	return powFloat(r, 4, big.NewRat(3, 1<<(min(n, 120)/2)))
}

func exactFifth(r kit.Rand, n int) func() {
	x := kit.Pow(r.Uniform(64*n), 5)
	z := new(big.Int)
	return func() { introot.ExactRoot(z, x, 5) }
}

func modularPower(r kit.Rand, n int) func() {
	m, x, e := r.Uniform(64*n), r.Uniform(64*n), r.Uniform(256)
	m.SetBit(m, 0, 1)
	return withWork(func(w *work.Work) { mont.NewRing(w, m).PowInt(x, e) })
}
