package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// An exchange is one run of the command and what it must give.
type exchange struct {
	Args                  []string
	Stdin, Stdout, Stderr string
	Status                int
}

// perform runs the command in this process, and fills in what it gave.
func perform(t *testing.T, stdin string, args ...string) exchange {
	t.Helper()
	dir := t.TempDir()
	var files [3]*os.File
	for i, text := range []string{stdin, "", ""} {
		name := filepath.Join(dir, strconv.Itoa(i))
		err := os.WriteFile(name, []byte(text), 0o600)
		if err == nil {
			files[i], err = os.OpenFile(name, os.O_RDWR, 0)
		}
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = files[i].Close() }()
	}
	status := run(t.Context(), args, files[0], files[1], files[2])
	return exchange{args, stdin, read(t, files[1].Name()), read(t, files[2].Name()), status}
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// What a release printed on standard output, and its status, stay as they were.
func TestReleasedOutputs(t *testing.T) {
	records, _ := filepath.Glob("../../api/*/commands.jsonl")
	if len(records) == 0 {
		t.Fatal("no release is on record")
	}
	for _, name := range records {
		for line := range strings.Lines(read(t, name)) {
			var want exchange
			if err := json.Unmarshal([]byte(line), &want); err != nil {
				t.Fatal(err)
			}
			if got := perform(t, want.Stdin, want.Args...); got.Stdout != want.Stdout || got.Status != want.Status {
				t.Errorf("got  %+v\nwant %+v", got, want)
			}
		}
	}
}
