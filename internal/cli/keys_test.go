package cli

import (
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// makeKeys has openssl and ssh-keygen write one RSA key in every form that they know.
const makeKeys = `set -e
openssl genrsa -out private.pem 1024
chmod 600 private.pem
openssl rsa -in private.pem -noout -modulus >modulus.txt
mkdir other
# The subjects are in files. On Windows, Git's shell rewrites an argument such as /C=DE
# as a path, and openssl reads its arguments in the local code page.
subject() { printf '%s\n' '[req]' prompt=no distinguished_name=name '[name]' "$@"; }
subject C=DE 'O=Größe, Inc' CN=example.test >other/subject.cnf
subject CN=curve >other/curve.cnf
openssl req -utf8 -new -key private.pem -config other/subject.cnf -out request.pem
openssl req -utf8 -x509 -key private.pem -config other/subject.cnf -set_serial 4096 -out certificate.pem
openssl rsa -in private.pem -traditional -out private1.pem
openssl rsa -in private.pem -pubout -out public.pem
openssl rsa -in private.pem -RSAPublicKey_out -out public1.pem
openssl crl2pkcs7 -nocrl -certfile certificate.pem -out chain.pem
openssl x509 -in certificate.pem -trustout -addtrust serverAuth -out trusted.pem
for pem in *.pem; do sed /-----/d $pem | openssl base64 -d >$pem.der; done
rm trusted.pem.der
openssl x509 -in certificate.pem -text >text1.txt
openssl x509 -in certificate.pem -text -modulus -serial -subject -dates >text2.txt
openssl x509 -in certificate.pem -modulus -serial -subject -fingerprint >text3.txt
openssl req -in request.pem -text -noout | sed 's/^ *//' >text4.txt
openssl rsa -in private.pem -text >text5.txt
openssl rsa -in private.pem -text -noout | sed 's/^ *//' >text6.txt
openssl rsa -pubin -in public.pem -text -noout >text7.txt
openssl pkcs12 -export -in certificate.pem -inkey private.pem -passout pass: | openssl pkcs12 -nokeys -passin pass: >bag.txt
openssl pkey -in private.pem -text >text8.txt
openssl pkey -in private.pem -pubout -text >text9.txt
openssl x509 -in certificate.pem -serial >serial.txt
openssl x509 -in certificate.pem -pubkey >pubkey.txt
openssl req -in request.pem -pubkey >pubkey2.txt
openssl x509 -in certificate.pem -text -pubkey -modulus >pubkey3.txt
openssl x509 -in certificate.pem -noout -modulus -serial >text3b.txt
echo hi | openssl cms -sign -stream -nodetach -signer certificate.pem -inkey private.pem -outform DER -out streamed.der
echo hi | openssl cms -sign -stream -nodetach -signer certificate.pem -inkey private.pem -outform PEM -out streamed.txt
sed 's/^/    /' public.pem >indented.txt
tr '\n' ' ' <public.pem >oneline.txt
printf '{"key": "%s"}' "$(sed 's/$/\\n/' private.pem | tr -d '\n')" >string.json
ssh-keygen -y -f private.pem >ssh.pub
ssh-keygen -e -f ssh.pub >rfc4716.txt
cp private.pem openssh.key && ssh-keygen -q -p -N secret -a 1 -f openssh.key >/dev/null
echo "command=\"ssh-rsa AAAA x\",no-pty $(cat ssh.pub) a comment" >authorized_keys
echo "@revoked host.test,other.test $(cat ssh.pub)" >known_hosts
ssh-keygen -q -t ed25519 -N '' -f other/ed25519
ssh-keygen -q -s other/ed25519 -I id ssh.pub
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -config other/curve.cnf -keyout other/ec.key -out other/ec.pem
openssl x509 -in other/ec.pem -text >other/ec.txt
openssl genpkey -genparam -algorithm DH -pkeyopt group:ffdhe2048 | openssl dhparam -outform DER -out other/dh.der
openssl rsa -in private.pem -aes128 -passout pass:secret -out other/encrypted8.pem
openssl rsa -in private.pem -aes128 -passout pass:secret -traditional -out other/encrypted1.pem
`

func realKeys(t *testing.T) (dir, modulus string) {
	t.Helper()
	for _, tool := range []string{"sh", "openssl", "ssh-keygen"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("needs", tool)
		}
	}
	if version, _ := exec.Command("openssl", "version").Output(); !strings.HasPrefix(string(version), "OpenSSL 3") {
		t.Skip("needs OpenSSL 3")
	}
	dir = t.TempDir()
	script := exec.Command("sh", "-c", makeKeys)
	script.Dir = dir
	if out, err := script.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	digits := strings.TrimPrefix(read(t, filepath.Join(dir, "modulus.txt")), "Modulus=")
	n, _ := new(big.Int).SetString(strings.TrimSpace(digits), 16)
	return dir, n.String()
}

