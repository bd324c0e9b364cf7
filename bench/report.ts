import { percentile } from "../src/core/calls/percentile";

/** The target for the time from a key to a ghost or a row made on this device. */
export const KEY_TARGET_MS = 35;

let lastLabel = "";

/** On a terminal, one line that is rewritten. In a log, a line for each stage. */
export function progress(label: string, done: number, total: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${label}: ${done} of ${total}`);
  else if (label !== lastLabel) process.stderr.write(`… ${label} (${total})\n`);
  lastLabel = label;
}

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join("   ")
      .trimEnd(),
  );
  console.log(`\n${title}\n${lines.map((line) => `  ${line}`).join("\n")}\n`);
}

/** Says whether a target is met. A miss also fails the run. */
export function verdict(target: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return `${target}: ${isMet ? "met" : "MISSED"}`;
}

export function quantile(values: readonly number[], share: number): number {
  return percentile(values, share) ?? NaN;
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);
export const ms = (value: number): string => `${value.toFixed(1)} ms`;
export const seconds = (value: number): string =>
  Number.isFinite(value) ? `${(value / 1000).toFixed(2)} s` : "over 3 s";
export const percent = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(1)}%`;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;

export function timed(run: () => unknown): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}
