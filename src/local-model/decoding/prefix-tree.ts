// Keeps track of the KV cache as a prefix tree (a trie) of tokens. A search tries several continuations of one text, and each
// keystroke changes only the end of it, so a shared prefix goes through the model once. Each node owns one slot of the cache, and
// the least recently used nodes are evicted.
import type { Task } from "./task";

/** The most tokens in one forward pass. A pass cannot be interrupted, so this sets how long a keystroke may have to wait. */
export const MAX_BATCH = 6;
/** The KV cache has room for two threads and the branches tried in them. A slot takes 46 kB. */
export const KV_CACHE_SLOTS = 1024;
// A distribution over the whole vocabulary takes 200 kB, so only the most recently used are kept.
const MAX_KEPT_DISTRIBUTIONS = 32;
const EVICTED_AT_ONCE = 64;

export type Tokens = readonly number[];

export interface BatchToken {
  token: number;
  /** The slots of the KV cache that the token attends to: those of the tokens before it, and last its own. */
  slots: readonly number[];
}

/**
 * A forward pass. It writes each token's keys and values into that token's slot, and returns the probabilities of the
 * next token after each of the batch's last `outputCount` tokens.
 */
export type Forward = (batch: readonly BatchToken[], outputCount: number) => Float32Array[];

export interface PrefixTree {
  /** Gives the probabilities of the next token after each sequence, with as many forward passes as that takes. */
  nextTokenProbabilities: (sequences: readonly Tokens[]) => Task<Float32Array[]>;
  /** Counts the tokens at the end of `sequence` that are not in the KV cache. */
  uncachedCount: (sequence: Tokens) => number;
}

interface Node {
  token: number;
  slot: number;
  depth: number;
  /** The parent's `children`, or the roots. Eviction removes the node from there. */
  siblings: Map<number, Node>;
  children: Map<number, Node>;
  lastUsed: number;
}

interface BatchEntry extends BatchToken {
  node: Node;
}

export function prefixTree(forward: Forward, slotCount = KV_CACHE_SLOTS): PrefixTree {
  const roots = new Map<number, Node>();
  const nodes = new Set<Node>();
  const distributions = new Map<Node, Float32Array>();
  // This is a stack, with slot 0 on top.
  const freeSlots = Array.from({ length: slotCount }, (_, slot) => slot).reverse();
  let clock = 0;

  function* nextTokenProbabilities(sequences: readonly Tokens[]): Task<Float32Array[]> {
    for (;;) {
      clock++;
      const found = sequences.map(distributionAfter);
      if (found.every((distribution) => distribution !== undefined)) return found;
      dropOldDistributions();
      runBatch(sequences.filter((sequence) => !distributionAfter(sequence)));
      yield;
    }
  }

  function distributionAfter(sequence: Tokens): Float32Array | undefined {
    const lastNode = cachedPrefix(sequence)[sequence.length - 1];
    return lastNode && distributions.get(lastNode);
  }

  /** Returns the nodes of the longest prefix of `sequence` that is cached, and marks them as used. */
  function cachedPrefix(sequence: Tokens): Node[] {
    const prefix: Node[] = [];
    for (const token of sequence) {
      const node = childrenAfter(prefix).get(token);
      if (!node) break;
      node.lastUsed = clock;
      prefix.push(node);
    }
    return prefix;
  }

  function childrenAfter(prefix: readonly Node[]): Map<number, Node> {
    return prefix.at(-1)?.children ?? roots;
  }

  /**
   * Runs one forward pass over as many of the sequences' uncached tokens as fit. A sequence's last token is run even if
   * it is cached, since its distribution has then been dropped, or was never computed.
   */
  function runBatch(sequences: readonly Tokens[]): void {
    const prefill: BatchEntry[] = [];
    const outputs: BatchEntry[] = [];
    const hasRoom = (): boolean => prefill.length + outputs.length < MAX_BATCH;
    for (const sequence of sequences) {
      const prefix = cachedPrefix(sequence.slice(0, -1));
      while (hasRoom() && prefix.length < sequence.length - 1) prefill.push(extend(prefix, sequence));
      if (hasRoom()) outputs.push(extend(prefix, sequence));
    }
    const results = forward([...prefill, ...outputs], outputs.length);
    outputs.forEach(({ node }, index) => distributions.set(node, results[index] ?? new Float32Array()));
  }

  /** Appends the node of the next token of `sequence` to `prefix`, and returns that token's entry for a batch. */
  function extend(prefix: Node[], sequence: Tokens): BatchEntry {
    const token = sequence[prefix.length] ?? 0;
    const siblings = childrenAfter(prefix);
    const node = siblings.get(token) ?? addNode(token, prefix.length, siblings);
    prefix.push(node);
    return { token, slots: prefix.map(({ slot }) => slot), node };
  }

  function addNode(token: number, depth: number, siblings: Map<number, Node>): Node {
    if (freeSlots.length === 0) evictLeastRecentlyUsed();
    const slot = freeSlots.pop();
    if (slot === undefined) throw new RangeError("The text is longer than the model's cache.");
    const node: Node = { token, slot, depth, siblings, children: new Map(), lastUsed: clock };
    siblings.set(token, node);
    nodes.add(node);
    return node;
  }

  /** No node is used later than its parent, and the deeper goes first in a tie, so no node outlives its parent. */
  function evictLeastRecentlyUsed(): void {
    const unused = [...nodes].filter(({ lastUsed }) => lastUsed < clock);
    const oldestFirst = unused.toSorted((a, b) => a.lastUsed - b.lastUsed || b.depth - a.depth);
    for (const node of oldestFirst.slice(0, EVICTED_AT_ONCE)) {
      node.siblings.delete(node.token);
      nodes.delete(node);
      distributions.delete(node);
      freeSlots.push(node.slot);
    }
  }

  function dropOldDistributions(): void {
    const newestFirst = [...distributions.keys()].sort((a, b) => b.lastUsed - a.lastUsed || b.depth - a.depth);
    for (const node of newestFirst.slice(MAX_KEPT_DISTRIBUTIONS)) distributions.delete(node);
  }

  return {
    nextTokenProbabilities,
    uncachedCount: (sequence) => sequence.length - cachedPrefix(sequence).length,
  };
}
