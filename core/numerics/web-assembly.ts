/** Every JavaScript engine has this global, but TypeScript declares it only with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** A fresh instance of a compiled kernel, with memory of its own. */
export function instantiateKernel<Exports>(bytes: number[]): Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports as Exports;
}
