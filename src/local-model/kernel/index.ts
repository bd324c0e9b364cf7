// The operations that a forward pass is made of, in AssemblyScript with 128-bit SIMD. The kernel allocates nothing and
// knows no model: a forward pass in ../models hands it addresses and sizes.
// A `usize` is an address or a count, and numbers are 32-bit floats unless a comment says otherwise.
export { attend, rope } from "./attention";
export { matmul, quantize } from "./matrix";
export { add, gelu, layerNorm, rmsNorm, softmax, swiGlu } from "./vector";
