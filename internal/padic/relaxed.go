package padic

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/poly"
)

// At short precision Newton's iteration is mostly bookkeeping. It is quicker to
// find the root's digits in a base P = p^e of nearly a word one by one, keeping
// the digits of each stage h ← h·x + c of Horner's rule beside them.

// maxRelaxedDegree bounds the stages, whose count multiplies the time.
const maxRelaxedDegree = 16

// relaxed returns, modulo p^n, the root of f that is start modulo p. It returns
// nil unless that root is simple and the job is short.
func (p Prime) relaxed(f poly.Dense, start *big.Int, n int) *big.Int {
	degree := len(f) - 1
	if degree < 1 || degree > maxRelaxedDegree || p.P.BitLen() > 28 || n > 64*tune.Relaxed.Get() {
		return nil
	}
	// A stage sums under count+3 products of digits, and the weights 2·degree
	// products of a word and a digit. The first is to stay below P·B, and the second below B².
	prime := p.P.Uint64()
	base := uint64(1)
	e := 0
	for limit := (1<<64 - 1) / uint64(max(min(n, tune.Relaxed.Get())+3, 2*degree)) / prime; base <= limit && e < n; e++ {
		base *= prime
	}
	count := (n + e - 1) / e
	if count > tune.Relaxed.Get() || f.Height() > 256*tune.Relaxed.Get() {
		return nil
	}
	defer p.Release(p.Mark())
	var room [maxRelaxedDegree + 1][]uint64
	h := room[:degree+1] // the digits of each coefficient, which become those of its stage
	for i, c := range f {
		h[i] = p.digits(c, base, count)
	}
	x0, inverse, ok := firstDigit(h, p.digits(start, base, 1)[0], prime, base)
	if !ok {
		return nil
	}

	reversed := p.Zeros(count)
	reversed[count-1] = x0
	if isSquareRoot(f) {
		squareDigits(reversed, h[1], h[0], inverse, base)
	} else {
		p.hornerDigits(reversed, h, inverse, base)
	}
	reversed[0] %= word.Pow(prime, uint64(n-e*(count-1)))
	z := p.Alloc(count)[:0]
	for _, digit := range reversed {
		z = append(z, limb.MulWord(z, z, base, digit))
	}
	return bigint.Store(nil, z, false)
}

// hornerDigits fills reversed downward from its last element, the first digit x0.
// Digit j of f(x) is the sum of x0^i times stage i's sum so far, plus f'(x0)·x[j].
func (p Prime) hornerDigits(reversed []uint64, h [][]uint64, inverse, base uint64) {
	degree := len(h) - 1
	count := len(reversed)
	x0 := reversed[len(reversed)-1]
	sums := p.Zeros(2 * degree)
	weights := p.Alloc(2 * degree)
	for i, weight := 0, base-inverse; i < degree; i, weight = i+1, word.MulMod(weight, x0, base) {
		weights[2*i], weights[2*i+1] = weight, word.MulMod(weight, -base%base, base)
	}
	longLead := len(limb.Trim(h[degree])) > 1
	for j := range count {
		known := reversed[count-j:] // x[j-1] down to x[0]
		for i := range degree {
			hi, lo := uint64(0), uint64(0)
			if j > 0 && i+1 < degree {
				hi, lo = limb.Dot(known[:j-1], h[i+1][1:])
			} else if longLead {
				hi, lo = limb.Dot(known, h[degree][1:])
			}
			sums[2*i+1], sums[2*i] = mulAdd(hi, lo, 1, sums[2*i]+h[i][j])
		}
		if j > 0 {
			hi, lo := limb.Dot(sums, weights)
			reversed[count-1-j] = bits.Rem64(hi, lo, base)
		}
		for i := degree - 1; i >= 0; i-- {
			hi, lo := mulAdd(sums[2*i+1], sums[2*i], h[i+1][0], reversed[count-1-j])
			if j > 0 && i+1 < degree {
				hi, lo = mulAdd(hi, lo, h[i+1][j], x0)
			}
			sums[2*i], h[i][j] = bits.Div64(hi, lo, base)
		}
	}
}

