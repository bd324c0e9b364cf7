import { PASSWORD_RULES, PASSWORD_SIGN } from "./password-rules";
import { bare, type Rule, type Sensitive } from "./rule";
import { SHAPE_RULES } from "./shape-rules";

export const RULES: readonly Rule[] = [...SHAPE_RULES, ...PASSWORD_RULES];

/** The kinds of secret that hold a text back, by where the text came from. */
const LOOKED_FOR = {
  /** A draft, whose last word may go on. */
  typing: ["key", "password", "card", "email", "url"],
  /** A question that was asked or imported. */
  finished: ["key", "password", "card", "email", "url"],
  /** From the user's own export, which must open whole though the rules for passwords have grown since it was made. */
  exported: ["key", "card", "email", "url"],
  /** Sent by a click. */
  selection: ["key", "password", "card"],
  /** Sent by a second click, after a warning. */
  confirmed: [],
} satisfies Record<string, Sensitive[]>;

/** How a text came to us. */
export interface Occasion {
  /** The user has agreed to the notice, and has not paused the extension. */
  allowed: boolean;
  /** A private window, or the site's incognito mode. */
  private: boolean;
  /** `pasted` text holds much that the user did not type. */
  origin: keyof typeof LOOKED_FOR | "pasted";
}

/** `wait` is for a draft that ends in what may be the start of a secret. Any other answer but `go` says why not. */
export type Verdict = "go" | "wait" | "not-allowed" | "private" | "paste" | Sensitive;

/** The one decision on whether a text may be sent or recorded. */
export function judge(text: string, { allowed, private: isPrivate, origin }: Occasion): Verdict {
  if (!allowed) return "not-allowed";
  if (isPrivate) return "private";
  if (origin === "pasted") return "paste";
  const kinds: readonly Sensitive[] = LOOKED_FOR[origin];
  const plain = bare(text);
  let verdict: Verdict = "go";
  for (const { kind, pattern, isSecret = always, waitsFor = always } of PASSWORD_SIGN.test(plain)
    ? RULES
    : SHAPE_RULES) {
    for (const match of kinds.includes(kind) ? plain.matchAll(pattern()) : []) {
      const [start, end] = match.indices?.groups?.value ?? [];
      const value = plain.slice(start, end);
      const isOpen = origin === "typing" && end === plain.length;
      if (!isOpen && isSecret(value)) return kind;
      if (isOpen && (waitsFor(value) || isSecret(value))) verdict = "wait";
    }
  }
  return verdict;
}

/** Whether a finished text would be withheld for what it holds. */
export function holdsSecret(text: string): boolean {
  return judge(text, { allowed: true, private: false, origin: "finished" }) !== "go";
}

function always(): boolean {
  return true;
}
