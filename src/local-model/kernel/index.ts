// The model's arithmetic, in AssemblyScript. It allocates nothing and knows no shapes: network.ts hands it both.
// A `usize` is an address or a count, and numbers are 32-bit floats unless a comment says otherwise.
export { attend, rotate } from "./attention";
export { multiply, quantize } from "./matrix";
export { add, gate, normalize, softmax } from "./vector";
