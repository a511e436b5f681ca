// For node --require: a host without WebAssembly.
globalThis.WebAssembly = undefined;
