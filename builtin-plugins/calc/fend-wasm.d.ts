declare module "fend-wasm/fend_wasm_bg.js" {
  export function __wbg_set_wasm(exports: unknown): void;
  export function evaluateFendWithVariablesJson(input: string, timeoutMs: number, variables: string): string;
}

declare module "fend-wasm/fend_wasm_bg.wasm" {
  const path: string;
  export default path;
}
