// Package keys finds the public numbers of RSA keys in the formats that they are
// kept in.
//
// It goes by a key's structure and checks nothing else, because the keys that people
// test are those that crypto/x509 refuses. It keeps no private number, and none of
// its errors quotes the input.
package keys

import (
	"errors"
	"fmt"
	"math/big"
)

// A Key is one entry of a file: an RSA key, or the reason why it is none.
type Key struct {
	N, E  *big.Int // E is nil if the format has none
	Label string   // the subject, comment, host or kid, if there is one
	Line  int      // where it starts; 0 in a format without lines
	Err   error

	surplus bool // its base64 goes on after it, as when a number has run into that
}

// ErrOther marks an entry that is sound, but no RSA key.
var ErrOther = errors.New("not an RSA key")

// MaxEntry bounds the bytes that one entry takes in its file, so that a broken file cannot fill the memory.
const MaxEntry = 16 << 20

// ErrTooLong is the error for an entry above MaxEntry.
var ErrTooLong = fmt.Errorf("the key or certificate is above the limit of %d bytes", MaxEntry)

var tooLong = Key{Err: ErrTooLong}

func other(kind string) Key { return Key{Err: fmt.Errorf("%s is %w", kind, ErrOther)} }

func broken(format string, args ...any) Key { return Key{Err: fmt.Errorf(format, args...)} }

// rsa makes a key of big-endian bytes. They are unsigned: sloppy encoders drop the
// zero byte that keeps a number positive.
func rsa(n, e []byte) Key {
	key := Key{N: new(big.Int).SetBytes(n)}
	if key.N.Sign() == 0 {
		return broken("the key's modulus is zero or missing")
	}
	if len(e) > 0 {
		key.E = new(big.Int).SetBytes(e)
	}
	return key
}

func (k Key) labelled(label string) Key {
	k.Label = label
	return k
}
