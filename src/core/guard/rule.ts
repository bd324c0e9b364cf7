// The type of a guard rule, and the functions for writing one. Each rule has examples in tests/unit/guard-examples.ts.

/** A text that holds one of these is neither sent nor stored. `key` is an API key or a cryptographic key. */
export const CREDENTIALS = ["key", "password", "card"] as const;
export type Credential = (typeof CREDENTIALS)[number];

/** A text that holds an id, an address or a link is kept on this computer, and never sent. */
export type Sensitive = Credential | "id" | "email" | "url";

/** One way in which a secret can look. */
export interface Rule {
  name: string;
  kind: Sensitive;
  /** Finds each place where a secret may stand. The group `value` is the part that could be the secret. */
  pattern: () => RegExp;
  /** Judges a value once it is finished. Without this, every value is a secret. */
  isSecret?: (value: string) => boolean;
  /** Whether a value that is still being typed could become a secret. Without this, every value could. */
  waitsFor?: (value: string) => boolean;
  /** The ids of documents and posts have this shape too, so inside a link it counts as part of the link. */
  isUsualInLinks?: true;
}

/**
 * A rule's pattern: `before`, and then `value`. The value is in a lookahead, so it may hold the start of the next match.
 * Bound every repeat in both, or a scan stops being linear in time. Patterns are compiled lazily, since compiling them all
 * would delay the worker's start by 10 ms.
 */
export function find(before: string, value: string, flags = "i"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(`${before}(?=(?<value>${value}))`, `dgu${flags}`);
    return pattern;
  };
}

/** The form that the rules read. Full-width forms, accents and invisible characters must not hide anything. */
export function normalised(text: string): string {
  // Combining marks are stripped first too, since sorting a long run of them is the one nonlinear step of normalising.
  const marks = /[\p{Cf}\p{M}\uff9e\uff9f]/gu;
  return text.replace(marks, "").normalize("NFKD").replace(marks, "");
}

/** A pattern for any one of some comma-separated phrases. A space in a phrase also matches `_`, `-` or nothing. */
export function anyOf(phrases: string): string {
  const longestFirst = normalised(phrases)
    .split(/,\s*/)
    .sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.join("|").replaceAll(" ", "[ _-]?")})`;
}
