// A word with less than this part of what has been dealt out so far only adds to the total.
const NEGLIGIBLE = 0.001;

type Deal = (give: (key: string, share: number, spelling?: string) => void) => void;

export interface Share {
  key: string;
  /** From the first source that gave the word. */
  spelling: string | undefined;
  probability: number;
}

/** Probability, dealt out to words by one source after another, each from what those before it have left. */
export interface Mixture {
  /** The source has `part` to deal, and leaves to the next what it does not give. */
  add(part: number, deal: Deal): void;
  /** The source uses all of its `part`, and need only name the words that fit. */
  addPart(part: number, deal: Deal): void;
  /** The words that fit, the likeliest first, each weighted by `favour`. `unnamed` of all that is left fits too. */
  finish(unnamed: number, favour: (key: string) => number): Share[];
}

/** A mixture that is given that the word begins with `start`. */
export function mixtureFor(start: string): Mixture {
  const shares = new Map<string, Share>();
  let [left, total] = [1, 0];

  /** Returns the sum of the shares that were given. */
  function receive(part: number, deal: Deal): number {
    let given = 0;
    deal((key, share, spelling) => {
      given += share;
      if (!key.startsWith(start)) return;
      const [probability, known] = [left * part * share, shares.get(key)];
      if (known) known.probability += probability;
      else if (probability > NEGLIGIBLE * total) shares.set(key, { key, spelling, probability });
      total += probability;
    });
    return given;
  }

  return {
    add(part, deal) {
      const given = receive(part, deal);
      left *= 1 - part * Math.min(1, given);
    },
    addPart(part, deal) {
      receive(part, deal);
      left *= 1 - part;
    },
    finish(unnamed, favour) {
      const favoured = [...shares.values()].map((share) => {
        const probability = share.probability * favour(share.key);
        total += probability - share.probability;
        return { ...share, probability };
      });
      const all = total + left * unnamed;
      return favoured
        .map((share) => ({ ...share, probability: share.probability / all }))
        .sort((a, b) => b.probability - a.probability);
    },
  };
}
