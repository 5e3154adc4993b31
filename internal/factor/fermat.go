package factor

import (
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// About one round in 100,000 passes all of these. The odd ones multiply to under 2^64.
var sieveModuli = [...]uint32{64, 63, 55, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}

// squareResidues has a bit for each square modulo each of sieveModuli.
var squareResidues = sync.OnceValue(func() (sets [len(sieveModuli)]uint64) {
	for j, m := range sieveModuli {
		for x := range m {
			sets[j] |= 1 << (x * x % m)
		}
	}
	return sets
})

func sieveResidues(w *work.Work, x []uint64) (residues [len(sieveModuli)]uint32) {
	product := uint64(1)
	for _, m := range sieveModuli[1:] {
		product *= uint64(m)
	}
	r := limb.DivWord(w.Alloc(len(x)), x, product)
	for j, m := range sieveModuli {
		residues[j] = uint32(r % uint64(m))
	}
	residues[0] = uint32(x[0] % 64)
	return residues
}

// Fermat tries that many a from ⌈√n⌉ up for a² - n = b², and returns a - b > 1
// and a + b, or nil. Residues rule out nearly every round without long arithmetic.
func Fermat(w *work.Work, n *big.Int, rounds uint64) (p, q *big.Int) {
	x := bigint.Limbs(n)
	if x[0]&3 == 2 {
		return nil, nil // no difference of squares
	}
	if len(x) == 1 {
		rounds = min(rounds, x[0]/4+1) // beyond that, a - b < 2
	}
	s, exact := root.Floor(w, x, 2)
	first := uint64(1)
	if exact {
		first = 0
	}
	squares := squareResidues()
	ns := sieveResidues(w, x)
	ss := sieveResidues(w, s)
next:
	for i := first; i < first+rounds; i++ {
		if i%4096 == 0 {
			w.Poll()
			if i > 0 {
				w.Resume("Fermat's method")
				w.Advance(int64(i>>12), int64(rounds>>12)+1)
			}
		}
		if a := uint64(ss[0]) + i; squares[0]>>((a*a-uint64(ns[0]))%64)&1 == 0 {
			continue
		}
		for j, m := range sieveModuli[1:] {
			if a := ss[j+1] + uint32(i%uint64(m)); squares[j+1]>>((a*a+m-ns[j+1])%m)&1 == 0 {
				continue next
			}
		}
		mark := w.Mark()
		a := bigint.Store(nil, s, false)
		d := bigint.Mul(w, nil, a.Add(a, new(big.Int).SetUint64(i)), a)
		if r, ok := power.ExactRoot(w, bigint.Limbs(d.Sub(d, n)), 2); ok {
			b := bigint.Store(nil, r, false)
			if d.Sub(a, b).BitLen() < 2 {
				break
			}
			return d, a.Add(a, b)
		}
		w.Release(mark)
	}
	return nil, nil
}
