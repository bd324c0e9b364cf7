// The field for the daily limit. An amount applies at Enter, on leaving the field or the page, or after a pause in typing. A
// tenfold rise applies only at Enter or on moving to another control. Escape takes back what was typed.
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { readAmount } from "../../core/calls/amount";
import { DEFAULT_SETTINGS, MAX_DAILY_LIMIT } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { TextField } from "../shared/controls";
import { money } from "../shared/formats";
import { OutcomeLine, type Outcome } from "../shared/outcome";
import type { App } from "../shared/worker";

const PAUSE_MS = 600;
// A tenfold rise, with room for floating-point error.
const STEEP_RISE = 9.999;
// The field shows the limit in a form that it can read back.
const AS_TYPED = { maximumFractionDigits: 20, useGrouping: false, numberingSystem: "latn" };

/** What has been typed since the field last showed the limit itself. */
interface Typing {
  text: string;
  /** The limit before this typing. "5" may apply on the way to "5000", and this is restored if that is then refused. */
  before: number;
  /** The limit that this typing has led to. */
  applied: number;
  /** The amount is refused, or is a steep rise that waits for Enter. */
  isHeldBack: boolean;
}

export function LimitField({ app }: { app: App }): VNode {
  const { dailyLimit } = app.settings;
  const [typing, setTyping] = useState<Typing | null>(null);
  /** Whether the next input replaces the field's whole text, and so begins a new amount. */
  const startsAfresh = useRef(false);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  // If another tab has changed the limit, what was typed here is dropped.
  useEffect(() => setTyping((now) => (now?.applied === dailyLimit ? now : null)), [dailyLimit]);
  // A plain effect waits for the next frame, which a page that is being left may never draw.
  useLayoutEffect(() => {
    const onHide = (): void => finish(false);
    addEventListener("pagehide", onHide);
    return () => removeEventListener("pagehide", onHide);
  });

  function finish(isFinal: boolean): void {
    if (typing) apply(typing, isFinal);
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === "Enter") finish(true);
    if (key === "Escape" && typing) apply({ ...typing, text: typing.before.toLocaleString(undefined, AS_TYPED) }, true);
  }

  function apply(typed: Typing, isFinal: boolean): void {
    clearTimeout(timer.current);
    const amount = readAmount(typed.text);
    const isValid = typeof amount === "number" && amount <= MAX_DAILY_LIMIT;
    const isDue = isValid && (isFinal || !isSteepRise(typed.before, amount));
    const applied = isDue ? amount : typed.before;
    setTyping(isValid && isFinal ? null : { ...typed, applied, isHeldBack: !isDue });
    if (applied !== typed.applied) app.change({ dailyLimit: applied });
  }

  function onInput(text: string): void {
    const before = typing && !startsAfresh.current ? typing.before : dailyLimit;
    const typed = { text, before, applied: dailyLimit, isHeldBack: false };
    setTyping(typed);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => apply(typed, false), PAUSE_MS);
  }

  function noteSelection({ selectionStart, selectionEnd, value }: HTMLInputElement): void {
    startsAfresh.current = value !== "" && selectionStart === 0 && selectionEnd === value.length;
  }

  const outcome = typing?.isHeldBack ? whyHeldBack(typing.text, dailyLimit) : null;
  return (
    <div class="field limit">
      <TextField
        label={t("dailyLimit")}
        hint={t("dailyLimitHint")}
        anchor="daily-limit"
        inputMode="decimal"
        aria-invalid={outcome?.tone === "bad"}
        value={typing?.text ?? dailyLimit.toLocaleString(undefined, AS_TYPED)}
        onBeforeInput={({ currentTarget }) => noteSelection(currentTarget)}
        onText={onInput}
        onKeyDown={onKeyDown}
        onBlur={() => finish(document.hasFocus())}
      />
      <OutcomeLine outcome={outcome} />
    </div>
  );
}

/** A steep rise is not applied at a pause, since "50" may be the start of "50c". A rise from 0 counts from the default. */
function isSteepRise(before: number, amount: number): boolean {
  return amount / (before || DEFAULT_SETTINGS.dailyLimit) >= STEEP_RISE;
}

function whyHeldBack(text: string, limit: number): Outcome {
  const amount = readAmount(text);
  if (amount === "ambiguous") return { tone: "bad", text: t("dailyLimitAmbiguous", text.trim(), money(limit)) };
  if (amount === "unreadable" || amount > MAX_DAILY_LIMIT) {
    return { tone: "bad", text: t("dailyLimitInvalid", MAX_DAILY_LIMIT, money(limit)) };
  }
  return { tone: "plain", text: t("dailyLimitSteep", money(amount), money(limit)) };
}
