package keys

import (
	"strings"
)

// An armour is a PEM block (RFC 7468) or an SSH2 public key (RFC 4716) as it is read.
// encoding/pem needs the whole file, passes over a damaged block in silence, and takes
// none that is indented or on one line.
type armour struct {
	kind, comment string
	line          int
	body          []byte
	size          int // of the body and the headers
	encrypted     bool
	header        []byte // one whose last line ended in a backslash
}

const (
	pemBegin  = "-----BEGIN "
	pemEnd    = "-----END "
	ssh2Begin = "---- BEGIN SSH2 "
	ssh2End   = "---- END SSH2 "
)

// cutEither cuts a line around the first of two marks that it holds.
func cutEither(line, a, b string) (before, after string, found bool) {
	before, after, found = strings.Cut(line, a)
	if !found {
		return strings.Cut(line, b)
	}
	return before, after, true
}

// beginArmour returns the block that starts on a line, or nil, and the rest of the line.
func beginArmour(line string) (*armour, string) {
	_, after, found := cutEither(line, pemBegin, ssh2Begin)
	if !found {
		return nil, ""
	}
	kind, rest, _ := strings.Cut(after, "----")
	if !strings.Contains(line, pemBegin) {
		kind = "SSH2 " + kind
	}
	return &armour{kind: strings.TrimSpace(kind)}, strings.TrimLeft(rest, "-")
}

// unwrap removes what a block gathers when it is pasted into a string or a page.
var unwrap = strings.NewReplacer(`\n`, "", `\r`, "", `\/`, "/", " ", "", "\t", "", `"`, "", "'", "")

func (a *armour) add(text string) {
	a.size += len(text)
	switch {
	case a.size > MaxEntry:
		a.header = nil
	case a.header != nil || strings.Contains(text, ":"):
		text, continued := strings.CutSuffix(text, `\`)
		a.header = append(a.header, text...)
		if !continued {
			a.endHeader()
		}
	case strings.ContainsAny(text, "\\ \t\"'"):
		a.body = append(a.body, unwrap.Replace(text)...)
	default:
		a.body = append(a.body, text...)
	}
}

// endHeader reads a whole header. Its tag may be in any letter case.
func (a *armour) endHeader() {
	tag, value, _ := strings.Cut(string(a.header), ":")
	a.header = nil
	switch strings.ToLower(unwrap.Replace(tag)) {
	case "proc-type":
		a.encrypted = strings.Contains(value, "ENCRYPTED")
	case "comment":
		a.comment = withoutQuotes(strings.TrimSpace(value))
	}
}

func withoutQuotes(text string) string {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// decode emits the keys of a block that has ended.
func (a *armour) decode(emit func(Key)) {
	a.endHeader()
	data, err := decodeBase64(string(a.body))
	switch {
	case strings.HasPrefix(a.kind, "PGP "):
		emit(other("an OpenPGP block"))
	case strings.HasSuffix(a.kind, "PARAMETERS"):
		emit(other("a block of parameters"))
	case a.kind == "ATTRIBUTE CERTIFICATE":
		emit(attributeCertificate)
	case a.encrypted:
		emit(encrypted)
	case a.size > MaxEntry:
		emit(tooLong)
	case err != nil:
		emit(broken("the block is damaged: it is not base64"))
	case a.kind == "SSH2 PUBLIC KEY":
		emit(fromSSH(data).labelled(a.comment))
	case a.kind == "OPENSSH PRIVATE KEY":
		emit(fromOpenSSHPrivate(data))
	case strings.Contains(a.kind, "KEY") || strings.Contains(a.kind, "CERTIFICATE") || a.kind == "PKCS7" || a.kind == "CMS":
		fromDER(data, emit)
	default:
		emit(other("a block of another kind"))
	}
}
