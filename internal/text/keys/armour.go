package keys

import (
	"regexp"
	"strings"

	"golang.org/x/crypto/cryptobyte"
	"golang.org/x/crypto/cryptobyte/asn1"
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

// cutMark cuts a line around its first BEGIN or END. The mark is "" if it has none.
func cutMark(line string) (before, mark, after string) {
	for from := 0; ; from++ {
		dashes := strings.Index(line[from:], "----")
		if dashes < 0 {
			return line, "", ""
		}
		from += dashes
		for _, mark := range []string{pemBegin, pemEnd, ssh2Begin, ssh2End} {
			if after, found := strings.CutPrefix(line[from:], mark); found {
				return line[:from], mark, after
			}
		}
	}
}

// A kind is words and then dashes. It has digits only in the few names that are known to have them.
var (
	closedKind = regexp.MustCompile(`^((X509|X9\.42|PKCS ?#?(7|12)|SSH2|ED25519|SM2|[^\d-]|-[A-Z])*)----`)
	cutOffKind = regexp.MustCompile(`^([A-Z ]*)-{0,3}`)
)

// cutKind cuts what follows a mark into the kind of the block, and what comes after its dashes.
func cutKind(text, mark string) (kind, rest string) {
	parts := closedKind.FindStringSubmatch(text)
	if parts == nil {
		parts = cutOffKind.FindStringSubmatch(text)
	}
	kind, rest = strings.TrimSpace(parts[1]), text[len(parts[0]):]
	if mark == ssh2Begin || mark == ssh2End {
		return "SSH2 " + kind, rest
	}
	rest = strings.TrimPrefix(rest, "-")
	if strings.Trim(rest, "-") == "" {
		return kind, ""
	}
	return kind, rest
}

// unwrap removes what a block gathers when it is pasted into a string or a page.
var unwrap = strings.NewReplacer(`\n`, "", `\r`, "", `\/`, "/", " ", "", "\t", "", `"`, "", "'", "")

// add takes the next text of a block. It returns a header that it has no use for, or "".
func (a *armour) add(text string) (unread string) {
	a.size += len(text)
	switch {
	case a.size > MaxEntry:
		a.header = nil
	case a.header != nil || strings.Contains(text, ":"):
		text, continued := strings.CutSuffix(text, `\`)
		a.header = append(a.header, text...)
		if !continued {
			return a.endHeader()
		}
	case strings.ContainsAny(text, "\\ \t\"'"):
		a.body = append(a.body, unwrap.Replace(text)...)
	default:
		a.body = append(a.body, text...)
	}
	return ""
}

// endHeader reads a whole header, or returns it if it has no use for it. Its tag may be in any letter case.
func (a *armour) endHeader() (unread string) {
	header := string(a.header)
	a.header = nil
	tag, value, _ := strings.Cut(header, ":")
	switch strings.ToLower(unwrap.Replace(tag)) {
	case "proc-type":
		a.encrypted = strings.Contains(value, "ENCRYPTED")
	case "comment":
		if a.comment != "" || a.kind != "SSH2 PUBLIC KEY" {
			return header
		}
		a.comment = withoutQuotes(strings.TrimSpace(value))
	case "dek-info":
	default:
		return header
	}
	return ""
}

func withoutQuotes(text string) string {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// decode emits the keys of a block that has ended.
func (a *armour) decode(emit func(Key)) {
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
		rest := cryptobyte.String(data)
		surplus := rest.SkipASN1(asn1.SEQUENCE) && len(rest) > 0 && a.kind != "TRUSTED CERTIFICATE"
		fromDER(data, func(key Key) {
			key.surplus = surplus
			emit(key)
		})
	default:
		emit(other("a block of another kind"))
	}
}
