package eval

import "math"

// An interval holds a real number. An end is NaN where nothing is known.
//
// Sums and products round outward, and only when they are inexact. The size of a power of
// two therefore stays exact, so that one just past a limit is told from one just within it.
type interval struct{ lo, hi float64 }

var anywhere = point(math.NaN())

func point(x float64) interval { return interval{x, x} }

// functionError is far above the error of the logarithms and exponentials of package math.
const functionError = 0x1p-44

// widened allows for that error, both relative and absolute.
func (a interval) widened() interval {
	return interval{
		a.lo*(1-math.Copysign(functionError, a.lo)) - functionError,
		a.hi*(1+math.Copysign(functionError, a.hi)) + functionError,
	}
}

// log2 returns an interval around the binary logarithm of x > 0.
func log2(x float64) interval {
	if fraction, exp := math.Frexp(x); fraction == 0.5 {
		return point(float64(exp - 1))
	}
	return point(math.Log2(x)).widened()
}

// around returns an interval that holds rounded + lost, where lost is the error of one rounding.
func around(rounded, lost float64) interval {
	v := point(rounded)
	if lost < 0 {
		v.lo = math.Nextafter(rounded, math.Inf(-1))
	} else if lost > 0 {
		v.hi = math.Nextafter(rounded, math.Inf(1))
	}
	return v
}

func sumOf(x, y float64) interval {
	if math.Abs(x) < math.Abs(y) {
		x, y = y, x
	}
	sum := x + y
	return around(sum, y-(sum-x))
}

func productOf(x, y float64) interval {
	product := float64(x * y)
	return around(product, math.FMA(x, y, -product))
}

func (a interval) negated() interval { return interval{-a.hi, -a.lo} }

func (a interval) plus(b interval) interval {
	return interval{sumOf(a.lo, b.lo).lo, sumOf(a.hi, b.hi).hi}
}

// times returns a·b, where the number in b is not negative.
func (a interval) times(b interval) interval {
	forLow, forHigh := b.lo, b.hi
	if a.lo < 0 {
		forLow = b.hi
	}
	if a.hi < 0 {
		forHigh = b.lo
	}
	return interval{productOf(a.lo, max(forLow, 0)).lo, productOf(a.hi, max(forHigh, 0)).hi}
}
