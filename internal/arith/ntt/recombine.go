package ntt

import "github.com/introot/introot/internal/arith/limb"

// group is the most places that the garner kernels take at a time.
const group = 32

// recombine turns the residues of coefficients from and up into limbs.
func (p *multiplier[T]) recombine(z []uint64, from, workers int) [4]uint64 {
	k := p.k
	stride := p.n + rowPad
	// Coefficient 0 is at place 0, in the same group as the last ones.
	k.garner[p.count-3](&p.rows[0], stride, group, &p.constants)
	p.carry = [4]uint64{}
	if from == 0 {
		k.combine[p.count-3](&z[0], 1, &p.rows[0], stride, &primes, &p.carry)
		z = z[1:]
		from = 1
	}
	if workers > 1 && len(z) >= 4*workers*group {
		return p.convertShared(z, from, workers)
	}
	p.convert(z, from, &p.carry)
	return p.carry
}

// convertShared is convert on several workers. Their parts meet between groups,
// and the carries out of them are added afterwards.
func (p *multiplier[T]) convertShared(z []uint64, from, workers int) [4]uint64 {
	parts := 4 * workers
	if len(z) < 4*parts*group {
		parts = workers
	}
	edge := func(i int) int {
		if i == 0 || i == parts {
			return i / parts * len(z)
		}
		return (from+len(z)/parts*i)&^(group-1) + 1 - from
	}
	carries := make([][2][4]uint64, parts) // a cache line each
	carries[0][0] = p.carry
	p.team.Do(workers, parts, func(i int) { p.convert(z[edge(i):edge(i+1)], from+edge(i), &carries[i][0]) })
	last := carries[parts-1][0]
	for i := range parts - 1 {
		limb.Inc(last[:], limb.AddTo(z[edge(i+1):], carries[i][0][:]))
	}
	return last
}

// convert is recombine's work on a run of coefficients from ≥ 1 and up.
//
//go:noinline
func (p *multiplier[T]) convert(z []uint64, from int, carry *[4]uint64) {
	k := p.k
	stride := p.n + rowPad
	for top := p.n - from; len(z) > 0; {
		n := min(len(z), top%chunkLen+1)
		if lo, hi := max(group, (top-n+1)&^(group-1)), top|(group-1)+1; lo < hi {
			k.garner[p.count-3](&p.rows[lo], stride, hi-lo, &p.constants)
		}
		k.combine[p.count-3](&z[0], n, &p.rows[top], stride, &primes, carry)
		z = z[n:]
		top -= n
	}
}
