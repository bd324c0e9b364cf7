// What the language model has read. Guessing tries several continuations of one text, so this is a tree of tokens.

/** The most tokens in one pass. Nothing can interrupt a pass, so this is how long a new key may have to wait. */
export const MAX_STEPS = 6;
/** The most tokens that are remembered, at 46 kB each: two threads, and the branches tried in them. */
export const SLOTS = 1024;
// At 200 kB each.
const CHANCES_KEPT = 32;
const FREED_AT_ONCE = 64;

export interface Step {
  token: number;
  /** The slots of the tokens before it, and last its own. */
  sees: readonly number[];
}

/** Reads some tokens into their slots. For each of the last `wanted`, gives the probability of every token to follow. */
export type Pass = (steps: readonly Step[], wanted: number) => Float32Array[];

/** Work that pauses after each pass, so that it can give way or be dropped. */
export type Work<T> = Generator<void, T>;

export type Path = readonly number[];

export interface TokenModel {
  /** For each of a few paths, the probability of every token to follow. */
  next(paths: readonly Path[]): Work<Float32Array[]>;
}

export interface TokenTree extends TokenModel {
  /** How many tokens at the end of `path` are still to be read. */
  unread(path: Path): number;
}

interface Node {
  token: number;
  slot: number;
  depth: number;
  /** The map of its parent's that holds it. */
  siblings: Map<number, Node>;
  children: Map<number, Node>;
  usedAt: number;
}

export function tokenTree(pass: Pass, slots = SLOTS): TokenTree {
  const roots = new Map<number, Node>();
  const nodes = new Set<Node>();
  const chances = new Map<Node, Float32Array>();
  const free = Array.from({ length: slots }, (_, slot) => slots - 1 - slot);
  let clock = 0;

  /** The nodes of as much of `path` as has been read. They count as used. */
  function follow(path: Path): Node[] {
    const found: Node[] = [];
    for (const token of path) {
      const node = (found.at(-1)?.children ?? roots).get(token);
      if (!node) break;
      node.usedAt = clock;
      found.push(node);
    }
    return found;
  }

  /** No node is used later than its parent, so this order takes leaves first. */
  function freeOldest(): void {
    const unused = [...nodes].filter(({ usedAt }) => usedAt < clock);
    for (const node of unused.sort((a, b) => a.usedAt - b.usedAt || b.depth - a.depth).slice(0, FREED_AT_ONCE)) {
      node.siblings.delete(node.token);
      nodes.delete(node);
      chances.delete(node);
      free.push(node.slot);
    }
  }

  /** Adds the node of the next token of `path` to `known`, and returns the step that reads it. */
  function extend(known: Node[], path: Path): Step & { node: Node } {
    const [token = 0, siblings] = [path[known.length], known.at(-1)?.children ?? roots];
    let node = siblings.get(token);
    if (!node) {
      if (free.length === 0) freeOldest();
      const slot = free.pop();
      if (slot === undefined) throw new RangeError("The text is longer than the model's cache.");
      siblings.set(token, (node = { token, slot, depth: known.length, siblings, children: new Map(), usedAt: clock }));
      nodes.add(node);
    }
    known.push(node);
    return { token, sees: known.map(({ slot }) => slot), node };
  }

  /** The steps that read on along `path`, as far as one pass has room. */
  function stepsAlong(path: Path, room: number): Step[] {
    const known = follow(path);
    return Array.from({ length: Math.min(room, path.length - known.length) }, () => extend(known, path));
  }

  function chancesAfter(path: Path): Float32Array | undefined {
    const node = follow(path)[path.length - 1];
    return node && chances.get(node);
  }

  /** One pass toward the chances after `paths`. A last token whose chances were dropped is read again. */
  function advance(paths: readonly Path[]): void {
    const [before, last]: [Step[], (Step & { node: Node })[]] = [[], []];
    const room = (): number => MAX_STEPS - before.length - last.length;
    for (const path of paths) {
      const stem = path.slice(0, -1);
      before.push(...stepsAlong(stem, room()));
      if (room() > 0) last.push(extend(follow(stem), path));
    }
    const results = pass([...before, ...last], last.length);
    last.forEach(({ node }, index) => chances.set(node, results[index] ?? new Float32Array()));
  }

  return {
    unread: (path) => path.length - follow(path).length,
    *next(paths) {
      for (clock++; ; clock++) {
        const found = paths.map(chancesAfter);
        if (found.every((after) => after !== undefined)) return found;
        const stale = [...chances.keys()].sort((a, b) => b.usedAt - a.usedAt || b.depth - a.depth).slice(CHANCES_KEPT);
        for (const node of stale) chances.delete(node);
        advance(paths.filter((path) => !chancesAfter(path)));
        yield;
      }
    },
  };
}

/** Does `work` without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
