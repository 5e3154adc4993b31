// Package licences gathers the licences that must go with a built program.
package licences

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// origin prints a name and the folder of the code that a package comes from.
const origin = `{{if .Standard}}go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// Copy fills dir with the licences of all that a program contains when it is built in that environment.
func Copy(dir, program string, environment []string) error {
	out, err := goList(environment, "-deps", "-f", origin, program)
	if err != nil {
		return err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(out))) {
		name, source, _ := strings.Cut(strings.TrimSpace(line), " ")
		err := copyLicence(filepath.Join(dir, name), source)
		if name == "go" && errors.Is(err, errNone) {
			err = copyGoLicence(filepath.Join(dir, name), environment)
		}
		if err != nil {
			return fmt.Errorf("the licence of %s: %w", name, err)
		}
	}
	return nil
}

func goList(environment []string, args ...string) (string, error) {
	cmd := exec.Command("go", append([]string{"list"}, args...)...)
	cmd.Env = environment
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return string(out), err
}

// copyGoLicence is for a GOROOT without a licence file, as Debian and Homebrew install it.
// The Go project's module x/sys, which every program of ours contains, has the same files.
func copyGoLicence(dir string, environment []string) error {
	source, err := goList(environment, "-m", "-f", "{{.Dir}}", "golang.org/x/sys")
	if err != nil {
		return err
	}
	return copyLicence(dir, strings.TrimSpace(source))
}

var errNone = errors.New("there is none")

func copyLicence(dir, source string) error {
	entries, err := os.ReadDir(source)
	if err != nil {
		return err
	}
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return e.IsDir() || !licenceName.MatchString(e.Name()) })
	if len(entries) == 0 {
		return errNone
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, e := range entries {
		text, err := os.ReadFile(filepath.Join(source, e.Name()))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, e.Name()), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}
