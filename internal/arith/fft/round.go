package fft

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
)

const (
	// pieceUnits bounds the units in one call of a kernel, which cannot be preempted.
	pieceUnits = 48
	// stripeUnits is how many units of each row the last pass makes before they are rounded. They then fit the second-level cache.
	stripeUnits = 16
	// maxRows is the most rows of the last pass, with the real and the imaginary parts counted apart.
	maxRows = 2 * 5
)

// round takes the last pass, and sets limbs lo to hi-1 of the result, and perhaps some around them, to the sum of the
// coefficients that start there. It returns the carry out of the last unit that it has written.
func (c *convolution) round(lo, hi int) (carry int64) {
	width := int(c.format.width)
	wanted := span{lo / width, (hi + width - 1) / width}
	if c.plan.leaf == 0 {
		return c.roundUnits(wanted, 0, &c.band[0].scratch)
	}
	last := &c.plan.levels[0]
	row := last.stride * c.k.lanes() / unitDigits
	switch {
	case c.workers > 1:
		bands := make([]band, min(2*c.workers, row))
		for i := range bands {
			bands[i].span = span{row * i / len(bands), row * (i + 1) / len(bands)}
		}
		c.team.Do(c.workers, len(bands), func(i int) { c.roundBand(&bands[i], wanted) })
		return c.addCarries(bands, wanted)
	case row > stripeUnits:
		c.band[0] = band{span: span{0, row}}
		c.roundBand(&c.band[0], wanted)
		return c.addCarries(c.band[:], wanted)
	}
	c.k.inverse[last.radix](&c.product[0], last.stride, last.stride, 1, &last.roots[0])
	return c.roundUnits(wanted, 0, &c.band[0].scratch)
}

// A span is the units from one up to another, and without that one.
type span struct{ from, to int }

// inRow returns the wanted units among the columns s of one row of the last pass.
func (c *convolution) inRow(s span, row int, wanted span) span {
	first := row * c.plan.levels[0].stride * c.k.lanes() / unitDigits
	return span{max(first+s.from, wanted.from), min(first+s.to, wanted.to)}
}

// A band is some columns of the last pass, which one worker takes, and the carry out of them in each row.
type band struct {
	span
	carries [maxRows]int64
	scratch [maxLanes]int64
}

// roundBand takes the last pass on a band stripe by stripe, and rounds each stripe while it is in the cache.
func (c *convolution) roundBand(b *band, wanted span) {
	unitBlocks := unitDigits / c.k.lanes()
	last := &c.plan.levels[0]
	for from := b.from; from < b.to; from += stripeUnits {
		stripe := span{from, min(from+stripeUnits, b.to)}
		c.k.inverse[last.radix](&c.product[2*from*unitDigits], last.stride, (stripe.to-from)*unitBlocks, 1, &last.roots[0])
		for row := range 2 * last.radix {
			b.carries[row] = c.roundUnits(c.inRow(stripe, row, wanted), b.carries[row], &b.scratch)
		}
	}
}

// addCarries adds the carry out of each band in each row to the limbs that follow, and returns the carry out of the last.
func (c *convolution) addCarries(bands []band, wanted span) (carry int64) {
	width := int(c.format.width)
	for row := range 2 * c.plan.levels[0].radix {
		for i := range bands {
			if s := c.inRow(bands[i].span, row, wanted); s.from < s.to {
				carry = bands[i].carries[row] + limb.AddSigned(c.result[s.from*width:s.to*width], carry)
			}
		}
	}
	return carry
}

// roundUnits rounds whole units, adds the carry into them, and returns the carry out. The kernel carries along several strands of a piece at once.
func (c *convolution) roundUnits(s span, carry int64, carries *[maxLanes]int64) int64 {
	width := int(c.format.width)
	half := c.plan.points / unitDigits
	for from := s.from; from < s.to; {
		units := min(s.to-from, pieceUnits)
		at := 2*(from-half)*unitDigits + c.k.lanes()
		if from < half {
			units = min(units, half-from)
			at = 2 * from * unitDigits
		}
		z := c.result[from*width:][:units*width]
		c.k.round(&z[0], &c.product[at], units, &c.scale, c.format, carries)
		last := c.k.strands - 1
		strand := uint(64*len(z)) >> bits.TrailingZeros(uint(c.k.strands)) // bits
		carry = carries[last] + addShifted(z, carry, 0)
		for i, v := range carries[:last] {
			carry += addShifted(z, v, uint(i+1)*strand)
		}
		from += units
	}
	return carry
}

// addShifted adds v·2^shift to z, which has two limbs from there up, and returns the signed carry.
func addShifted(z []uint64, v int64, shift uint) int64 {
	z = z[shift/64:]
	shift %= 64
	var carry uint64
	z[0], carry = bits.Add64(z[0], uint64(v<<shift), 0)
	z[1], carry = bits.Add64(z[1], uint64(v>>1>>(63-shift)), carry)
	rest := int64(carry) + v>>63
	if rest == 0 {
		return 0
	}
	return limb.AddSigned(z[2:], rest)
}
