// Command weaken checks that every error bound has a test that fails without it.
// It makes each change in bounds.txt, in an overlay that leaves the source alone,
// and runs the tests. Run it from the root of the checkout:
//
//	go run ./tools/weaken [-list] [pattern]
//
// The pattern picks the changes by their file and text.
package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

//go:embed bounds.txt
var list string

// A change weakens one bound in a file, and names the packages that must notice.
type change struct {
	file, from, to string
	packages       []string
}

func (c change) String() string { return fmt.Sprintf("%s: %s => %s", c.file, c.from, c.to) }

// changes reads the list: a file and its packages, and then indented lines "from => to".
func changes() (all []change) {
	var heading []string
	for line := range strings.Lines(list) {
		from, to, isChange := strings.Cut(strings.TrimSpace(line), " => ")
		switch {
		case strings.HasPrefix(line, "#"):
		case isChange:
			all = append(all, change{heading[0], from, to, heading[1:]})
		default:
			heading = strings.Fields(line)
		}
	}
	return all
}

func main() {
	log.SetFlags(0)
	onlyList := flag.Bool("list", false, "only check that each change still applies")
	flag.Parse()
	pattern, err := regexp.Compile(flag.Arg(0))
	if err != nil {
		log.Fatal(err)
	}
	tried, failures := 0, 0
	for _, c := range changes() {
		if !pattern.MatchString(c.String()) {
			continue
		}
		tried++
		source, err := c.apply()
		outcome := "applies"
		if err == nil && !*onlyList {
			outcome, err = c.test(source)
		}
		if err != nil {
			failures++
			outcome = "FAILED: " + err.Error()
		}
		fmt.Printf("%v\n\t%s\n", c, outcome)
	}
	if failures > 0 || tried == 0 {
		log.Fatalf("%d of %d changes failed", failures, tried)
	}
}

// apply returns the weakened source.
func (c change) apply() ([]byte, error) {
	source, err := os.ReadFile(c.file)
	if err != nil {
		return nil, err
	}
	if n := bytes.Count(source, []byte(c.from)); n != 1 {
		return nil, fmt.Errorf("the text stands %d times in the file", n)
	}
	return bytes.Replace(source, []byte(c.from), []byte(c.to), 1), nil
}

var failedTest = regexp.MustCompile(`--- FAIL: \w+|panic: .*|fatal error: .*`)

// test says which test notices the weakened source.
func (c change) test(source []byte) (outcome string, err error) {
	dir, err := os.MkdirTemp("", "weaken")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	weakened := filepath.Join(dir, "weakened.go")
	overlay := filepath.Join(dir, "overlay.json")
	text, err := json.Marshal(map[string]map[string]string{"Replace": {c.file: weakened}})
	if err := errors.Join(err, os.WriteFile(weakened, source, 0o600), os.WriteFile(overlay, text, 0o600)); err != nil {
		return "", err
	}
	for _, pkg := range c.packages {
		out, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-failfast", "-timeout=60s", pkg).CombinedOutput()
		if found := failedTest.Find(out); found != nil {
			return fmt.Sprintf("noticed in %s: %s", pkg, found), nil
		}
		if err != nil {
			return "", fmt.Errorf("%w: %s", err, out)
		}
	}
	return "", errors.New("no test noticed")
}
