package irreducible

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/lattice"
	"github.com/introot/introot/internal/poly"
)

// This is van Hoeij's method, with the logarithmic derivatives of Belabas, van Hoeij, Klüners and Steel, and the
// gradual feeding of Hart, van Hoeij and Novocin.
//
// A true factor g of f is a product of some of the r lifted factors g_i, and so is a vector e of zeros and ones. Then f·g'/g is the
// sum of e_i·f·g_i'/g_i modulo the modulus m, and its coefficients are far shorter than m. So if c_i is one coefficient of
// f·g_i'/g_i, the sum of e_i·c_i/m is very near an integer.
//
// The lattice starts as all the vectors r·e. Each such coefficient adds a column with the entry Σ e_i·X_i modulo 2^t, where
// X_i is 2^t·c_i/m rounded. For a true factor the rounding adds up to at most r/2, and t is kept so small that the coefficient adds
// at most r/2 too. So the vector of a true factor has a square of at most r³, plus r² for each column. Other vectors become long,
// and rows that no short vector needs are dropped. The lattice therefore always holds every true factor.
//
// Two lifted factors whose columns are equal then belong to the same true factor. If each such group gives a factor
// of f, those factors are irreducible. No step of this argument rests on the quality of the reduction.
type knapsack struct {
	w       *work.Work
	f       poly.Dense
	maxBits int64
	reduction
	pace

	lifted  []poly.Dense
	modulus *big.Int
	basis   lattice.Basis
	refuted int // the number of groups that have last been tried
}

const (
	// maxFactors bounds the memory of the lattice to about half a gigabyte.
	maxFactors = 4000
	// leastGain is the fewest bits for which a column is worth adding.
	leastGain = 8
	// quietBits is for how many bits the rows stay short before they are tried as factors.
	quietBits = 40
)

var (
	errFactors = cause.New(cause.ErrTooLarge, "the polynomial has more factors modulo each prime than the limit of %d", maxFactors)
	errLattice = cause.New(cause.ErrTooLarge, "the lattice that recombines the factors modulo a prime needs more precision than its floats have")
)

// A pace says how hard the floats of the reduction are pressed. They lose about stepBits, which are fed at once, and the bits between
// the longest and the shortest orthogonal part. A delta near 1 keeps those parts closer together, but takes more exchanges.
type pace struct {
	stepBits int64
	delta    float64
}

// paces go from the fastest to the most careful. The first seldom lasts beyond manyFactors.
var paces = []pace{{20, 0.85}, {10, 0.99}, {4, 0.999}}

const manyFactors = 220

// recombine returns the irreducible factors of f, given its reduction. If the floats give out, it starts again at a more careful pace.
func recombine(w *work.Work, f poly.Dense, local reduction, maxBits int64) (factors []poly.Dense, err error) {
	if len(local.factors) > maxFactors {
		return nil, errFactors
	}
	for _, pace := range paces[min(1, len(local.factors)/manyFactors):] {
		k := &knapsack{w: w, f: f, maxBits: maxBits, reduction: local, pace: pace}
		if factors, err = k.solve(); !errors.Is(err, errLattice) {
			break
		}
	}
	return factors, err
}

func (k *knapsack) solve() (factors []poly.Dense, err error) {
	w, f, r := k.w, k.f, len(k.factors)
	for i := range r {
		k.basis = append(k.basis, make([]float64, r, r+16))
		k.basis[i][i] = float64(r)
	}
	bounds := logDerivativeBits(f)
	least := slices.Min(bounds[:len(bounds)-1]) // the top coefficient only counts the degree
	spare := int64(2*r + 48)
	if room := fp.ShortBits - bigint.BitLen(k.p) - least; room < spare && room >= int64(r+16) { // A modulus of one word is far cheaper.
		spare = room
	}
	for ; factors == nil && err == nil; spare *= 2 {
		if k.lifted, k.modulus, err = k.lift(w, f, least+spare, k.maxBits); err == nil {
			factors, err = k.feedAll(bounds)
		}
	}
	return factors, err
}

// feedAll feeds the coefficients that the modulus can tell from chance, from both ends inward, with the smallest bound first.
// It returns nil if they do not reveal the factors.
func (k *knapsack) feedAll(bounds []int64) (factors []poly.Dense, err error) {
	w, n, r := k.w, len(k.f)-1, len(k.factors)
	defer w.Release(w.Mark())
	ring := fp.Modulo(w, k.modulus)
	var known [2][][]*big.Int // the coefficients from each end, for each factor
	for next := [2]int{0, 1}; next[0]+next[1] < n && factors == nil && err == nil; {
		w.Resume("recombining the factors")
		w.Advance(int64(max(0, r-len(k.basis))), int64(r))
		end, bound := 0, bounds[next[0]]
		if bounds[n-1-next[1]] < bound {
			end, bound = 1, bounds[n-1-next[1]]
		}
		// With this t, 2^t times the bound over the modulus is at most r/2.
		t := bigint.BitLen(k.modulus) - 1 - bound + int64(bits.Len(uint(r))) - 2
		if t < k.firstBits()+leastGain {
			break
		}
		if known[end] == nil || next[end] >= len(known[end][0]) {
			known[end] = ring.LogDerivatives(k.f, k.lifted, min(n, 3*next[end]+3), end == 1)
		}
		var column []*big.Int
		for _, coefficients := range known[end] {
			column = append(column, coefficients[next[end]])
		}
		next[end]++
		factors, err = k.feed(column, t)
	}
	return factors, err
}

