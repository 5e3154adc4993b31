package keys

import (
	"encoding/base64"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/crypto/cryptobyte"
)

// sshStrings takes that many length-prefixed strings (RFC 4251), or returns nil.
func sshStrings(s *cryptobyte.String, count int) [][]byte {
	all := make([][]byte, count)
	for i := range all {
		var length uint32
		if !s.ReadUint32(&length) || length > MaxEntry || !s.ReadBytes(&all[i], int(length)) {
			return nil
		}
	}
	return all
}

var damagedSSH = broken("the SSH key is damaged or cut short")

// fromSSH reads a public key or a certificate in the wire format.
func fromSSH(blob cryptobyte.String) Key {
	name := sshStrings(&blob, 1)
	if name == nil {
		return damagedSSH
	}
	count := 2 // e and n
	switch kind := string(name[0]); {
	case kind == "ssh-rsa":
	case kind == "ssh-rsa-cert-v01@openssh.com":
		count++ // a nonce comes first
	case strings.Contains(kind, "ed25519"):
		return other("an Ed25519 key")
	case strings.Contains(kind, "ecdsa"):
		return other("an ECDSA key")
	case isSSHType(kind):
		return other("an SSH key of another type")
	default:
		return damagedSSH
	}
	fields := sshStrings(&blob, count)
	if fields == nil {
		return damagedSSH
	}
	key := rsa(fields[count-1], fields[count-2])
	key.surplus = count == 2 && len(blob) > 0
	return key
}

// fromOpenSSHPrivate reads the public key that stands, never encrypted, before the private one.
func fromOpenSSHPrivate(data []byte) Key {
	rest, ok := strings.CutPrefix(string(data), "openssh-key-v1\x00")
	s := cryptobyte.String(rest)
	// The cipher, the key derivation and its options, and the count of keys.
	if !ok || sshStrings(&s, 3) == nil || !s.Skip(4) {
		return damagedSSH
	}
	public := sshStrings(&s, 1)
	if public == nil {
		return damagedSSH
	}
	return fromSSH(public[0])
}

// sshTypeName matches the types whose digits are their own.
var sshTypeName = regexp.MustCompile(`^(\D|25519|448|sha2-(256|512|nistp(256|384|521))|-v01)*$`)

func isSSHType(word string) bool {
	return slices.ContainsFunc([]string{"ssh-", "rsa-sha2-", "ecdsa-sha2-", "sk-ssh-", "sk-ecdsa-"},
		func(prefix string) bool { return strings.HasPrefix(word, prefix) })
}

// fromSSHLine reads a line of a .pub, authorized_keys or known_hosts file, and
// reports whether it is one. Its label is its comment, or else its hosts.
// unread is the rest of the line, such as options.
func fromSSHLine(line string) (key Key, unread string, ok bool) {
	if !strings.Contains(line, "AAAA") && !strings.HasPrefix(line, "ssh-rsa ") {
		return Key{}, "", false
	}
	words := strings.Fields(line)
	at := -1
	quoted := false // options may hold anything between quotes
	for i, word := range words[:len(words)-1] {
		if !quoted && isSSHType(word) && (i == 0 && !isSSHType(words[1]) || strings.HasPrefix(words[i+1], "AAAA")) {
			at = i
			break
		}
		quoted = quoted != ((strings.Count(word, `"`)-strings.Count(word, `\"`))%2 == 1)
	}
	if at < 0 {
		return Key{}, "", false
	}
	if len(line) > MaxEntry {
		return tooLong, "", true
	}
	label := strings.Join(words[at+2:], " ")
	before := words[:at]
	if label == "" && at > 0 && !isOptions(words[at-1]) {
		label, before = words[at-1], words[:at-1]
	}
	unread = strings.Join(before, " ")
	if !sshTypeName.MatchString(words[at]) {
		unread += words[at]
	}
	blob, err := decodeBase64(words[at+1])
	if err != nil {
		return damagedSSH.labelled(label), unread, true
	}
	return fromSSH(blob).labelled(label), unread, true
}

// sshFlags are the options of authorized_keys that take no value. Each may also have "no-" before it.
var sshFlags = []string{
	"agent-forwarding", "cert-authority", "port-forwarding", "pty", "restrict", "touch-required", "user-rc", "verify-required", "x11-forwarding",
}

// isOptions tells the options of authorized_keys from the hosts of known_hosts.
func isOptions(word string) bool {
	first, _, _ := strings.Cut(strings.ToLower(word), ",")
	hashedHost := strings.HasPrefix(word, "|")
	return strings.ContainsAny(word, `"=`) && !hashedHost || slices.Contains(sshFlags, strings.TrimPrefix(first, "no-"))
}

// decodeBase64 takes either alphabet, with or without padding.
func decodeBase64(text string) ([]byte, error) {
	text = strings.TrimRight(text, "=")
	if strings.ContainsAny(text, "-_") {
		return base64.RawURLEncoding.DecodeString(text)
	}
	return base64.RawStdEncoding.DecodeString(text)
}
