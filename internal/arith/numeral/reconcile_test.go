package numeral

import "testing"

// A window that is too low can put the second half just below an integer that the first half has reached.
// Random digits never do that.
func TestReconcileFollowsTheSecondHalf(t *testing.T) {
	const nearOne = 1<<64 - 3
	for _, c := range []struct {
		digits    string
		rest, top uint64
		want      string
	}{
		{"0199", nearOne, 2, "0200"}, {"0200", 2, nearOne, "0199"}, {"0200", 2, 5, "0200"}, {"0199", nearOne, nearOne + 1, "0199"},
		{"0200", 1<<63 - 1, 1 << 63, "0200"}, {"99", nearOne, 0, "00"},
	} {
		digits := []byte(c.digits)
		r := newRadix(nil, 10)
		if r.reconcile(digits, c.rest, c.top); string(digits) != c.want {
			t.Errorf("%v: %s", c, digits)
		}
	}
}
