package limb

// Reciprocal returns the limbs of an estimator's reciprocal, the lowest first.
func Reciprocal(hi, lo uint64) []uint64 {
	e := newEstimator(hi, lo, 0)
	return []uint64{e.v0, e.v1, 1}
}

var (
	Digits       = digits
	SkippedPairs = skippedPairs
)