// bound returns the most that the square of a true factor's vector can be.
func (k *knapsack) bound() float64 {
	r := float64(len(k.factors))
	return r * r * float64(len(k.basis[0]))
}

// firstBits returns the t at which a new column starts to count.
func (k *knapsack) firstBits() int64 { return int64(math.Log2(k.bound()))/2 + 1 }

// feed adds a column, and raises its t in steps up to most. It returns the factors if it can then tell them.
func (k *knapsack) feed(coefficients []*big.Int, most int64) ([]poly.Dense, error) {
	fractions := make([]*big.Int, len(coefficients)) // c_i/m, to one more bit
	for i, c := range coefficients {
		fractions[i] = bigint.Quo(k.w, new(big.Int).Lsh(c, uint(most+1)), k.modulus)
	}
	t := min(most, k.firstBits()+k.stepBits/2)
	k.addColumn(t, digitsOf(fractions, most, 0, t))
	for quiet := int64(0); ; {
		reduced, err := k.reduce()
		switch {
		case err != nil:
			return nil, err
		case len(k.basis) == 1:
			return []poly.Dense{k.f}, nil
		case reduced:
			quiet = 0
		}
		// Rows that have stayed short for many bits are most likely the true factors.
		if t == most && quiet > 0 || quiet > quietBits {
			if factors, err := k.assemble(); factors != nil || err != nil {
				return factors, err
			}
		}
		if t == most {
			return nil, nil
		}
		step := min(k.stepBits, most-t)
		if !k.extendColumn(step, digitsOf(fractions, most, t, step)) {
			return nil, errLattice
		}
		t, quiet = t+step, quiet+step
	}
}

// digitsOf returns each X_i at t + step, less 2^step times that at t, or for t = 0 the former modulo 2^step.
// The fractions have most + 1 bits.
func digitsOf(fractions []*big.Int, most, t, step int64) []float64 {
	digits := make([]float64, len(fractions))
	for i, x := range fractions {
		window := int64(limb.Word(bigint.Limbs(x), most-t-step) & (2<<step - 1)) // the digit, and the bit that rounds it
		digits[i] = float64(window>>1 + window&1)
		if t > 0 {
			digits[i] -= float64(window >> step << step) // by which the last one was rounded up
		}
	}
	return digits
}

// weigh returns Σ e_i·digits_i for a row, and whether floats hold that exactly.
func (k *knapsack) weigh(row, digits []float64) (sum float64, exact bool) {
	size := 0.0
	for i, d := range digits {
		term := row[i] / float64(len(digits)) * d
		sum, size = sum+term, size+math.Abs(term)
	}
	return sum, size < lattice.MaxEntry/2
}

// addColumn adds one with those X_i, and the row that takes it modulo 2^t.
func (k *knapsack) addColumn(t int64, digits []float64) {
	for i, row := range k.basis {
		k.w.Poll()
		entry := uint64(0) // which may wrap around
		for j, d := range digits {
			entry += uint64(int64(row[j]/float64(len(digits)))) * uint64(d)
		}
		k.basis[i] = append(row, float64(int64(entry<<(64-t))>>(64-t)))
	}
	modulus := make([]float64, len(k.basis[0]))
	modulus[len(modulus)-1] = math.Ldexp(1, int(t))
	k.basis = slices.Insert(k.basis, 0, modulus)
}

// extendColumn raises the t of the last column, and reports whether the entries had room for that.
func (k *knapsack) extendColumn(step int64, digits []float64) bool {
	k.w.Poll()
	for _, row := range k.basis {
		last := &row[len(row)-1]
		sum, exact := k.weigh(row, digits)
		if *last = math.Ldexp(*last, int(step)); !exact || math.Abs(*last) >= lattice.MaxEntry/2 {
			return false
		}
		*last += sum
	}
	return true
}

// reduce reduces the basis and drops its long rows, unless the last column is still short in every row.
func (k *knapsack) reduce() (needed bool, err error) {
	bound := k.bound()
	if !slices.ContainsFunc(k.basis, func(row []float64) bool { return row[len(row)-1]*row[len(row)-1] > bound }) {
		return false, nil
	}
	last, ok := k.basis.Reduce(k.w, k.delta)
	if !ok {
		return true, errLattice
	}
	if last > bound {
		k.basis = k.basis.Prune(k.w, bound)
	}
	return true, nil
}
