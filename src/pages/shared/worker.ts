// How a page talks to the worker: typed requests, and hooks that poll it for its state.
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { REQUESTS, ToPage, type Input, type Output, type RequestName, type Status } from "../../protocol/pages";
import type { Settings } from "../../protocol/settings";
import { interrupted, type Outcome } from "./outcome";

export async function request<Name extends RequestName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const message = ToPage.parse(await chrome.runtime.sendMessage({ name, input }));
  if ("failure" in message) throw new Error(message.failure);
  return REQUESTS[name].output.parse(message.output);
}

// A request that is sent while the browser is still starting the extension may never be answered.
const MAX_WAIT_MS = 1000;

/** The latest result of `read`, and a function that reads now. It polls while the page is visible, and when an input changes. */
export function usePolled<T>(
  read: () => Promise<T>,
  everyMs: number,
  inputs: unknown[] = [],
): [T | undefined, () => Promise<void>] {
  const [value, setValue] = useState<T>();
  // Reads are numbered, so that a slow one never replaces the result of a later one.
  const reads = useRef({ begun: 0, shown: 0 });
  const refresh = useCallback(async () => {
    reads.current.begun++;
    const thisRead = reads.current.begun;
    // A stopped worker fails one read, and the next one wakes it.
    const result = await read().catch(() => undefined);
    if (thisRead < reads.current.shown || result === undefined) return;
    reads.current.shown = thisRead;
    setValue(result);
  }, inputs);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let ended = false;
    const poll = async (isFirst: boolean): Promise<void> => {
      if (isFirst || !document.hidden)
        await Promise.race([refresh(), new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MS))]);
      if (!ended) timer = setTimeout(() => void poll(false), everyMs);
    };
    void poll(true);
    return () => {
      ended = true;
      clearTimeout(timer);
    };
  }, [refresh, everyMs]);
  return [value, refresh];
}

/** The extension's state as a page sees it. */
export interface App extends Status {
  change: (changes: Partial<Settings>) => void;
  /** Why the last change could not be stored, if it could not. */
  changeFailure: Outcome | null;
  refresh: () => Promise<void>;
}

export function useApp(): App | undefined {
  const [status, refresh] = usePolled(() => request("status", null), 1000);
  // Optimistic updates: a change shows at once, and is kept until a status that includes it arrives.
  const [unconfirmed, setUnconfirmed] = useState<Partial<Settings>[]>([]);
  const [changeFailure, setChangeFailure] = useState<Outcome | null>(null);

  async function change(changes: Partial<Settings>): Promise<void> {
    setUnconfirmed((all) => [...all, changes]);
    try {
      await request("changeSettings", changes);
      setChangeFailure(null);
      await refresh();
    } catch (error) {
      setChangeFailure(interrupted(error));
    } finally {
      setUnconfirmed((all) => all.filter((other) => other !== changes));
    }
  }

  if (!status) return undefined;
  const settings = unconfirmed.reduce<Settings>((all, changes) => ({ ...all, ...changes }), status.settings);
  return { ...status, settings, refresh, changeFailure, change: (changes) => void change(changes) };
}
