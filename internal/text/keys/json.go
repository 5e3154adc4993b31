package keys

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
)

// A Member is a string or a number in a JSON object.
type Member struct{ Name, Text string }

const maxNesting = 100

var errNesting = errors.New("nested too deeply")

// A walker goes through JSON token by token, so that a set of any size takes constant memory.
type walker struct {
	*json.Decoder
	emit   func(Key)
	member func(Member)
}

// ReadJSON emits each JWK (RFC 7517) and each PEM string, at any depth. It gives the
// members of an outermost object that is no JWK to member, with an empty text for one that
// is no string or number. After an error it goes on at the next line that starts an object.
func ReadJSON(source io.Reader, emit func(Key), member func(Member)) error {
	ahead := new(bytes.Buffer) // what a decoder has read ahead
	for {
		rest := io.MultiReader(ahead, source)
		w := walker{json.NewDecoder(rest), emit, member}
		w.UseNumber()
		err := w.values()
		_, syntax := errors.AsType[*json.SyntaxError](err)
		if !syntax && !errors.Is(err, errNesting) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return withoutEOF(err)
		}
		emit(broken("the JSON is damaged or cut short"))
		unread, err := skipToObject(io.MultiReader(w.Buffered(), ahead), source, w.InputOffset() > 0)
		if err != nil {
			return withoutEOF(err)
		}
		ahead = bytes.NewBuffer(unread)
	}
}

// skipToObject passes what precedes a brace at the start of a line, in ahead and then
// in source, and returns what it has read from the brace on.
func skipToObject(ahead, source io.Reader, atLineStart bool) ([]byte, error) {
	data, err := io.ReadAll(ahead)
	for {
		for i, c := range data {
			if c == '{' && atLineStart {
				return data[i:], nil
			}
			atLineStart = c == '\n'
		}
		if err != nil {
			return nil, err
		}
		data = make([]byte, 4096)
		var n int
		n, err = source.Read(data)
		data = data[:n]
	}
}

// values walks until there is an error, which is io.EOF at a clean end.
func (w walker) values() error {
	for {
		start := w.InputOffset()
		_, err := w.value(0)
		if errors.Is(err, io.EOF) && w.InputOffset() > start {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return err
		}
	}
}

// value walks one value, and returns its text if it is a string or a number.
func (w walker) value(depth int) (string, error) {
	token, err := w.Token()
	if err != nil {
		return "", err
	}
	if depth > maxNesting {
		return "", errNesting
	}
	switch token := token.(type) {
	case json.Number:
		return string(token), nil
	case string:
		if !strings.Contains(token, pemBegin) {
			return token, nil
		}
		text := Text{Emit: w.emit}
		for line := range strings.Lines(token) {
			text.Line(strings.TrimSpace(line), 0)
		}
		text.Close()
	case json.Delim:
		if token == '{' {
			return "", w.object(depth)
		}
		return "", w.array(depth)
	}
	return "", nil
}

func (w walker) array(depth int) error {
	for w.More() {
		if _, err := w.value(depth + 1); err != nil {
			return err
		}
	}
	_, err := w.Token()
	return err
}

func (w walker) object(depth int) error {
	var members []Member
	for w.More() {
		name, err := w.value(depth + 1)
		if err != nil {
			return err
		}
		text, err := w.value(depth + 1)
		if err != nil {
			return err
		}
		members = append(members, Member{name, text})
	}
	if _, err := w.Token(); err != nil {
		return err
	}
	if key, ok := fromJWK(members); ok {
		w.emit(key)
	} else if depth == 0 {
		for _, m := range members {
			w.member(m)
		}
	}
	return nil
}

// fromJWK reports whether an object is a key, and reads it.
func fromJWK(members []Member) (Key, bool) {
	text := map[string]string{}
	moduli := 0
	for _, m := range members {
		text[m.Name] = m.Text
		if m.Name == "n" {
			moduli++
		}
	}
	kind, isKey := text["kty"]
	if !isKey {
		return Key{}, false
	}
	n, errN := decodeBase64(text["n"])
	e, errE := decodeBase64(text["e"])
	key := rsa(n, e)
	switch {
	case !strings.EqualFold(kind, "RSA"):
		key = other("a JWK of another type")
	case moduli > 1:
		key = broken(`ambiguous: the JWK has several members "n"`)
	case errN != nil || errE != nil:
		key = broken(`the JWK's "n" or "e" is not base64url`)
	}
	return key.labelled(text["kid"]), true
}
