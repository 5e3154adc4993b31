// Go's runtime is a classic script, so this is one too.
importScripts("wasm_exec.js");

/** @param {import("../types.js").WorkerMessage} message */
function send(message) {
  postMessage(message);
}

async function load() {
  send({ phase: "loading the library", percent: -1 });
  const response = await fetch("introot.wasm");
  if (!response.ok) {
    throw new Error(`introot.wasm did not load (status ${response.status})`);
  }
  const go = new Go();
  // Not every file host gives WebAssembly the media type that streaming needs.
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  void go.run(instance);
}

/** @type {Promise<void> | undefined} */
let loaded;

addEventListener("message", async ({ data }) => {
  try {
    await (loaded ??= load());
    const reply = introotRespond(JSON.stringify(data), (phase, percent) => send({ phase, percent }));
    if (typeof reply !== "string") {
      throw reply ?? new Error("it may have run out of memory");
    }
    send({ reply: JSON.parse(reply) });
  } catch (error) {
    send({ failure: error instanceof Error ? error.message : String(error) });
  }
});
