import { findSensitive, type Sensitive } from "./sensitive";

/** How a text came to us. */
export interface Occasion {
  /** The user has agreed to the notice, and has not paused the extension. */
  allowed: boolean;
  /** A private window, or the site's incognito mode. */
  private: boolean;
  /** `pasted` text holds a long paste. A `selection` was sent by a click, and `confirmed` after a warning. */
  origin: "typed" | "pasted" | "selection" | "confirmed";
}

export type Reason = "not-allowed" | "private" | "paste" | Sensitive;

/** The one decision on whether a text may be sent or recorded. Returns why not, or null when it may. */
export function withheld(text: string, occasion: Occasion): Reason | null {
  if (!occasion.allowed) return "not-allowed";
  if (occasion.private) return "private";
  switch (occasion.origin) {
    case "typed":
      return findSensitive(text, ["key", "card", "email", "url"]);
    case "pasted":
      return "paste";
    case "selection":
      return findSensitive(text, ["key", "card"]);
    case "confirmed":
      return null;
  }
}
