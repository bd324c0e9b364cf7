/** @jsxImportSource react */
// The site's two menus, on Lexical's own plugin.
import {
  LexicalTypeaheadMenuPlugin,
  MenuOption,
  useBasicTypeaheadTriggerMatch,
} from "@lexical/react/LexicalTypeaheadMenuPlugin";
import { $createTextNode, COMMAND_PRIORITY_HIGH, type TextNode } from "lexical";
import { useId, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { $addModeChip, ChipNode } from "./chips";

const SOURCES = ["academic", "finance", "social"].map((name) => new MenuOption(name));
const MODES = ["deep research", "learn"].map((name) => new MenuOption(name));

interface Props {
  trigger: string;
  all: MenuOption[];
  $onPick: (typed: TextNode) => void;
  /** Puts the options somewhere in the page. `anchor` is Lexical's own listbox. */
  place: (options: ReactNode[], anchor: HTMLElement) => ReactNode;
}

function Menu({ trigger, all, $onPick, place }: Props): ReactNode {
  const [query, setQuery] = useState<string | null>(null);
  const options = all.filter(({ key }) => key.startsWith(query ?? ""));
  const rows = (selectedIndex: number | null): ReactNode[] =>
    options.map(({ key }, index) => (
      <div key={key} role="option" aria-selected={index === selectedIndex}>
        {key}
      </div>
    ));
  return (
    <LexicalTypeaheadMenuPlugin
      options={options}
      commandPriority={COMMAND_PRIORITY_HIGH}
      triggerFn={useBasicTypeaheadTriggerMatch(trigger, { minLength: 0 })}
      onQueryChange={setQuery}
      onSelectOption={(_, typed, close) => {
        if (typed) $onPick(typed);
        close();
      }}
      menuRenderFn={({ current }, { selectedIndex }) => current && <>{place(rows(selectedIndex), current)}</>}
    />
  );
}

/** The @ menu has the markup that Lexical gives it. */
export function Mentions(): ReactNode {
  function $mention(typed: TextNode): void {
    const space = $createTextNode(" ");
    typed.replace(new ChipNode()).insertAfter(space);
    space.selectEnd();
  }
  return (
    <Menu trigger="@" all={SOURCES} $onPick={$mention} place={(options, anchor) => createPortal(options, anchor)} />
  );
}

/** The / menu is a plain listbox with a generated id. */
export function SlashMenu(): ReactNode {
  const id = useId();
  function $chooseMode(typed: TextNode): void {
    typed.remove();
    $addModeChip();
  }
  function place(options: ReactNode[]): ReactNode {
    const listbox = (
      <div role="listbox" id={id} className="modes">
        {options}
      </div>
    );
    return options.length > 0 && createPortal(listbox, document.body);
  }
  return <Menu trigger="/" all={MODES} $onPick={$chooseMode} place={place} />;
}
