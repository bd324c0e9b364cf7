/** @jsxImportSource react */
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { PlainEditor, RichEditor, type Handle } from "./editors";
import { option } from "./options";

const MARKUP: Record<string, { frame: object; row?: object; editor: object } | undefined> = {
  id: { frame: { "data-ask-input-container": "" }, editor: { id: "ask-input" } },
  composer: {
    frame: { "data-composer": "true" },
    row: { className: "group/composer-row" },
    editor: { className: "composer-editable editor" },
  },
  textarea: { frame: { "data-ask-input-container": "" }, editor: { id: "ask-input" } },
  switch: { frame: {}, editor: {} },
  unknown: { frame: {}, editor: {} },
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
    if (text || draft) sessionStorage.setItem(savedAs, text);
    if (!rows.includes(text)) setList(/^[^@\n]+$/.test(text) ? { typed: text.trim(), focused: -1 } : null);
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

  const Editor = option("layout") === "textarea" ? PlainEditor : RichEditor;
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
            <button>Attach</button>
            {option("layout") === "switch" && <button data-testid="ask-input-mode-toggle-search">Search</button>}
            {Editor === RichEditor && <button onClick={() => handle.current?.addChip?.()}>Research</button>}
            <button className="send" onClick={ask}>
              Send
            </button>
          </div>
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
