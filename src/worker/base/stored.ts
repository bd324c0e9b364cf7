// Values in chrome.storage, behind a write-through cache. Each is kept as { version, value }, with a version of its own.
import * as z from "zod/mini";
import { lazy } from "./lazy";

export interface Stored<T> {
  get(): Promise<T>;
  /** Changes are applied in order. Resolves once the new value is stored, and rolls the change back if the write fails. */
  update(change: (value: T) => T): Promise<T>;
  watch(listener: (value: T, before: T) => void): void;
}

export interface StoredShape<T> {
  area: "local" | "session";
  name: string;
  /** Raising this needs a migration, and a fixture of the old version. A version with no migration reads as missing. */
  version: number;
  /** For each older version, a function that converts its value to the current version. */
  migrations?: Record<number, (value: unknown) => unknown>;
  /** The schema must give a default for what is missing or unreadable. */
  schema: z.ZodMiniType<T>;
}

const Envelope = z.object({ version: z.number(), value: z.unknown() });

const resets: (() => Promise<unknown>)[] = [];

/** A value that outlives the worker. The worker is its only writer, so it is read once and then kept in memory. */
export function stored<T>({ area, name, version, migrations, schema }: StoredShape<T>): Stored<T> {
  const storage = chrome.storage[area];
  const listeners: ((value: T, before: T) => void)[] = [];
  const load = lazy(async () => {
    const items = await storage.get(name);
    const found = Envelope.safeParse(items[name]).data;
    const migrated = found && migrations?.[found.version]?.(found.value);
    const value = schema.parse(found?.version === version ? found.value : migrated);
    return { value, lastWritten: value };
  });

  function setAndNotify(cache: { value: T }, value: T): void {
    const before = cache.value;
    cache.value = value;
    for (const listener of listeners) listener(value, before);
  }

  async function update(change: (value: T) => T): Promise<T> {
    const cache = await load();
    const before = cache.value;
    const value = change(before);
    if (value === before) return value;
    const written = storage.set({ [name]: { version, value } });
    setAndNotify(cache, value);
    try {
      await written;
      cache.lastWritten = value;
    } catch (error) {
      // The change is rolled back, unless a later one has replaced it already.
      if (cache.value === value) setAndNotify(cache, cache.lastWritten);
      throw error;
    }
    return value;
  }

  resets.push(async () => {
    const cache = await load();
    cache.lastWritten = schema.parse(undefined);
    setAndNotify(cache, cache.lastWritten);
  });
  return { get: async () => (await load()).value, update, watch: (listener) => void listeners.push(listener) };
}

/** Puts every value back to its default. It writes nothing, so that it works on a full disk too. */
export async function clearAllStored(): Promise<void> {
  await Promise.all(resets.map((reset) => reset()));
  await Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]);
}

/** A list schema that drops invalid items, instead of rejecting the whole list. */
export function listOf<T>(item: z.ZodMiniType<T>): z.ZodMiniType<T[]> {
  const validItems = (items: unknown[]): T[] => items.flatMap((each) => validOrNone(item, each));
  return z.pipe(z.catch(z.array(z.unknown()), []), z.transform(validItems));
}

/** A record schema that drops invalid values, instead of rejecting the whole record. */
export function recordOf<T>(value: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> {
  const validEntries = (record: Record<string, unknown>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(record).flatMap(([name, each]) => validOrNone(value, each).map((valid) => [name, valid])),
    );
  return z.pipe(z.catch(z.record(z.string(), z.unknown()), {}), z.transform(validEntries));
}

function validOrNone<T>(schema: z.ZodMiniType<T>, unchecked: unknown): T[] {
  const result = schema.safeParse(unchecked);
  return result.success ? [result.data] : [];
}
