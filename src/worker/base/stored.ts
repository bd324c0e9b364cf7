import * as z from "zod/mini";

const VERSION = 1;
const Envelope = z.object({ version: z.literal(VERSION), value: z.unknown() });

export interface Stored<T> {
  get(): Promise<T>;
  /** Changes are applied one after another. It resolves once the new value is in storage. */
  update(change: (value: T) => T): Promise<T>;
  watch(listener: (value: T, before: T) => void): void;
}

const resets: (() => Promise<unknown>)[] = [];

/**
 * A value in chrome.storage that outlives the worker. The worker is its only writer, so it is read once and then kept
 * in memory. `schema` must give a default for what is missing or unreadable.
 */
export function stored<T>(area: "local" | "session", name: string, schema: z.ZodMiniType<T>): Stored<T> {
  const storage = chrome.storage[area];
  const listeners: ((value: T, before: T) => void)[] = [];
  let loading: Promise<{ value: T }> | undefined;

  function load(): Promise<{ value: T }> {
    return (loading ??= storage
      .get(name)
      .then((items) => ({ value: schema.parse(Envelope.safeParse(items[name]).data?.value) })));
  }

  async function update(change: (value: T) => T): Promise<T> {
    const held = await load();
    const before = held.value;
    const value = (held.value = change(before));
    if (value === before) return value;
    const written = storage.set({ [name]: { version: VERSION, value } });
    for (const listener of listeners) listener(value, before);
    await written;
    return value;
  }

  resets.push(() => update(() => schema.parse(undefined)));
  return { get: async () => (await load()).value, update, watch: (listener) => void listeners.push(listener) };
}

export async function clearAllStored(): Promise<void> {
  await Promise.all(resets.map((reset) => reset()));
  await Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]);
}
