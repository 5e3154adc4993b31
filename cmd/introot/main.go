// Command introot takes exact integer roots, finds perfect powers and solves
// congruences. Run "introot help" for its manual.
package main

import (
	"os"

	"github.com/introot/introot/internal/cli"
)

func main() { os.Exit(cli.Main()) }
