// Values in chrome.storage. Each is kept as { version, value }, with a version of its own.
import * as z from "zod/mini";
import { lazy } from "./lazy";

export interface Stored<T> {
  get(): Promise<T>;
  /** Changes are applied one after another. It resolves once the new value is in storage, and is undone if it cannot be. */
  update(change: (value: T) => T): Promise<T>;
  watch(listener: (value: T, before: T) => void): void;
}

export interface StoredShape<T> {
  area: "local" | "session";
  name: string;
  /** A value of any other version reads as missing, so raising this needs a migration, and a fixture of the old one. */
  version: number;
  /** It must give a default for what is missing or unreadable. */
  schema: z.ZodMiniType<T>;
}

const resets: (() => Promise<unknown>)[] = [];

/** A value that outlives the worker. The worker is its only writer, so it is read once and then kept in memory. */
export function stored<T>({ area, name, version, schema }: StoredShape<T>): Stored<T> {
  const storage = chrome.storage[area];
  const Envelope = z.object({ version: z.literal(version), value: z.unknown() });
  const listeners: ((value: T, before: T) => void)[] = [];
  const load = lazy(async () => {
    const items = await storage.get(name);
    const value = schema.parse(Envelope.safeParse(items[name]).data?.value);
    return { value, lastWritten: value };
  });

  function hold(held: { value: T }, value: T): void {
    const before = held.value;
    held.value = value;
    for (const listener of listeners) listener(value, before);
  }

  async function update(change: (value: T) => T): Promise<T> {
    const held = await load();
    const before = held.value;
    const value = change(before);
    if (value === before) return value;
    const written = storage.set({ [name]: { version, value } });
    hold(held, value);
    try {
      await written;
      held.lastWritten = value;
    } catch (error) {
      if (held.value === value) hold(held, held.lastWritten);
      throw error;
    }
    return value;
  }

  resets.push(async () => {
    const held = await load();
    held.lastWritten = schema.parse(undefined);
    hold(held, held.lastWritten);
  });
  return { get: async () => (await load()).value, update, watch: (listener) => void listeners.push(listener) };
}

/** Writes nothing, so that it works on a full disk too. */
export async function clearAllStored(): Promise<void> {
  await Promise.all(resets.map((reset) => reset()));
  await Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]);
}

/** A list that is read item by item, so that one bad item hides no good one. */
export function listOf<T>(item: z.ZodMiniType<T>): z.ZodMiniType<T[]> {
  const soundItems = (items: unknown[]): T[] => items.flatMap((each) => soundOrNone(item, each));
  return z.pipe(z.catch(z.array(z.unknown()), []), z.transform(soundItems));
}

/** The same for values by name. */
export function recordOf<T>(value: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> {
  const soundEntries = (record: Record<string, unknown>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(record).flatMap(([name, each]) => soundOrNone(value, each).map((sound) => [name, sound])),
    );
  return z.pipe(z.catch(z.record(z.string(), z.unknown()), {}), z.transform(soundEntries));
}

function soundOrNone<T>(schema: z.ZodMiniType<T>, unchecked: unknown): T[] {
  const result = schema.safeParse(unchecked);
  return result.success ? [result.data] : [];
}
