package keys

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
)

// A Member is a member of a JSON object. Text is empty unless its value is a string or a number.
type Member struct {
	Name, Text string
	isNumber   bool
}

const maxNesting = 100

var errNesting = errors.New("nested too deeply")

// A JSON reads JWKs (RFC 7517) and PEM strings, at any depth.
type JSON struct {
	Emit func(Key)
	// Member, if not nil, gets the members of an outermost object that is no JWK.
	Member func(Member)
	// MaxBytes bounds what is held at one time: the next token, and the members that are kept.
	MaxBytes int
}

// A walker goes through JSON token by token, so that a set of any size takes constant memory.
type walker struct {
	JSON
	*json.Decoder
	source io.Reader
	read   int64 // from the source
	held   int
}

// Read feeds the decoder, unless that would hold too much.
func (w *walker) Read(p []byte) (int, error) {
	room := int64(w.MaxBytes-w.held) - (w.read - w.InputOffset())
	if room <= 0 {
		return 0, ErrTooLong
	}
	n, err := w.source.Read(p[:min(int64(len(p)), room)])
	w.read += int64(n)
	return n, err
}

// Read reads all of source. After an error in the JSON it goes on at the next line that starts an object.
func (j JSON) Read(source io.Reader) error {
	ahead := new(bytes.Buffer) // what a decoder has read ahead
	for {
		w := &walker{JSON: j, source: io.MultiReader(ahead, source)}
		w.Decoder = json.NewDecoder(w)
		w.UseNumber()
		err := w.values()
		_, syntax := errors.AsType[*json.SyntaxError](err)
		switch {
		case errors.Is(err, ErrTooLong):
			j.Emit(broken("an entry of the JSON is above the limit of %d bytes", j.MaxBytes))
		case syntax || errors.Is(err, errNesting) || errors.Is(err, io.ErrUnexpectedEOF):
			j.Emit(broken("the JSON is damaged or cut short"))
		default:
			return withoutEOF(err)
		}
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
	buffer := make([]byte, 1<<15)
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
		var n int
		n, err = source.Read(buffer)
		data = buffer[:n]
	}
}

// values walks until there is an error, which is io.EOF at a clean end.
func (w *walker) values() error {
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

// value walks one value, and returns it as a member without a name.
func (w *walker) value(depth int) (m Member, err error) {
	token, err := w.Token()
	if err != nil {
		return m, err
	}
	if depth > maxNesting {
		return m, errNesting
	}
	switch token := token.(type) {
	case json.Number:
		return Member{Text: string(token), isNumber: true}, nil
	case string:
		if !strings.Contains(token, pemBegin) {
			return Member{Text: token}, nil
		}
		text := Text{Emit: w.Emit}
		for line := range strings.Lines(token) {
			text.Line(strings.TrimSpace(line), 0)
		}
		text.Close()
	case json.Delim:
		if token == '{' {
			return m, w.object(depth)
		}
		return m, w.array(depth)
	}
	return m, nil
}

func (w *walker) array(depth int) error {
	for w.More() {
		if _, err := w.value(depth + 1); err != nil {
			return err
		}
	}
	_, err := w.Token()
	return err
}

// memberOverhead is about what a member takes beside its text.
const memberOverhead = 64

func (w *walker) object(depth int) error {
	defer func(held int) { w.held = held }(w.held)
	wanted := depth == 0 && w.Member != nil
	var members []Member
	for w.More() {
		name, err := w.value(depth + 1)
		if err != nil {
			return err
		}
		m, err := w.value(depth + 1)
		if err != nil {
			return err
		}
		m.Name = name.Text
		if wanted || slices.Contains(jwkMembers, m.Name) {
			members = append(members, m)
			w.held += len(m.Name) + len(m.Text) + memberOverhead
		}
	}
	if _, err := w.Token(); err != nil {
		return err
	}
	if key, ok := fromJWK(members); ok {
		w.Emit(key)
	} else if wanted {
		for _, m := range members {
			w.Member(m)
		}
	}
	return nil
}
