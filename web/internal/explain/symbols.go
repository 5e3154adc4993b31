package explain

// A glossary explains the symbols of one method, which are those of its text.
type glossary struct {
	key   []string          // for the titles and the outcomes
	cells map[string]string // by the column
}

const (
	aboutRealRoot = "a is the number, and k is the degree of the root."
	aboutStep     = "the number of this step"
)

var planned = map[string]string{
	"step":         aboutStep,
	"correct bits": "the bits of x that the error bound guarantees",
	"x":            "the approximation of the root",
}

var glossaries = map[string]glossary{
	"newton": {[]string{aboutRealRoot, "A step is x ← x − (x^k − a)/(k·x^(k−1))."}, planned},
	"halley": {[]string{aboutRealRoot, "A step is x ← x·((k−1)·x^k + (k+1)·a)/((k+1)·x^k + (k−1)·a)."}, planned},
	"bach-sorenson": {
		[]string{aboutRealRoot, "A step is x ← ⌊x − (x^k − a)/(k·x^(k−1))⌋."},
		map[string]string{"step": aboutStep, "x": "an integer that is not below the floor of the root", "x^k - a": "the residual; the method ends when it is no longer positive"},
	},
	"explog": {
		[]string{aboutRealRoot, "m is a's mantissa, from 1 to 2. The root is exp(ln(a)/k)."},
		map[string]string{"quantity": "what this step computes", "value": "its value, cut to a few digits"},
	},
	"hensel": {
		[]string{"n is the number without the factors that were removed, and k is the degree, which is 2 for a square root.", "A round is x ← x − (x^k − n)·v."},
		map[string]string{
			"round":   "the number of times that the modulus has been squared",
			"modulus": "x^k is congruent to n modulo this",
			"x":       "the root modulo the modulus; a square root may come out negated",
			"v":       "the inverse of the slope k·x^(k−1), which is lifted along with x",
		},
	},
	"bernstein": {
		[]string{
			"n is the odd part of the number, k is a prime factor of the degree, and y is the inverse of n modulo a power of 2.",
			"nroot(y, k, b) is the r below 2^b with r^k·y ≡ 1 modulo 2^b. A step is r ← ((k+1)·r − y·r^(k+1))/k.",
			"sqroot(y, b) is an r with r²·y ≡ 1 modulo 2^(b+1), and so is 2^b − r. A step is r ← (3r − y·r³)/2.",
		},
		map[string]string{"b": "the precision, in bits", "r": "the lowest b bits of a candidate for the root; a square root has two, r and 2^b − r"},
	},
	"libby": {
		[]string{
			"N is the number without its 2s and 3s, and k is a prime factor of the degree. The root is a + 18p, for an a with a^k ≡ N modulo 18.",
			"N_0 is (N − a^k)/d, where d is 36 for squares, 54 for cubes and 18 otherwise.",
			"By the binomial theorem, N_0 = c·p + 9·g(p), where c is a for squares, a² for cubes and k·a^(k−1) otherwise, and g(p) has the higher powers of p.",
		},
		map[string]string{
			"i":      "the place of the digit, counted from the right",
			"N_i":    "what is left of N_0; the next is frac_i − f_i",
			"b":      "the next digit of p, from 1 to 9",
			"p_i":    "p so far, which has gained 9^i·b",
			"frac_i": "(N_i − c·b)/9",
			"f_i":    "what this digit adds to g(p), over 9^i",
		},
	},
	"quadratic": {
		[]string{"f is the polynomial, f′ is its derivative, and p is the prime."},
		map[string]string{"step": aboutStep, "digits": "the digits in base p that are sure", "a": "the root modulo p to that many digits"},
	},
	"linear": {
		[]string{"f is the polynomial, p is the prime, and u is the inverse of f′(a) modulo p."},
		map[string]string{"j": "the digits in base p that are sure", "a_j": "the root modulo p^j", "f(a_j) mod p^(j+1)": "the residual, which gives the next digit"},
	},
}
