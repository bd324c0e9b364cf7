// What a rule of the guard is, and the tools for writing one. Each rule has examples in tests/unit/guard-examples.ts.

/** A text that holds one of these is neither sent nor kept. */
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
 * Bound every repeat in both, or a scan no longer takes linear time. A pattern is compiled when it is first needed, since
 * compiling them all would hold a woken worker back by 10 ms.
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
  // Marks go first too, since sorting a long run of them is the one part of normalising that is not linear.
  const marks = /[\p{Cf}\p{M}\uff9e\uff9f]/gu;
  return text.replace(marks, "").normalize("NFKD").replace(marks, "");
}

/** A pattern for any one of some phrases, which are parted by commas. A space in one may be `_`, `-` or nothing. */
export function anyOf(phrases: string): string {
  const longestFirst = normalised(phrases)
    .split(/,\s*/)
    .sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.join("|").replaceAll(" ", "[ _-]?")})`;
}
