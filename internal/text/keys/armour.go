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
	encrypted     bool
	continued     bool // the last header ended in a backslash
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
	name, value, header := strings.Cut(text, ":")
	switch {
	case header || a.continued:
		a.continued = strings.HasSuffix(text, `\`)
		a.encrypted = a.encrypted || strings.Contains(value, "ENCRYPTED")
		if name == "Comment" {
			a.comment = strings.Trim(value, ` "\`)
		}
	case len(a.body) > maxEntry:
	case strings.ContainsAny(text, "\\ \t\"'"):
		a.body = append(a.body, unwrap.Replace(text)...)
	default:
		a.body = append(a.body, text...)
	}
}

// decode emits the keys of a block that has ended.
func (a *armour) decode(emit func(Key)) {
	data, err := decodeBase64(string(a.body))
	switch {
	case strings.HasPrefix(a.kind, "PGP "):
		emit(other("an OpenPGP block"))
	case strings.HasSuffix(a.kind, "PARAMETERS"):
		emit(other("a block of parameters"))
	case a.encrypted:
		emit(encrypted)
	case len(a.body) > maxEntry:
		emit(broken("the block is above the limit of %d bytes", maxEntry))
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
