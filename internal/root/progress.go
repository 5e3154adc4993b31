package root

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/work"
)

// watchedLimbs is the length below which no root is long enough to report its progress.
const watchedLimbs = 1 << 10

// Begin starts the phase of the k-th root of x. checked says that the root will be raised to its power too.
func Begin(w *work.Work, x []uint64, k uint64, checked bool) work.Phase {
	if len(x) < watchedLimbs {
		return work.Phase{}
	}
	limbs := TransformLimbs(int64(64*uint64(len(x))/k), k)
	if checked {
		limbs += float64(len(x)) * min(1.5, float64(k-1)/2)
	}
	return w.BeginProducts(phaseName, limbs)
}

// BeginBits starts the phase of a k-th root to that many bits.
func BeginBits(w *work.Work, size int64, k uint64) work.Phase {
	return w.BeginProducts(phaseName, TransformLimbs(size, k))
}

const phaseName = "taking the root"

// TransformLimbs estimates the total length of the transforms in a k-th root of that many bits.
func TransformLimbs(size int64, k uint64) float64 {
	limbs := float64(size) / 64
	switch k {
	case 1:
		return 0
	case 2:
		return 5 * limbs
	}
	products := bits.Len64(k-1) + bits.OnesCount64(k-1) - 2 // in the power s^(k-1)
	return float64(4+4*products) * limbs
}
