package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/introot/introot/internal/licences"
)

// notInlined lists the packages in which the page spends little time. Without inlining they make its download smaller.
var notInlined = []string{
	"encoding/json", "regexp/...", "reflect", "fmt", "time", module + "/web/...", module + "/internal/text/...",
	module + "/internal/problem", module + "/internal/surd", module + "/internal/system", module + "/internal/montes", module + "/internal/published",
}

//go:embed page
var page embed.FS

const (
	module = "github.com/introot/introot"
	engine = module + "/web/internal/engine"
)

var environment = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")

// tool runs the go command for WebAssembly, and returns what it prints.
func tool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = environment
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w; the page is built from a clone of %s", args[0], err, module)
	}
	return strings.TrimSpace(string(out)), nil
}

// build writes the page's files into dir. It replaces those of an earlier build, and leaves any others.
func build(dir string) error {
	goRoot, err := tool("env", "GOROOT")
	if err != nil {
		return err
	}
	source, err := tool("list", "-m", "-f", "{{.Dir}}", module)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	command := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(dir, "introot.wasm")}
	for _, pattern := range notInlined {
		command = append(command, "-gcflags="+pattern+"=-l")
	}
	if _, err := tool(append(command, engine)...); err != nil {
		return err
	}
	entries, err := page.ReadDir("page")
	for _, entry := range entries {
		err = errors.Join(err, copyFile(dir, page, "page/"+entry.Name()))
	}
	return errors.Join(err, copyFile(dir, os.DirFS(goRoot), "lib/wasm/wasm_exec.js"), copyFile(dir, os.DirFS(source), "LICENSE"),
		licences.Copy(filepath.Join(dir, "licenses"), engine, environment))
}

func copyFile(dir string, from fs.FS, name string) error {
	data, err := fs.ReadFile(from, name)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, filepath.Base(name)), data, 0o644)
}
