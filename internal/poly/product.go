package poly

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// Kronecker's substitution makes a product of polynomials from one product of integers. It pads every
// coefficient to the longest, and every gap with zeros, so it suits only polynomials that are compact.
// The others are cut into pieces that are, or are multiplied term by term. The time and the memory
// then follow the real size of the result.

const (
	// termBits is about the memory of a term beside its digits.
	termBits = 512
	// maxPadding is the ratio of padded to real size up to which a polynomial counts as compact.
	maxPadding = 8
)

// isCompact reports whether padding f wastes little.
func (f Dense) isCompact() bool {
	total := int64(0)
	for _, c := range f {
		total += bigint.BitLen(c) + termBits
	}
	return int64(len(f))*int64(f.Height()) <= maxPadding*total
}

// Mul returns f·g.
func Mul(w *work.Work, f, g Dense) Dense {
	switch {
	case len(f) == 0 || len(g) == 0:
		return nil
	case f.isCompact() && g.isCompact() && min(len(f), len(g))*maxPadding >= max(len(f), len(g)):
		return mulPacked(w, f, g)
	}
	product, _ := multiplier{w, math.MaxInt64, math.MaxInt}.mul(f.Lacunary(), g.Lacunary()) // no limit can be exceeded
	return product.written()
}

// mulPacked is Kronecker's substitution.
func mulPacked(w *work.Work, f, g Dense) Dense {
	slot := limb.For(int64(f.Height() + g.Height() + bits.Len(uint(min(len(f), len(g)))) + 1))
	return unpack(w, bigint.Mul(w, nil, f.pack(w, slot), g.pack(w, slot)), slot)
}

// Mul returns f·g. The error is cause.ErrMaxBits if its coefficients together would exceed that many
// bits, and ErrDegree if it would have more terms than a polynomial of MaxDegree.
func (f Lacunary) Mul(w *work.Work, g Lacunary, maxBits int64) (Lacunary, error) {
	return multiplier{w, maxBits, MaxDegree + 1}.mul(f, g)
}

type multiplier struct {
	*work.Work
	maxBits  int64
	maxTerms int
}

func (m multiplier) errTooLong() error { return cause.OverLimit("the value exceeds", m.maxBits) }

func (m multiplier) mul(f, g Lacunary) (Lacunary, error) {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) == 0 {
		return nil, nil
	}
	// Unless terms cancel, the product holds each term of one factor times the longest term of the other.
	nf, ng := float64(len(f)), float64(len(g))
	if max(nf*g.longestTerm(), ng*f.longestTerm()) > float64(m.maxBits) {
		return nil, m.errTooLong()
	}
	if len(g) == 1 {
		return m.timesTerm(f, g[0])
	}
	if short, long := f.byHeight(); len(short) > 0 {
		return m.sumOfProducts(g, short, long)
	}
	if short, long := g.byHeight(); len(short) > 0 {
		return m.sumOfProducts(f, short, long)
	}
	period := Period(m.Work, f, g)
	slots := f.slots(m.Work, period) + g.slots(m.Work, period) - 1
	if nf*ng <= 2*slots {
		return m.sumOfProducts(f, g[:len(g)/2], g[len(g)/2:])
	}
	switch {
	case slots > maxPadding*float64(m.maxTerms):
		return nil, ErrDegree
	case slots*float64(f.height()+g.height()-2) > 2*float64(m.maxBits):
		return nil, m.errTooLong()
	}
	product := mulPacked(m.Work, f.deflated(m.Work, period), g.deflated(m.Work, period))
	return m.checked(product.inflated(m.Work, new(big.Int).Add(f[0].Degree, g[0].Degree), period))
}

// byHeight separates the long terms of f from the short ones. It returns no short ones if f's terms are alike in length.
func (f Lacunary) byHeight() (short, long Lacunary) {
	height, n := f.height(), int64(len(f))
	if n*height <= maxPadding*(f.Bits()+n*termBits) {
		return nil, f
	}
	for _, t := range f {
		if 4*bigint.BitLen(t.Coefficient) < height {
			short = append(short, t)
		} else {
			long = append(long, t)
		}
	}
	return short, long
}

// sumOfProducts returns f·g + f·h.
func (m multiplier) sumOfProducts(f, g, h Lacunary) (Lacunary, error) {
	first, err := m.mul(f, g)
	if err != nil {
		return nil, err
	}
	second, err := m.mul(f, h)
	if err != nil {
		return nil, err
	}
	return m.checked(first.Add(second))
}

func (m multiplier) timesTerm(f Lacunary, u Monomial) (Lacunary, error) {
	product := make(Lacunary, len(f))
	for i, t := range f {
		m.Poll()
		product[i] = Monomial{new(big.Int).Add(t.Degree, u.Degree), bigint.Mul(m.Work, nil, t.Coefficient, u.Coefficient)}
	}
	if product.size() > m.maxBits {
		return nil, m.errTooLong()
	}
	return product, nil
}

// size is what counts against the limit on bits: the logarithms of the coefficients, and any long degrees.
func (f Lacunary) size() (total int64) {
	for _, t := range f {
		total += bigint.BitLen(t.Coefficient) - 1 + max(0, bigint.BitLen(t.Degree)-64)
	}
	return total
}

// longestTerm returns the greatest size of one term.
func (f Lacunary) longestTerm() float64 {
	longest := int64(0)
	for i := range f {
		longest = max(longest, f[i:i+1].size())
	}
	return float64(longest)
}

func (m multiplier) checked(f Lacunary) (Lacunary, error) {
	switch {
	case len(f) > m.maxTerms:
		return nil, ErrDegree
	case f.size() > m.maxBits:
		return nil, m.errTooLong()
	}
	return f, nil
}

// TermsOfPower returns an upper bound on the number of terms of f^k, for f ≠ 0. Its degrees lie in a progression,
// and each comes from a choice of k terms.
func (f Lacunary) TermsOfPower(w *work.Work, k float64) float64 {
	inProgression := (f.slots(w, Period(w, f))-1)*k + 1
	choices := 1.0
	for i := 1; i < len(f) && choices < inProgression; i++ {
		choices *= (k + float64(i)) / float64(i)
	}
	return min(inProgression, choices)
}
