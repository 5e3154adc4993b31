// Command release builds static archives of introot into dist/. Run it from the
// root of the checkout:
//
//	go run ./tools/release [version]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/introot/introot/internal/licences"
)

const dist = "dist"

func main() {
	log.SetFlags(0)
	var sums []byte
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, arch := range []string{"amd64", "arm64"} {
			name, archive, err := build(system, arch, strings.Join(os.Args[1:], " "))
			if err == nil {
				err = os.WriteFile(filepath.Join(dist, name), archive, 0o644)
			}
			if err != nil {
				log.Fatalf("%s/%s: %v", system, arch, err)
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
			fmt.Println(filepath.Join(dist, name))
		}
	}
	if err := os.WriteFile(filepath.Join(dist, "SHA256SUMS"), sums, 0o644); err != nil {
		log.Fatal(err)
	}
}

// build returns the name and the bytes of one platform's archive.
func build(system, arch, version string) (name string, archive []byte, err error) {
	stage := filepath.Join(dist, "stage")
	if err := os.MkdirAll(stage, 0o755); err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	cmd := exec.Command("go", "build", "-trimpath", "-o", stage,
		"-ldflags", "-s -w -X 'github.com/introot/introot/internal/cli.version="+version+"'", "./cmd/introot")
	cmd.Env = environment(system, arch)
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return "", nil, err
	}
	for _, file := range []string{"README.md", "LICENSE", "SECURITY.md"} {
		text, err := os.ReadFile(file)
		if err == nil {
			err = os.WriteFile(filepath.Join(stage, file), text, 0o644)
		}
		if err != nil {
			return "", nil, err
		}
	}
	if err := errors.Join(os.CopyFS(filepath.Join(stage, "docs"), os.DirFS("docs")), linkToSource(stage)); err != nil {
		return "", nil, err
	}
	if err := licences.Copy(filepath.Join(stage, "licenses"), "./cmd/introot", environment(system, arch)); err != nil {
		return "", nil, err
	}
	var out bytes.Buffer
	name = "introot-" + system + "-" + arch
	if system == "windows" {
		w := zip.NewWriter(&out)
		name += ".zip"
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
	} else {
		compressed := gzip.NewWriter(&out)
		w := tar.NewWriter(compressed)
		name += ".tar.gz"
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), compressed.Close())
	}
	return name, out.Bytes(), err
}

func environment(system, arch string) []string {
	return append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
}

// link matches a link in Markdown to a file of the project, with its text and its path.
var link = regexp.MustCompile(`\[([^]]*)\]\(([^):#]+)[^):]*\)`)

// linkToSource turns each link to a file that the archive lacks into words that say where the file is.
func linkToSource(stage string) error {
	pages, _ := filepath.Glob(filepath.Join(stage, "docs", "*.md")) // the pattern is well formed
	for _, page := range append(pages, filepath.Join(stage, "README.md"), filepath.Join(stage, "SECURITY.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			return err
		}
		text = link.ReplaceAllFunc(text, func(whole []byte) []byte {
			parts := link.FindSubmatch(whole)
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(parts[2]))); err == nil {
				return whole
			}
			return fmt.Appendf(nil, "%s (in the source)", parts[1])
		})
		if err := os.WriteFile(page, text, 0o644); err != nil {
			return err
		}
	}
	return nil
}
