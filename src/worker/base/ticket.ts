// A ticket is a revocable token. It lets a page write later, unless the data that it was issued for has been deleted since.
import * as z from "zod/mini";
import { stored } from "./stored";

export interface Ticket {
  /** Returns the valid ticket, and creates one if there is none. */
  issue: () => Promise<string>;
  /** Returns the valid ticket, or "" if there is none. */
  current: () => Promise<string>;
  isValid: (ticket: string) => Promise<boolean>;
  revoke: () => Promise<unknown>;
}

export function ticketNamed(name: string): Ticket {
  const valid = stored({ area: "session", name, version: 1, schema: z.catch(z.string(), "") });
  return {
    issue: () => valid.update((ticket) => ticket || crypto.randomUUID()),
    current: () => valid.get(),
    isValid: async (ticket) => ticket !== "" && ticket === (await valid.get()),
    revoke: () => valid.update(() => ""),
  };
}
