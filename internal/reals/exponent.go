package reals

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

// An Exponent is a rational of any length.
type Exponent = ratio.Ratio

// short returns |e| as n/d, if both are below 2^63.
func short(e Exponent) (n, d uint64, ok bool) {
	num, den := bigint.Limbs(e.Num), bigint.Limbs(e.Denom())
	n, d = limb.At(num, 0), den[0]
	return n, d, len(num) <= 1 && len(den) == 1 && (n|d)>>63 == 0
}

// ExponentBits returns an L with |e| + 1 ≤ 2^L. A power magnifies a relative error of its base by less than 2^L.
func ExponentBits(e Exponent) int64 {
	if n, d, ok := short(e); ok {
		return int64(bits.Len64(n/d + 1))
	}
	return max(1, bigint.BitLen(e.Num)-bigint.BitLen(e.Denom())+2)
}

// PowerExceeds reports true only if the binary logarithm of (x·2^twos)^e exceeds limit + 2 in magnitude.
// Otherwise that magnitude is below limit + 6. limit is at most 2^36.
func PowerExceeds(w *work.Work, x []uint64, twos int64, e Exponent, limit int64) bool {
	scale := limb.BitLen(x) + twos
	if int64(bits.Len64(uint64(max(scale, -scale)+1)))+ExponentBits(e) < int64(bits.Len64(uint64(limit))) {
		return false
	}
	return math.Abs(log2Power(w, x, twos, e)) > float64(limit)+4
}

// log2Power returns the binary logarithm of (x·2^twos)^e within 2^-30 plus 2^-40 of itself, or an infinity.
func log2Power(w *work.Work, x []uint64, twos int64, e Exponent) float64 {
	if scale := limb.BitLen(x) + twos; scale < 0 || scale > 1 {
		return e.Float() * (math.Log2(root.Mantissa(x)) + float64(scale))
	}
	defer w.Release(w.Mark())
	return log2RatioPower(w, x, nat.Shift(w, w.Word(1), -twos), e)
}

// log2RatioPower is log2Power for num/den. Near 1 the logarithm comes from the distance to 1, which a large exponent magnifies.
func log2RatioPower(w *work.Work, num, den []uint64, e Exponent) float64 {
	f, exp := e.Frexp()
	if scale := limb.BitLen(num) - limb.BitLen(den); max(scale, -scale) > 1 || exp < 16 {
		return ldexp(f*(word.Log2(root.Mantissa(num))-word.Log2(root.Mantissa(den))+float64(scale)), exp)
	}
	defer w.Release(w.Mark())
	if limb.Cmp(num, den) < 0 {
		num, den, f = den, num, -f
	}
	excess := w.Copy(num)
	limb.SubFrom(excess, den)
	if excess = limb.Trim(excess); len(excess) == 0 {
		return 0
	}
	log, scale := root.Mantissa(excess)/root.Mantissa(den), limb.BitLen(excess)-limb.BitLen(den)
	if scale > -64 { // below that, log(1 + t) is t
		log, scale = math.Log1p(math.Ldexp(log, int(scale))), 0
	}
	return ldexp(f*log/math.Ln2, exp+scale)
}

func ldexp(f float64, exp int64) float64 {
	if -1000 < exp && exp < 1000 {
		return f * math.Float64frombits(uint64(1023+exp)<<52)
	}
	return math.Ldexp(f, int(max(-2000, min(exp, 2000))))
}
