import { createHash } from "node:crypto";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { readChecked } from "../../src/local-model/install/checked-file";
import { download } from "../../src/local-model/install/download";

const BYTES = Uint8Array.from({ length: 50 }, (_, at) => at);
const FILE = { name: "file", bytes: BYTES.length, sha256: createHash("sha256").update(BYTES).digest("hex") };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Downloads from a server that does each of `mishaps` in turn, and then behaves. */
async function outcome(mishaps, served = BYTES, earlierBytes = 0) {
  const left = [...mishaps];
  vi.stubGlobal("fetch", async (_, { headers, signal }) => {
    const { what, after = Infinity, ignoresRange } = left.shift() ?? {};
    if (what === "offline") throw new TypeError("Failed to fetch");
    if (what === "busy") return new Response(null, { status: 429 });
    if (what === "portal") return new Response("Sign in", { headers: { "content-type": "text/html" } });
    const from = Number(/\d+/.exec(headers.range ?? "0"));
    async function* body() {
      yield served.slice(ignoresRange ? 0 : from, from + after);
      if (what === "cut") throw new TypeError("terminated");
      if (what === "stall") await new Promise((_, reject) => signal.addEventListener("abort", reject));
    }
    return { status: from && !ignoresRange ? 206 : 200, headers: new Headers(), body: ReadableStream.from(body()) };
  });
  const chunks = download("https://hub.test/file", FILE, () => undefined, earlierBytes);
  const result = readChecked(FILE, chunks, (read) => read(FILE.bytes)).catch((error) => error.failure.cause);
  await vi.runAllTimersAsync();
  return result;
}

test("once under way, it comes whole through cuts, stalls, outages and a server that ignores ranges", async () => {
  const mishap = fc.record({
    what: fc.constantFrom("cut", "stall", "short", "offline", "busy", "portal"),
    after: fc.integer({ min: 1, max: 9 }),
    ignoresRange: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(mishap), async (mishaps) => {
      expect(await outcome([{ what: "cut", after: 3 }, ...mishaps])).toEqual(BYTES);
    }),
  );
});

test("a second file waits out an outage at its very start, and a first one does not", async () => {
  const outage = Array(6).fill({ what: "offline" });
  expect(await outcome(outage, BYTES, 100)).toEqual(BYTES);
  expect(await outcome(outage)).toBe("unreachable");
});

test("an outage that does not end is named", async () => {
  expect(await outcome([{ what: "cut", after: 3 }, ...Array(99).fill({ what: "offline" })])).toBe("unreachable");
});

test("a file that is short, long or changed is refused", async () => {
  for (const served of [BYTES.slice(1), Uint8Array.of(...BYTES, 0), BYTES.with(20, 0)])
    expect(await outcome([], served)).toBe("damaged");
});
