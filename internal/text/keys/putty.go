package keys

import (
	"regexp"
	"strconv"
	"strings"
)

const puttyTitle = "PuTTY-User-Key-File"

// puttyFields matches the headers of the format, up to the last of their own digits.
var puttyFields = regexp.MustCompile(`^(` + puttyTitle + `-\d: (\D|25519|448|sha2-nistp\d{3})*|Encryption: aes256|Key-Derivation: Argon2|` +
	`(Public-Lines|Private-Lines|Argon2-[A-Za-z]*): [[:xdigit:]]*|Private-(MAC|Hash): [[:xdigit:]]{40}([[:xdigit:]]{24})?)`)

// A putty is a .ppk file as it is read. It is a list of headers, two of which count the lines of
// base64 that follow them. The public key comes first, and is never encrypted.
type putty struct {
	line    int
	comment string
	body    []byte
	left    int  // the lines of base64 that are still to come
	public  bool // they are the public key's
	done    bool // the key has been emitted
}

// puttyLine reports whether a line is part of a .ppk file.
func (t *Text) puttyLine(line string, number int) bool {
	if strings.HasPrefix(line, puttyTitle) {
		t.endPutty()
		t.putty = &putty{line: number}
		t.dump = nil
		t.unread(puttyFields.ReplaceAllString(line, ""))
		return true
	}
	p := t.putty
	if p == nil {
		return false
	}
	tag, value, isHeader := strings.Cut(line, ":")
	value = strings.TrimSpace(value)
	if _, mark, _ := cutMark(line); mark != "" {
		t.endPutty()
		return false
	}
	isLabel := tag == "Comment" && p.comment == "" && !p.done
	if isHeader && !isLabel {
		t.unread(puttyFields.ReplaceAllString(line, ""))
	}
	switch {
	case line == "":
	case p.left > 0 && isKeyData(line) && (!p.public || !p.done):
		p.left--
		if p.public && len(p.body) <= MaxEntry {
			p.body = append(p.body, line...)
		}
		if p.public && (p.left == 0 || len(p.body) > MaxEntry) && !p.done {
			t.emitPutty(p.key())
		}
	case !isHeader:
		t.endPutty()
		return false
	case isLabel:
		p.comment = value
		t.checkLabel(value)
	case strings.HasSuffix(tag, "-Lines"):
		p.left, _ = strconv.Atoi(value)
		p.public = tag == "Public-Lines"
	case tag == "Private-MAC" || tag == "Private-Hash":
		t.endPutty()
	}
	return true
}

// isKeyData reports whether a line is base64, and not a number by itself.
func isKeyData(line string) bool {
	return !strings.ContainsAny(strings.TrimRight(line, "="), ": -=^,") && strings.Trim(line, "0123456789") != ""
}

func (p *putty) key() Key {
	if len(p.body) > MaxEntry {
		return tooLong
	}
	blob, err := decodeBase64(string(p.body))
	if err != nil {
		return damagedSSH
	}
	return fromSSH(blob)
}

func (t *Text) emitPutty(key Key) {
	if p := t.putty; !p.done {
		p.done = true
		key.Line = p.line
		t.give(key.labelled(p.comment))
	}
}

func (t *Text) endPutty() {
	if t.putty != nil {
		t.emitPutty(damagedSSH)
		t.putty = nil
	}
}
