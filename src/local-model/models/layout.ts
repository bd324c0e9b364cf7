// How a model's tensors lie in one block of bytes, which is the same on disk and in memory. A matrix is quantized to
// int8 with a scale for each row, and packed as kernel/matrix.ts reads it. A vector stays in 32-bit floats.

export const F32_BYTES = 4;
const PANEL_ROWS = 4;
const BLOCK_COLUMNS = 8;

export interface Tensor {
  /** The tensor's name in the publisher's safetensors file. */
  name: string;
  /** The offset of its first byte. */
  address: number;
  /** A tensor with one row is a vector. */
  rows: number;
  columns: number;
}

export interface Layout {
  tensors: Tensor[];
  bytes: number;
}

/** Adds a tensor to the end of `layout`, and returns it. */
export function appendTensor(layout: Layout, name: string, rows: number, columns: number): Tensor {
  const tensor = { name, address: layout.bytes, rows, columns };
  layout.tensors.push(tensor);
  layout.bytes += isVector(tensor) ? columns * F32_BYTES : rows * columns + rows * F32_BYTES;
  return tensor;
}

export function isVector({ rows }: Tensor): boolean {
  return rows === 1;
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
  return address + rows * columns + row * F32_BYTES;
}
