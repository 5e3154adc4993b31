package root

import (
	"math"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A long square root is taken digit by digit too, in a base X = B^m whose products are
// transforms (Harvey, "Faster algorithms for the square root and reciprocal of power series").
// A digit takes four transforms of length 2m, so the root takes 4/3 of a product of its length.
//
// Scale ρ to σ = ρ·B^(2m+1), and write σ² = a0 + a1/X + a2/X² + ... and
// s = h + q1/X + q2/X² + ..., where the head h is an integer, 1 to 513 below σ. The digits are
// never carried into one another, so each keeps its transform. With c_k for coefficient k of s²,
//
//	e0 = a0 - h²,   e_k = e_(k-1)·X + a_k - c_k,   q_k = e_(k-1)·X/2h less 1 to 4.1.
//
// c_k is 2h·q_k and products of other digits. Those sum to less than k·2^20·X², which is nothing
// beside h ≈ B·X²/2. So h < e_k < 9h, which makes the next digit positive and below 5X, and
// lets e_k be computed modulo B^(2m+2) ± 1. After the last, s is 0.4 to 4.6 of its units below σ.
type blocks struct {
	w      *work.Work
	m      int
	square nat.RunningSquare
	y      nat.Operand // B^(2m+1)/2h
}

// Above minBlockLimbs the head is shorter than the root, and a digit has two limbs.
const minBlockLimbs = 7

// blockSqrt returns the fraction s with 0 < ρ - s ≤ 2^-target.
func (p *scaled) blockSqrt(w *work.Work, target int64) []uint64 {
	n := nat.FractionLimbs(target)
	shape, m, digits := blockShape(n)
	length := shape.Length
	head := 2*m + 1
	s := w.Alloc(head + digits*m)
	h := s[digits*m:]
	p.head(w, h)

	defer w.Release(w.Mark())
	a := w.Alloc(2 * head)
	from := p.length + p.slack // the bit of x above the next a
	nextOf := func(limbs int) []uint64 {
		from -= 64 * int64(limbs)
		limb.Extract(a[:limbs], p.x, from)
		return a[:limbs]
	}
	b := blocks{w: w, m: m, square: nat.NewRunningSquare(w, shape, digits, len(s)+digits)}
	b.invert(h)
	e, next := w.Alloc(length), w.Alloc(length)
	nat.SubtractNextTerm(w, e, &b.square, h, nil, 0, nextOf(2*head))
	for k := digits - 1; k >= 0; k-- { // the place of the digit
		q := s[k*m:][:m+1]
		overlap := q[m] // the last limb of the digit before, which is put back once the series has taken this one
		b.digit(q, e)
		if k > 0 {
			nat.SubtractNextTerm(w, next, &b.square, q, e[:head+1], m, nextOf(m))
			e, next = next, e
		}
		limb.Inc(s[(k+1)*m:], overlap)
	}
	return s[len(s)-n:]
}

// head sets the fraction h to 1 to 513 ulps below ρ.
func (p *scaled) head(w *work.Work, h []uint64) {
	defer w.Release(w.Mark())
	copy(h, p.fraction(w, 64*int64(len(h))-9))
	limb.Dec(h, 1)
}

// invert makes y to m+1 limbs, from the top of 2h.
func (b *blocks) invert(h []uint64) {
	u := b.w.Alloc(b.m + 3)
	limb.Extract(u, h, 64*int64(len(h)-len(u)+1)-1)
	if top := len(u) - 1; u[top] == 0 { // 1 is nearer to 2ρ
		clear(u)
		u[top] = 1
	}
	b.y = nat.ReusableForHigh(b.w, nat.Reciprocal(b.w, u, 64*int64(b.m+1)-9))
}

// digit sets q to e·X/2h, less 1 to 4.1: under 1 for the limbs cut from e, under 2 for the
// window, and 1 by choice. y is too low by under 2^-40 of a unit.
func (b *blocks) digit(q, e []uint64) {
	nat.WindowBy(b.w, q, e[b.m+1:][:b.m+1], &b.y, b.m+1)
	limb.Dec(q, 1)
}

// blockShape returns the shape of the transforms, the limbs of a digit, and the number of digits after
// the head, for a root of n limbs. It tries the shapes from the one for the most blocks up.
func blockShape(n int) (shape transform.Shape, m, digits int) {
	least := math.Inf(1)
	for most := max(3, tune.Blocks*3/2); most >= 3; {
		// The last sum has most-2 products, and two of them have the head as an operand.
		_, s := nat.Shapes(2*((n-2)/most+2), transform.Load(most-1)*transform.Unwrapped)
		count := max(3, (n-2)/(s.Length/2-1)+1)
		size := (n-2)/count + 1
		if cost := blocksCost(s, size, count); cost < least {
			least = cost
			shape, m, digits = s, size, count-2
		} else if cost > 1.15*least {
			break
		}
		most = count - 1
	}
	return shape, m, digits
}

// blocksCost estimates the time of a root of that many blocks of m limbs. More blocks
// make the head and its reciprocal cheaper, and the sums of products dearer.
func blocksCost(s transform.Shape, m, count int) float64 {
	const (
		headCost = 3   // in blocks, beyond the two that it replaces
		callCost = 200 // of the short loops around the products of a block
	)
	sums := float64(count) / float64(tune.Blocks)
	block := 2*nat.Cost(s) + nat.HighProductCost(m+1) + callCost
	return block * (float64(count) + headCost*(1+sums*sums))
}
