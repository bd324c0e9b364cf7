// The two fields for a model's price, in dollars per million tokens.
import type { VNode } from "preact";
import { readAmount } from "../../core/calls/amount";
import type { Price } from "../../core/calls/budget";
import { t } from "../../protocol/strings";
import { TextField } from "../shared/controls";

export type TypedPrice = Record<keyof Price, string>;

export function asTyped(price: Price | undefined): TypedPrice {
  return { input: String(price?.input ?? ""), output: String(price?.output ?? "") };
}

/** The price is optional, but if either field is filled, both must be. */
export function readPrice(typed: TypedPrice): Price | undefined | "unreadable" {
  if (!typed.input.trim() && !typed.output.trim()) return undefined;
  const input = readAmount(typed.input);
  const output = readAmount(typed.output);
  return typeof input === "number" && typeof output === "number" ? { input, output } : "unreadable";
}

interface Props {
  price: TypedPrice;
  onInput: (price: TypedPrice) => void;
  /** The user has pressed Enter in a field, or has left it. */
  onDone: () => void;
}

export function PriceFields({ price, onInput, onDone }: Props): VNode {
  const hint = t(readPrice(price) === "unreadable" ? "priceUnreadable" : "priceHint");
  return (
    <div class="row">
      {(["input", "output"] as const).map((part) => (
        <TextField
          key={part}
          label={t(`${part}Price`)}
          hint={part === "input" && hint}
          inputMode="decimal"
          value={price[part]}
          onText={(text) => onInput({ ...price, [part]: text })}
          onChange={onDone}
        />
      ))}
    </div>
  );
}