// squareDigits is hornerDigits for x² + c, with x as room for the digits in order.
// Products come in pairs, and the base is odd, as the root is simple: so
// Montgomery's reduction and an exact division do for the divisions.
func squareDigits(reversed, x, c []uint64, inverse, base uint64) {
	m := word.NewOdd(base)
	count := len(x)
	x[0] = reversed[count-1]
	weight := word.MulMod(word.MulMod(base-inverse, -base%base, base), -base%base, base)
	carry := (x[0]*x[0] + c[0]) * m.Inv
	for j := 1; j < count; j++ {
		hi, lo := limb.Dot(reversed[count-j:][:(j-1)/2], x[1:])
		middle := x[j/2] * uint64(1-j%2)
		hi, lo = mulAdd(hi<<1|lo>>63, lo<<1, middle, middle)
		hi, lo = mulAdd(hi, lo, 1, carry+c[j])
		x[j] = m.Mul(hi+base-m.Fold(lo), weight)
		reversed[count-1-j] = x[j]
		carry = (lo + 2*x[0]*x[j]) * m.Inv
	}
}

// isSquareRoot reports whether f is x² - a.
func isSquareRoot(f poly.Dense) bool { return len(f) == 3 && f[1].Sign() == 0 && f[2].Cmp(one) == 0 }

func mulAdd(hi, lo, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, l, 0)
	return hi + h + carry, lo
}

// firstDigit lifts a simple root modulo p to one modulo base, and returns 1/f' there too.
func firstDigit(h [][]uint64, x, prime, base uint64) (root, inverse uint64, ok bool) {
	for known := uint64(1); ; {
		value := h[len(h)-1][0]
		slope := uint64(0)
		for i := len(h) - 2; i >= 0; i-- {
			slope = word.AddMod(word.MulMod(slope, x, base), value, base)
			value = word.AddMod(word.MulMod(value, x, base), h[i][0], base)
		}
		if known == 1 {
			v, unit := word.InverseMod(int64(slope%prime), int64(prime))
			if !unit || value%prime != 0 {
				return 0, 0, false
			}
			inverse = uint64(v)
			known = prime
		}
		inverse = word.MulMod(inverse, word.SubMod(2%base, word.MulMod(slope, inverse, base), base), base)
		if known >= base {
			return x, inverse, true
		}
		x = word.SubMod(x, word.MulMod(value, inverse, base), base)
		known = min(known, 1<<32-1) * min(known, 1<<32-1)
	}
}

// digits returns the first count digits of x, of either sign, in a base of one word.
func (p Prime) digits(x *big.Int, base uint64, count int) []uint64 {
	const run = 8 // digits that one long division takes off
	z := p.Zeros(count)
	rest := p.Copy(bigint.Limbs(x))
	var divisor nat.Divisor
	for from := 0; from < count && len(rest) > 0; from += run {
		part := rest
		rest = nil
		if len(part) > run {
			if from == 0 {
				divisor = nat.NewDivisor(p.Work, nat.Pow(p.Work, p.Word(base), run), 1, 1)
			}
			whole := part
			rest = whole
			part = p.Alloc(run)
			nat.DivRem(p.Work, rest, part, whole, &divisor)
			rest = limb.Trim(rest)
		}
		for i := from; i < count && len(limb.Trim(part)) > 0; i++ {
			part = limb.Trim(part)
			z[i] = limb.DivWord(part, part, base)
		}
	}
	for i, carry := 0, uint64(1); i < count && x.Sign() < 0; i++ {
		z[i] = base - 1 - z[i] + carry
		carry = 0
		if z[i] == base {
			z[i] = 0
			carry = 1
		}
	}
	return z
}