func TestRealKeys(t *testing.T) {
	dir, modulus := realKeys(t)
	file := func(name string) string { return read(t, filepath.Join(dir, name)) }
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		if got := perform(t, file(entry.Name()), "root", "-k", "1"); got.Stdout != modulus+"\n" || got.Status != 0 {
			t.Errorf("%s: %+v", entry.Name(), got)
		}
		if got := perform(t, file(entry.Name()), "root", "-k", "1", "e", "--vars", "-"); got.Stdout != "65537\n" && !strings.HasPrefix(file(entry.Name()), "Modulus=") && entry.Name() != "text3.txt" {
			t.Errorf("%s as names: %+v", entry.Name(), got)
		}
	}
	const subject = "C=DE, O=Größe, Inc, CN=example.test"
	for name, label := range map[string]string{
		"certificate.pem": subject, "request.pem.der": subject, "chain.pem": subject, "text1.txt": subject, "text4.txt": subject, "streamed.der": subject,
		"public.pem": "stdin:1", "public.pem.der": "stdin#1",
		"authorized_keys": "a comment", "known_hosts": "host.test,other.test",
	} {
		if got := perform(t, file(name), "root", "-k", "1", "--label"); got.Stdout != label+"\t"+modulus+"\n" {
			t.Errorf("%s: %q", name, got.Stdout)
		}
	}
	for name, cause := range map[string]string{
		"ed25519": "Ed25519", "ed25519.pub": "Ed25519", "ec.pem": "elliptic", "ec.key": "elliptic", "ec.txt": "another algorithm",
		"dh.der": "Diffie-Hellman", "encrypted1.pem": "encrypted", "encrypted8.pem": "encrypted",
	} {
		if got := perform(t, file("other/"+name), "close"); got.Status != statusBad || !strings.Contains(got.Stderr, cause) || !strings.Contains(got.Stderr, "no RSA key") {
			t.Errorf("%s: %+v", name, got)
		}
	}

	t.Run("a certificate and its key are one entry", func(t *testing.T) {
		certificate, between := file("certificate.pem"), file("other/ec.pem")
		for _, key := range []string{file("private.pem"), file("private1.pem"), file("public.pem")} {
			for _, text := range []string{certificate + key, key + certificate, certificate + between + between + key} {
				if got := perform(t, text, "root", "-k", "1"); got.Stdout != modulus+"\n" || strings.Count(got.Stderr, "\n") > 1 {
					t.Errorf("%+v", got)
				}
			}
		}
		if got := perform(t, certificate+certificate, "root", "-k", "1"); strings.Count(got.Stdout, modulus) != 2 {
			t.Errorf("two certificates: %+v", got)
		}
	})

	t.Run("a broken entry", func(t *testing.T) {
		good := file("certificate.pem")
		lines := strings.SplitAfter(good, "\n")
		for _, bad := range []string{strings.Join(lines[:4], ""), lines[0] + strings.Join(lines[2:], ""), strings.Replace(good, "\nM", "\n*", 1)} {
			got := perform(t, bad+file("other/ec.pem")+good, "root", "-k", "1")
			if got.Stdout != modulus+"\n" || got.Status != statusBad || !strings.HasPrefix(got.Stderr, "introot: stdin:1: ") {
				t.Errorf("%+v", got)
			}
		}
	})

	t.Run("no message quotes a private key", func(t *testing.T) {
		for _, name := range []string{"private.pem", "private1.pem", "text6.txt"} {
			_, headless, _ := strings.Cut(file(name), "\n")
			for _, args := range [][]string{{"root"}, {"root", "--field", "1"}, {"root", "--join"}, {"solve", "--mod", "7"}, {"root", "4", "--vars", "-"}} {
				for _, text := range []string{file(name), headless, file(name)[:len(file(name))/2]} {
					said := perform(t, text, args...).Stderr
					for _, word := range strings.Fields(file(name)) {
						if len(word) > 30 && strings.Contains(said, word[:12]) {
							t.Fatalf("%s, %v: %s", name, args, said)
						}
					}
				}
			}
		}
	})
}
