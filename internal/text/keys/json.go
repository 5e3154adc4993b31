package keys

import (
	"bufio"
	"bytes"
	"cmp"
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
	unread     int // the names and values in it that hold digits, and are part of no key
}

const maxNesting = 100

var errNesting = errors.New("nested too deeply")

// A JSON reads JWKs (RFC 7517) and PEM strings, at any depth.
type JSON struct {
	Emit func(Key)
	// Member, if not nil, gets the members of an outermost object that are not part of a JWK.
	Member func(Member)
	// Unread is told how many other names and values hold digits.
	Unread func(count int)
	// Line gets each line of text between the outermost values, with its number.
	Line func(text string, number int) error
	// MaxBytes bounds what is held at one time: the next token, and the members that are kept.
	MaxBytes int
}

// A walker goes through JSON token by token, so that a set of any size takes constant memory.
type walker struct {
	JSON
	*json.Decoder
	source io.Reader
	read   int64 // from the source
	lines  int   // that have ended in what was read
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
	w.lines += bytes.Count(p[:n], []byte("\n"))
	return n, err
}

// errText says that what follows an outermost value is no JSON object or array.
var errText = errors.New("text")

// Read reads all of source. After text or an error in the JSON it goes on at the next line that starts an object.
func (j JSON) Read(source io.Reader) error {
	rest := &resumable{source: source}
	for line := 1; ; {
		w := &walker{JSON: j, source: rest}
		w.Decoder = json.NewDecoder(w)
		w.UseNumber()
		err := w.values()
		_, syntax := errors.AsType[*json.SyntaxError](err)
		var take func(string, int) error // none after an error, which covers the lines
		switch {
		case errors.Is(err, errText):
			take = j.Line
		case errors.Is(err, ErrTooLong):
			j.Emit(broken("an entry of the JSON is above the limit of %d bytes", j.MaxBytes))
		case syntax || errors.Is(err, errNesting) || errors.Is(err, io.ErrUnexpectedEOF):
			j.Emit(broken("the JSON is damaged or cut short"))
		default:
			return withoutEOF(err)
		}
		ahead, _ := io.ReadAll(w.Buffered()) // it is in memory
		rest.unread(ahead)
		line += w.lines - bytes.Count(ahead, []byte("\n"))
		if line, err = j.passText(rest, line, w.InputOffset() > 0, take); err != nil {
			return withoutEOF(err)
		}
	}
}

// A resumable reader can take back what was read too early.
type resumable struct {
	ahead  []byte
	source io.Reader
}

func (r *resumable) unread(data []byte) { r.ahead = slices.Concat(data, r.ahead) }

func (r *resumable) Read(p []byte) (int, error) {
	if len(r.ahead) == 0 {
		return r.source.Read(p)
	}
	n := copy(p, r.ahead)
	r.ahead = r.ahead[n:]
	return n, nil
}

// passText gives take, unless it is nil, the lines up to one that starts with a brace, and returns the number of that one.
// The first line counts only if mayStop is true. A line above MaxBytes is reported as unread.
func (j JSON) passText(rest *resumable, number int, mayStop bool, take func(string, int) error) (int, error) {
	lines := bufio.NewReader(rest)
	for ; ; number, mayStop = number+1, true {
		if head, _ := lines.Peek(1); mayStop && string(head) == "{" {
			ahead, _ := lines.Peek(lines.Buffered())
			rest.unread(ahead)
			return number, nil
		}
		var line []byte
		err := bufio.ErrBufferFull
		for errors.Is(err, bufio.ErrBufferFull) {
			var part []byte
			if part, err = lines.ReadSlice('\n'); take != nil && len(line) <= j.MaxBytes {
				line = append(line, part...)
			}
		}
		switch {
		case take == nil:
		case len(line) > j.MaxBytes:
			j.Unread(1)
		default:
			err = cmp.Or(take(strings.TrimRight(string(line), "\r\n"), number), err)
		}
		if err != nil {
			return number, err
		}
	}
}

// values walks until there is an error, which is io.EOF at a clean end.
func (w *walker) values() error {
	for {
		if w.More() && !w.atContainer() {
			return errText
		}
		start := w.InputOffset()
		m, err := w.value(0)
		if errors.Is(err, io.EOF) && w.InputOffset() > start {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return err
		}
		w.Unread(m.unread)
	}
}

// atContainer reports whether an object or an array comes next, once More has passed the blanks.
func (w *walker) atContainer() bool {
	var next [1]byte
	_, _ = w.Buffered().Read(next[:]) // More has seen this byte
	return next[0] == '{' || next[0] == '['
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
		return Member{Text: string(token), isNumber: true, unread: 1}, nil
	case string:
		return w.text(token), nil
	case json.Delim:
		if token == '{' {
			m.unread, err = w.object(depth)
		} else {
			m.unread, err = w.array(depth)
		}
	}
	return m, err
}

// text takes a string, which may hold keys.
func (w *walker) text(token string) (m Member) {
	count := func(text string) {
		if HasDigit(text) {
			m.unread++
		}
	}
	if !strings.Contains(token, pemBegin) {
		m.Text = token
		count(token)
		return m
	}
	text := Text{Emit: w.Emit, Beside: count, Unread: func() { m.unread++ }}
	for line := range strings.Lines(token) {
		if !text.Line(strings.TrimSpace(line), 0) {
			count(line)
		}
	}
	text.Close()
	return m
}

func (w *walker) array(depth int) (unread int, err error) {
	for w.More() {
		m, err := w.value(depth + 1)
		if err != nil {
			return 0, err
		}
		unread += m.unread
	}
	_, err = w.Token()
	return unread, err
}

// memberOverhead is about what a member takes beside its text.
const memberOverhead = 64

func (w *walker) object(depth int) (unread int, err error) {
	defer func(held int) { w.held = held }(w.held)
	wanted := depth == 0 && w.Member != nil
	var members []Member
	ofKey := 0 // the part of unread that a JWK would account for
	for w.More() {
		name, err := w.value(depth + 1)
		if err != nil {
			return 0, err
		}
		m, err := w.value(depth + 1)
		if err != nil {
			return 0, err
		}
		m.Name = name.Text
		if wanted || slices.Contains(jwkMembers, m.Name) {
			members = append(members, m)
			w.held += len(m.Name) + len(m.Text) + memberOverhead
		}
		if unread += name.unread + m.unread; belongsToJWK(m.Name) {
			ofKey += name.unread + m.unread
		}
	}
	if _, err := w.Token(); err != nil {
		return 0, err
	}
	key, isKey := fromJWK(members)
	if isKey {
		w.Emit(key)
	} else {
		ofKey = 0
	}
	if !wanted {
		return unread - ofKey, nil
	}
	for _, m := range members {
		if !isKey || !belongsToJWK(m.Name) {
			w.Member(m)
		}
	}
	return 0, nil
}
