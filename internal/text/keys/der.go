package keys

import (
	"bufio"
	"errors"
	"io"

	"golang.org/x/crypto/cryptobyte"
	"golang.org/x/crypto/cryptobyte/asn1"
)

// An element is one ASN.1 value.
type element struct {
	tag  asn1.Tag
	body cryptobyte.String
}

var explicit0 = asn1.Tag(0).Constructed().ContextSpecific()

// indefinite is the length of a BER value that ends with two zero bytes, as streamed PKCS #7 has.
const indefinite = -1

// readHeader takes a tag and a length, which it cuts off somewhere above MaxEntry. Unlike
// cryptobyte's own reader, it accepts an indefinite length, and one that has more bytes than it needs.
func readHeader(s *cryptobyte.String) (tag asn1.Tag, length int, ok bool) {
	var first uint8
	if !s.ReadUint8((*uint8)(&tag)) || !s.ReadUint8(&first) {
		return 0, 0, false
	}
	if first < 0x80 {
		return tag, int(first), true
	}
	if first == 0x80 {
		return tag, indefinite, tag == tag.Constructed()
	}
	var digits []byte
	if first > 0x84 || !s.ReadBytes(&digits, int(first&7)) {
		return 0, 0, false
	}
	for _, d := range digits {
		length = min(length, MaxEntry>>7)<<8 | int(d)
	}
	return tag, length, true
}

// opens returns by how much a header changes the number of open values of indefinite length.
func opens(tag asn1.Tag, length int) int {
	switch {
	case length == indefinite:
		return 1
	case tag == 0 && length == 0:
		return -1
	}
	return 0
}

// readElement takes one value.
func readElement(s *cryptobyte.String) (e element, ok bool) {
	tag, length, ok := readHeader(s)
	body := *s
	if length != indefinite {
		if !ok || !s.Skip(length) {
			return e, false
		}
		return element{tag, body[:length]}, true
	}
	for open := 1; ok; {
		size := len(body) - len(*s)
		inner, length, valid := readHeader(s)
		ok = valid && s.Skip(max(length, 0))
		open += opens(inner, length)
		if ok && open == 0 {
			return element{tag, body[:size]}, true
		}
	}
	return e, false
}

// maxChildren bounds the memory that a value full of empty ones can take.
const maxChildren = MaxEntry / 32

// children returns the elements in e, up to the first that is broken.
func (e element) children() (all []element) {
	for len(all) < maxChildren {
		child, ok := readElement(&e.body)
		if !ok {
			break
		}
		all = append(all, child)
	}
	return all
}

// startWith reports whether the first elements have these tags.
func startWith(elements []element, tags ...asn1.Tag) bool {
	for i, tag := range tags {
		if i >= len(elements) || elements[i].tag != tag {
			return false
		}
	}
	return true
}

// contents returns the fields of the sequence that der starts with.
func contents(der []byte) []element {
	outer, ok := readElement((*cryptobyte.String)(&der))
	if !ok || outer.tag != asn1.SEQUENCE {
		return nil
	}
	return outer.children()
}

// IsDER reports whether a file with this start is binary DER. No text starts so: a 0
// is followed by a byte that continues no character, or soon by a control character.
func IsDER(head []byte) bool {
	if len(head) < 5 || asn1.Tag(head[0]) != asn1.SEQUENCE || head[1] == 0 {
		return false
	}
	return head[1] >= 0x80 && head[1] <= 0x84 ||
		asn1.Tag(head[2]) == asn1.INTEGER ||
		asn1.Tag(head[2]) == asn1.SEQUENCE && asn1.Tag(head[4]) == asn1.OBJECT_IDENTIFIER
}

// ReadDER emits the keys in a file of DER or BER values, one after another.
func ReadDER(r *bufio.Reader, emit func(Key)) error {
	for {
		head, err := r.Peek(maxHeader)
		if len(head) == 0 || errors.Is(err, io.EOF) && isPadding(head) {
			return withoutEOF(err)
		}
		der, err := readSequence(r)
		switch {
		case errors.Is(err, errNotDER) || errors.Is(err, ErrTooLong):
			emit(Key{Err: err})
			return nil
		case err != nil:
			emit(broken("the DER data is cut short"))
			return withoutEOF(err)
		case isDiffieHellman(contents(der)):
			emit(other("a set of Diffie-Hellman parameters"))
		default:
			fromDER(der, emit)
		}
	}
}

const maxHeader = 6

var errNotDER = errors.New("the file is not DER from here on")

// readSequence returns the bytes of the next value, which must be a sequence.
func readSequence(r *bufio.Reader) (der []byte, err error) {
	for open := 0; der == nil || open > 0; {
		head, err := r.Peek(maxHeader)
		rest := cryptobyte.String(head)
		tag, length, ok := readHeader(&rest)
		size := len(head) - len(rest) + max(length, 0)
		switch {
		case !ok && der != nil && err != nil:
			return nil, err
		case !ok || der == nil && tag != asn1.SEQUENCE:
			return nil, errNotDER
		case len(der)+size > MaxEntry:
			return nil, ErrTooLong
		}
		der = append(der, make([]byte, size)...)
		if _, err := io.ReadFull(r, der[len(der)-size:]); err != nil {
			return nil, err
		}
		open += opens(tag, length)
	}
	return der, nil
}

func isPadding(tail []byte) bool {
	for _, c := range tail {
		if c > ' ' {
			return false
		}
	}
	return true
}

func withoutEOF(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}
