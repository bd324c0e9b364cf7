/** @jsxImportSource react */
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { Lexical, Textarea, type Handle } from "./editors";
import { option, seen } from "./options";

const OLD_MARKUP = { frame: { "data-ask-input-container": "" }, editor: { id: "ask-input" } };

const MARKUP: Record<string, { frame?: object; row?: object; editor?: object; hasSwitch?: true } | undefined> = {
  site: { hasSwitch: true },
  rich: OLD_MARKUP,
  composer: {
    frame: { "data-composer": "true" },
    row: { className: "group/composer-row" },
    editor: { className: "composer-editable editor" },
  },
  textarea: OLD_MARKUP,
  unknown: {},
};
const RESTORE_MS = 200;
const SITE_ENDINGS = ["news", "price", "definition", "stock", "weather", "lyrics"];

/** The ask box, with the site's own suggestions. Their keys work whether they can be seen or not. */
export function Composer({ isHome, onAsk }: { isHome: boolean; onAsk: (question: string) => void }): ReactNode {
  const handle = useRef<Handle>(null);
  const [draft, setDraft] = useState("");
  const [list, setList] = useState<{ typed: string; focused: number } | null>(null);
  const savedAs = `draft ${location.pathname}`;
  useEffect(() => {
    seen.draft = "";
  }, []);
  useEffect(() => {
    const saved = option("drafts") === "on" ? sessionStorage.getItem(savedAs) : null;
    const timer = saved ? setTimeout(() => handle.current?.setText(saved), RESTORE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [savedAs]);
  const markup = MARKUP[option("layout")];
  if (!markup) return null;
  const rows =
    list && isHome && option("list") !== "off" ? SITE_ENDINGS.map((ending) => `${list.typed} ${ending}`) : [];

  function onText(text: string): void {
    setDraft(text);
    seen.draft = text;
    if (text || draft) sessionStorage.setItem(savedAs, text);
    if (!rows.includes(text)) setList(/^[^@/\n]+$/.test(text) ? { typed: text.trim(), focused: -1 } : null);
  }

  function ask(): void {
    if (!draft.trim()) return;
    sessionStorage.removeItem(savedAs);
    onAsk(draft);
    handle.current?.setText("");
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === "Escape") setList(null);
    if (!list || rows.length === 0 || (key !== "ArrowDown" && key !== "ArrowUp")) return;
    const focused = key === "ArrowDown" ? (list.focused + 1) % rows.length : Math.max(0, list.focused - 1);
    setList({ ...list, focused });
    handle.current?.setText(rows[focused] ?? "");
  }

  const Editor = option("layout") === "textarea" ? Textarea : Lexical;
  return (
    <div className="composer" onKeyDown={onKeyDown}>
      <div className="frame" {...markup.frame}>
        <div {...markup.row}>
          <Editor
            attributes={{ "aria-label": "Ask", className: "editor", ...markup.editor }}
            handle={handle}
            onText={onText}
            onEnter={ask}
          />
          <div className="buttons">
            <button aria-label="Attach">+</button>
            {markup.hasSwitch && (
              <span data-testid="ask-input-mode-toggle-width-wrapper">
                <button>Search</button>
              </span>
            )}
            {Editor === Lexical && <button onClick={() => handle.current?.addChip?.()}>Research</button>}
          </div>
        </div>
        <div className="buttons last">
          <button aria-label="Model">◇</button>
          {draft.trim() && (
            <button className="send" onClick={ask}>
              Send
            </button>
          )}
        </div>
      </div>
      {rows.length > 0 && (
        <div className="site-list" data-testid={option("list") === "on" ? "autosuggestion-container" : undefined}>
          {rows.map((row, index) => (
            <div key={row} data-focused={index === list?.focused}>
              {row}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
