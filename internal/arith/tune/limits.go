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

// These govern the sieve of a search. Tests lower them.
var (
	// Wheel is the number of points from which a wheel is used.
	Wheel = 1 << 20
	// Span is the number of points in a class of a wheel, which is at most 512.
	Span = 512
	// LongValue is the length in bits from which a value is tested modulo large primes before it is built.
	LongValue = 2048
)

// Period is the length up to which a filter or a table is made without regard to its cost.
const Period = 32
