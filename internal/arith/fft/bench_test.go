package fft

import "testing"

// BenchmarkKernels times each kernel on 256 points, which stay in the first-level cache.
func BenchmarkKernels(b *testing.B) {
	const points = 256
	carries := new([maxLanes]int64)
	k, p, f := current(), planFor(points, current().layout), &formats()[18]
	x, y, limbs := aligned(2*points), aligned(2*points), make([]uint64, points)
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"load", func() { k.cutDigits(&y[0], &limbs[1], points/unitDigits, 0, f) }},
		{"round", func() { k.round(&limbs[100], &x[0], points/unitDigits, &p.scale, f, carries) }},
		{"forward4", func() { k.forward[4](&x[0], 16/k.lanes(), 16/k.lanes(), 4, &p.levels[1].roots[0]) }},
		{"inverse4", func() { k.inverse[4](&x[0], 16/k.lanes(), 16/k.lanes(), 4, &p.levels[1].roots[0]) }},
		{"forwardTail", func() { k.forwardTail(&x[0], points/tailPoints, &p.tail[0]) }},
		{"inverseTail", func() { k.inverseTail(&x[0], points/tailPoints, &p.tail[0]) }},
		{"multiplyTail", func() { k.multiplyTail(&x[0], &x[0], &y[0], points/tailPoints, &p.tail[0]) }},
		{"sumProducts", func() { k.sumProducts(&x[0], &y[0], &y[0], 0, 4, points/k.lanes(), &weights[0]) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
		})
	}
}
