package licences

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestGoWithoutALicenceFile(t *testing.T) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("needs the go command")
	}
	installed, bare := strings.TrimSpace(string(out)), t.TempDir()
	for _, name := range []string{"VERSION", "go.env", "src", "pkg", "lib"} {
		if err := os.Symlink(filepath.Join(installed, name), filepath.Join(bare, name)); err != nil {
			t.Skip("needs symbolic links")
		}
	}
	dir := t.TempDir()
	environment := append(os.Environ(), "GOROOT="+bare)
	if err := Copy(dir, "../../cmd/introot", environment); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(dir, "go", "LICENSE"))
	if err != nil || !strings.Contains(string(text), "The Go Authors") {
		t.Errorf("%.40q, %v", text, err)
	}
}
