// A ticket lets a page store something later, unless the data that it belongs to has been deleted meanwhile.
import * as z from "zod/mini";
import { stored } from "./stored";

export interface Ticket {
  /** The valid ticket, which is made if there is none. */
  issue: () => Promise<string>;
  /** It is empty if there is none. */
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
