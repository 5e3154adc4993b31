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

// readHeader takes a tag and a length. Unlike cryptobyte's own reader, it accepts a
// length that has more bytes than it needs.
func readHeader(s *cryptobyte.String) (tag asn1.Tag, length int, ok bool) {
	var first uint8
	if !s.ReadUint8((*uint8)(&tag)) || !s.ReadUint8(&first) {
		return 0, 0, false
	}
	if first < 0x80 {
		return tag, int(first), true
	}
	var digits []byte
	if first == 0x80 || first > 0x84 || !s.ReadBytes(&digits, int(first&7)) {
		return 0, 0, false
	}
	for _, d := range digits {
		length = min(length, maxEntry>>7)<<8 | int(d)
	}
	return tag, length, length <= maxEntry
}

// children returns the elements in e, up to the first that is broken.
func (e element) children() []element {
	var all []element
	for {
		tag, length, ok := readHeader(&e.body)
		var body []byte
		if !ok || !e.body.ReadBytes(&body, length) {
			return all
		}
		all = append(all, element{tag, body})
	}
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
	outer := element{body: der}.children()
	if !startWith(outer, asn1.SEQUENCE) {
		return nil
	}
	return outer[0].children()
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

// ReadDER emits the keys in a file of DER values, one after another.
func ReadDER(r *bufio.Reader, emit func(Key)) error {
	for {
		head, err := r.Peek(6)
		if len(head) == 0 || errors.Is(err, io.EOF) && isPadding(head) {
			return withoutEOF(err)
		}
		rest := cryptobyte.String(head)
		tag, length, ok := readHeader(&rest)
		if !ok || tag != asn1.SEQUENCE {
			emit(broken("the file is not DER from here on"))
			return nil
		}
		der := make([]byte, len(head)-len(rest)+length)
		if _, err := io.ReadFull(r, der); err != nil {
			emit(broken("the DER data is cut short"))
			return withoutEOF(err)
		}
		fromDER(der, emit)
	}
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
