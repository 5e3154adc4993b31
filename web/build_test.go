package main

import (
	"compress/gzip"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func TestThePageIsWholeAndSmall(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the library for WebAssembly")
	}
	dir := t.TempDir()
	for range 2 { // the second time over the first
		if err := build(dir); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"index.html", "worker.js", "wasm_exec.js", "introot.wasm", "LICENSE", "licenses/go/LICENSE"} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}
	var size counter
	err := filepath.WalkDir(dir, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(name)
		w := gzip.NewWriter(&size)
		_, _ = w.Write(data) // a counter takes everything
		_ = w.Close()
		return err
	})
	if err != nil || size > 3_000_000 {
		t.Error(size, err)
	}
	t.Log(size, "bytes compressed")
}
