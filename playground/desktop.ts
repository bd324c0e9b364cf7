// A screen of its own with a window manager, on which a browser gets real keys. Linux only.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { findProgram } from "./browsers.js";

const PROGRAMS = ["Xvfb", "openbox", "xdotool"];
const run = promisify(execFile);

export interface Desktop {
  /** For a program that is to open there. */
  env: Record<string, string>;
  xdotool: (...words: (string | number)[]) => Promise<string>;
  close: () => void;
}

export function hasDesktop(): boolean {
  return process.platform === "linux" && PROGRAMS.every((program) => findProgram(program));
}

export async function startDesktop(): Promise<Desktop> {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const display = `:${String(await once(screen.stdout, "data")).trim()}`;
  const inherited = Object.entries(process.env).flatMap(([name, value]) =>
    value === undefined || name === "WAYLAND_DISPLAY" ? [] : [[name, value] as const],
  );
  const env = { ...Object.fromEntries(inherited), DISPLAY: display };
  const manager = spawn("openbox", { env, stdio: "ignore" });
  return {
    env,
    xdotool: async (...words) => (await run("xdotool", words.map(String), { env })).stdout.trim(),
    close() {
      manager.kill();
      screen.kill();
    },
  };
}
