package tune

// These two are limits, which are chosen and not measured.
var (
	// FourPrimes is the shorter length above which a fourth prime is used even
	// though three would do. Only tests lower it.
	FourPrimes = 1 << 30
	// Logarithm is the longest rational power that may be taken as exp(e·log x). It must stay below 4000,
	// which the error bound assumes, and it bounds the memory of the table of logarithms.
	Logarithm = 1024
)
