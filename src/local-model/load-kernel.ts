// Starts the compiled kernel over a memory of its own, and gives its functions types. See kernel/ for what each does.
import * as z from "zod/mini";

const WASM_PAGE_BYTES = 65_536;

/** Every argument is an address or a count, except a norm's epsilon. */
const Operation = z.custom<(...numbers: number[]) => void>((value) => typeof value === "function");
const Kernel = z.object({
  add: Operation,
  attend: Operation,
  gelu: Operation,
  layerNorm: Operation,
  matmul: Operation,
  quantize: Operation,
  rmsNorm: Operation,
  rope: Operation,
  softmax: Operation,
  swiGlu: Operation,
});
export type Kernel = z.infer<typeof Kernel>;

/** The memory has room for `bytes`, and never grows. */
export async function loadKernel(wasm: BufferSource, bytes: number): Promise<{ kernel: Kernel; memory: ArrayBuffer }> {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / WASM_PAGE_BYTES) });
  const { instance } = await WebAssembly.instantiate(wasm, { env: { memory } });
  return { kernel: Kernel.parse(instance.exports), memory: memory.buffer };
}
