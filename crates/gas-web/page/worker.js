// Runs the WebAssembly off the page's thread, so that a long file freezes nothing.

/** @type {InstanceType<typeof wasm_bindgen.Engine> | undefined} */
let loaded;
let lastReport = 0;

Object.assign(globalThis, {
  /** @param {number} progress */
  reportProgress(progress) {
    if (performance.now() - lastReport < 100) return;
    lastReport = performance.now();
    postMessage({ progress });
  },
});

addEventListener("message", (/** @type {MessageEvent<Question>} */ { data }) => {
  lastReport = performance.now();
  try {
    if (data.wasm) wasm_bindgen.initSync({ module: data.wasm });
    if (data.source) {
      loaded?.free();
      loaded = new wasm_bindgen.Engine(data.source.name, data.source.bytes);
    }
    postMessage({ bytes: loaded?.run(data.request) });
  } catch (error) {
    // A refusal is a string. Anything else is a trap, after which this worker is of no more use.
    postMessage(typeof error === "string" ? { error } : { hasCrashed: true });
  }
});
