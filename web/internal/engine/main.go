//go:build js && wasm

// Command engine is the library as the page's worker runs it. It defines introotRespond(request, report),
// which takes and returns JSON.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"github.com/introot/introot/web/internal/explain"
)

func respond(request string, report js.Value) ([]byte, error) {
	var r explain.Request
	if err := json.Unmarshal([]byte(request), &r); err != nil {
		return nil, err
	}
	return json.Marshal(explain.Respond(context.Background(), r, func(phase string, percent int) { report.Invoke(phase, percent) }))
}

func main() {
	js.Global().Set("introotRespond", js.FuncOf(func(_ js.Value, args []js.Value) any {
		response, err := respond(args[0].String(), args[1])
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return string(response)
	}))
	select {}
}
