package keys

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/crypto/cryptobyte/asn1"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
)

const (
	integer  = asn1.INTEGER
	sequence = asn1.SEQUENCE
	oid      = asn1.OBJECT_IDENTIFIER
)

// The identifiers of algorithms, as DER encodes them.
const (
	oidPKCS1   = "\x2a\x86\x48\x86\xf7\x0d\x01\x01" // followed by one byte for RSA, OAEP, PSS, ...
	oidX500RSA = "\x55\x08\x01\x01"
)

var otherAlgorithms = map[string]string{
	"\x2a\x86\x48\xce\x3d\x02\x01": "an elliptic-curve key",
	"\x2a\x86\x48\xce\x38\x04\x01": "a DSA key",
	"\x2b\x65\x6e":                 "an X25519 key",
	"\x2b\x65\x70":                 "an Ed25519 key",
	"\x2b\x65\x71":                 "an Ed448 key",
}

var attributeCertificate = other("an attribute certificate")

var encrypted = broken("the private key is encrypted; give its public key, as openssl pkey -pubout prints it")

// fromDER emits the keys in one value, which it knows by the tags of its fields.
func fromDER(der []byte, emit func(Key)) {
	switch fields := contents(der); {
	case startWith(fields, sequence, sequence):
		emit(fromSigned(fields))
	case startWith(fields, sequence, asn1.BIT_STRING):
		emit(fromPublicKeyInfo(fields))
	case startWith(fields, integer, sequence, asn1.OCTET_STRING): // PKCS #8
		emit(withAlgorithm(fields[1], fields[2].body))
	case startWith(fields, integer, integer):
		emit(fromPKCS1(fields))
	case startWith(fields, oid, explicit0):
		fromPKCS7(fields[1], emit)
	case startWith(fields, integer, asn1.OCTET_STRING):
		emit(other("an elliptic-curve key"))
	case startWith(fields, sequence, asn1.OCTET_STRING):
		emit(encrypted)
	case startWith(fields, integer, sequence):
		emit(broken("a PKCS #12 file is encrypted; give its certificates, as openssl pkcs12 -nokeys prints them"))
	default:
		emit(broken("the DER data is damaged, or is no key, certificate or request"))
	}
}

// fromPKCS1 reads (n, e), or a private key: (version, n, e) and six more.
func fromPKCS1(fields []element) Key {
	switch {
	case len(fields) == 2 && len(fields[0].body) == 1 && fields[0].body[0] == 0:
	case len(fields) == 2:
		return rsa(fields[0].body, fields[1].body)
	case len(fields) >= 9 && startWith(fields, integer, integer, integer):
		return rsa(fields[1].body, fields[2].body)
	case len(fields) == 3 || len(fields) == 6:
		return other("DSA or Diffie-Hellman data")
	}
	return broken("the RSA key is damaged")
}

// maxGroupBits is above the longest Diffie-Hellman prime that openssl takes.
const maxGroupBits = 10240

// isDiffieHellman tells the parameters (p, g) from the public key (n, e), which has the same form where
// no PEM label names it. The difference is that p is prime. A prime with a usual RSA exponent is more likely
// a weak key, unless (p-1)/2 is prime too, as it is in the groups that have a small generator.
func isDiffieHellman(fields []element) bool {
	if len(fields) != 2 || !startWith(fields, integer, integer) {
		return false
	}
	p, g := new(big.Int).SetBytes(fields[0].body), new(big.Int).SetBytes(fields[1].body)
	if p.BitLen() > maxGroupBits || g.Cmp(big.NewInt(65537)) == 0 || g.Cmp(p) >= 0 {
		return false
	}
	w := work.Get()
	defer w.Put()
	if g.Cmp(big.NewInt(3)) == 0 || g.Cmp(big.NewInt(17)) == 0 {
		return factor.AllPrime(w, p, new(big.Int).Rsh(p, 1))
	}
	return factor.IsPrime(w, p)
}

func fromPublicKeyInfo(fields []element) Key {
	bits := fields[1].body
	bits.Skip(1) // the count of unused bits
	return withAlgorithm(fields[0], bits)
}

func withAlgorithm(algorithm element, der []byte) Key {
	parts := algorithm.children()
	if !startWith(parts, oid) {
		return broken("the key names no algorithm")
	}
	id := string(parts[0].body)
	if kind, known := otherAlgorithms[id]; known {
		return other(kind)
	}
	if !strings.HasPrefix(id, oidPKCS1) && id != oidX500RSA {
		return other("a key of another algorithm")
	}
	fields := contents(der)
	if !startWith(fields, integer, integer) {
		return broken("the RSA key is damaged")
	}
	return fromPKCS1(fields)
}

// fromSigned reads a certificate or a request. In both, the key follows the subject.
func fromSigned(signed []element) Key {
	fields := signed[0].children()
	for i := 1; i < len(fields); i++ {
		if info := fields[i].children(); fields[i].tag == sequence && startWith(info, sequence, asn1.BIT_STRING) {
			return fromPublicKeyInfo(info).labelled(subject(fields[i-1]))
		}
	}
	isTime := func(e element) bool { return e.tag == asn1.UTCTime || e.tag == asn1.GeneralizedTime }
	if slices.ContainsFunc(fields, isTime) {
		return other("a revocation list")
	}
	// Only in an attribute certificate does the validity follow the serial number (RFC 5755).
	for i := 1; i < len(fields); i++ {
		if fields[i-1].tag == integer && startWith(fields[i].children(), asn1.GeneralizedTime, asn1.GeneralizedTime) {
			return attributeCertificate
		}
	}
	return broken("the certificate is damaged: it holds no key")
}

// fromPKCS7 emits the keys of the certificates in signed data.
func fromPKCS7(content element, emit func(Key)) {
	for _, field := range contents(content.body) {
		if field.tag != explicit0 {
			continue
		}
		for _, certificate := range field.children() {
			if signed := certificate.children(); startWith(signed, sequence) {
				emit(fromSigned(signed))
			} else {
				emit(broken("the certificate is damaged"))
			}
		}
		return
	}
	emit(other("PKCS #7 data without certificates"))
}
