package published

import "math/big"

// newton is x ← x·((k-1)·x^k + a)/(k·x^k). By Taylor's theorem it leaves at most
// (k-1)/2·ε²·(1-|ε|)^-(k+1), which is below k·ε².
type newton struct{}

func (newton) needs(b, logK int) int { return (b + logK + 2) / 2 }

func (newton) factor(power, a *big.Int, k int64) (num, den *big.Int) {
	den = new(big.Int).Mul(power, big.NewInt(k))
	return a.Add(a, den).Sub(a, power), den
}
