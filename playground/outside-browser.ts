// The little of the browser that the worker's pipeline needs, so that its real code can run in Node.
import messages from "../public/_locales/en/messages.json" with { type: "json" };
import type { Simulator } from "./api/simulator";
import { packedFile } from "./word-lists";

const packedByAddress = new Map<string, Blob>();
const addresses = new Map<string, string>();

/** The address of one of the extension's word files, such that Node's `fetch` can read it too. */
function addressOf(path: string): string {
  const known = addresses.get(path);
  if (known) return known;
  const file = new Blob([packedFile(path) ?? ""]);
  const address = URL.createObjectURL(file);
  addresses.set(path, address);
  packedByAddress.set(address, file);
  return address;
}

export interface Disk {
  local: Record<string, unknown>;
  session: Record<string, unknown>;
}

/**
 * Stands in for `chrome`, with `disk` as its storage. After the returned function is called nothing more is read or
 * written, as if the worker had been stopped.
 */
export function standInForChrome(disk: Disk = { local: {}, session: {} }): () => void {
  let stopped = false;
  const unlessStopped = <T>(act: () => T): Promise<T> =>
    stopped ? new Promise(() => undefined) : Promise.resolve(act());
  const area = (name: keyof Disk): object => ({
    get: (key: string) => unlessStopped(() => structuredClone({ [key]: disk[name][key] })),
    clear: () => unlessStopped(() => void (disk[name] = {})),
    set: (items: object) => unlessStopped(() => void Object.assign(disk[name], items)),
  });
  const texts = new Map(Object.entries(messages));
  const chrome = {
    storage: { local: area("local"), session: area("session") },
    runtime: { getURL: addressOf, getPlatformInfo: () => null },
    permissions: { contains: () => Promise.resolve(true) },
    i18n: {
      getMessage: (name: string, values: string[]) =>
        texts.get(name)?.message.replace(/\$([$\d])/g, (_, mark: string) => values[Number(mark) - 1] ?? "$"),
    },
  };
  Object.defineProperty(globalThis, "chrome", { value: chrome, configurable: true });
  Object.defineProperty(globalThis, "navigator", { value: { onLine: true }, configurable: true });
  // Node's own does not follow a fake clock. The timer is unreferenced, so that it does not keep the process alive.
  AbortSignal.timeout = (ms) => {
    const timeout = new AbortController();
    setTimeout(() => timeout.abort(new DOMException("Timed out", "TimeoutError")), ms).unref();
    return timeout.signal;
  };
  return () => (stopped = true);
}

/** A `fetch` that reaches `api` without a socket, so that it can run on a fake clock. */
export function simulatedFetch(api: Simulator): typeof fetch {
  return async (address, { signal, ...init } = {}) => {
    const packed = typeof address === "string" && packedByAddress.get(address);
    if (packed) return new Response(packed);
    const aborted = new Promise<never>((_, reject) =>
      signal?.addEventListener("abort", () => reject(new Error("Aborted"))),
    );
    aborted.catch(() => undefined);
    const reply = await Promise.race([api.handle(new Request(address, { ...init, signal })), aborted]);
    if (reply.type === "error") throw new TypeError("Failed to fetch");
    return new Response(reply.body?.pipeThrough(new TransformStream(), { signal: signal ?? undefined }), reply);
  };
}
