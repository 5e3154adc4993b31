package published

import "math/big"

// halley is x ← x·((k-1)·x^k + (k+1)·a)/((k+1)·x^k + (k-1)·a).
//
// With λ = ln(1+ε) and T = tanh(k·λ/2), the factor is (k-T)/(k+T), so the new λ
// is λ - 2·artanh(T/k). That starts (k²-1)/12·λ³ and never exceeds k²/12·|λ|³,
// which bounds every higher term: the new |ε| is below k²/4·|ε|³.
type halley struct{}

func (halley) needs(b, logK int) int { return (b + 2*logK + 1) / 3 }

func (halley) factor(power, a *big.Int, k int64) (num, den *big.Int) {
	sum := new(big.Int).Add(a, power)
	diff := a.Sub(a, power)
	sum.Mul(sum, big.NewInt(k))
	return new(big.Int).Add(sum, diff), sum.Sub(sum, diff)
}
