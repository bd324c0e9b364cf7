// How a model's tensors lie in one block of bytes, which is the same on disk and in memory. A matrix is quantized to
// int8 with a scale for each row, and packed as kernel/matrix.ts reads it. Small tensors stay in 32-bit floats.

export const F32_BYTES = 4;
const CACHE_LINE_BYTES = 64;
const PANEL_ROWS = 4;
const BLOCK_COLUMNS = 8;

export interface Tensor {
  /** The tensor's name in the publisher's safetensors file. */
  name: string;
  /** The offset of its first byte. */
  address: number;
  rows: number;
  columns: number;
  type: "int8" | "float32";
}

export interface Layout {
  tensors: Tensor[];
  bytes: number;
}

/** Adds a tensor to the end of `layout`, and returns it. */
export function appendTensor(
  layout: Layout,
  name: string,
  rows: number,
  columns: number,
  type: Tensor["type"],
): Tensor {
  const tensor = { name, address: layout.bytes, rows, columns, type };
  layout.tensors.push(tensor);
  layout.bytes += type === "float32" ? rows * columns * F32_BYTES : paddedRows(rows) * (columns + F32_BYTES);
  return tensor;
}

/** A matrix takes up whole panels. */
function paddedRows(rows: number): number {
  return PANEL_ROWS * Math.ceil(rows / PANEL_ROWS);
}

/** A matrix is packed in panels of 4 rows, and each panel in blocks of 8 columns. */
export function weightAddress({ address, columns }: Tensor, row: number, column: number): number {
  const rowInBlock = row % PANEL_ROWS;
  const columnInBlock = column % BLOCK_COLUMNS;
  const panel = address + (row - rowInBlock) * columns;
  const block = panel + (column - columnInBlock) * PANEL_ROWS;
  return block + rowInBlock * BLOCK_COLUMNS + columnInBlock;
}

/** The scales of a matrix's rows follow its weights. */
export function scaleAddress({ address, rows, columns }: Tensor, row: number): number {
  return address + paddedRows(rows) * columns + row * F32_BYTES;
}

/** Writes one row of a quantized matrix as floats, which is how an embedding is looked up. `out` lies in the same memory. */
export function dequantizeRow(out: Float32Array, matrix: Tensor, row: number): void {
  const weights = new Int8Array(out.buffer);
  const [scale = 0] = new Float32Array(out.buffer, scaleAddress(matrix, row), 1);
  for (let column = 0; column < matrix.columns; column++) {
    out[column] = scale * (weights[weightAddress(matrix, row, column)] ?? 0);
  }
}

/** Returns a function that places buffers of floats one after another from `start`, each at the beginning of a cache line. */
export function allocatorFrom(start: number): (floatCount: number) => number {
  let end = start;
  return (floatCount) => {
    const address = Math.ceil(end / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    end = address + floatCount * F32_BYTES;
    return address;
  };
}
