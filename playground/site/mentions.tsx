/** @jsxImportSource react */
import {
  LexicalTypeaheadMenuPlugin,
  MenuOption,
  useBasicTypeaheadTriggerMatch,
} from "@lexical/react/LexicalTypeaheadMenuPlugin";
import { $createTextNode, COMMAND_PRIORITY_HIGH, DecoratorNode } from "lexical";
import { useState, type ReactNode } from "react";
import { createPortal } from "react-dom";

const SOURCES = ["academic", "finance", "social"].map((name) => new MenuOption(name));

export class ChipNode extends DecoratorNode<ReactNode> {
  static override getType(): string {
    return "chip";
  }

  static override clone(node: ChipNode): ChipNode {
    return new ChipNode(node.__key);
  }

  override createDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "chip" });
  }

  override updateDOM(): false {
    return false;
  }

  override decorate(): ReactNode {
    return "source";
  }
}

/** The chip of Deep Research: a button, without the attributes that Lexical gives such a node. */
export class ModeChipNode extends ChipNode {
  static override getType(): string {
    return "mode-chip";
  }

  static override clone(node: ModeChipNode): ModeChipNode {
    return new ModeChipNode(node.__key);
  }

  override decorate(): ReactNode {
    const unmark = (button: HTMLElement | null): void => {
      for (const name of ["data-lexical-decorator", "contenteditable"]) button?.parentElement?.removeAttribute(name);
    };
    return <button ref={unmark}>Deep Research</button>;
  }
}

/** The @ menu, on Lexical's own plugin. */
export function Mentions(): ReactNode {
  const [query, setQuery] = useState<string | null>(null);
  const options = SOURCES.filter(({ key }) => key.startsWith(query ?? ""));
  return (
    <LexicalTypeaheadMenuPlugin
      options={options}
      commandPriority={COMMAND_PRIORITY_HIGH}
      triggerFn={useBasicTypeaheadTriggerMatch("@", { minLength: 0 })}
      onQueryChange={setQuery}
      onSelectOption={(_, typed, close) => {
        const space = $createTextNode(" ");
        typed?.replace(new ChipNode()).insertAfter(space);
        space.selectEnd();
        close();
      }}
      menuRenderFn={({ current }, { selectedIndex }) =>
        current &&
        createPortal(
          options.map(({ key }, index) => (
            <div key={key} role="option" aria-selected={index === selectedIndex}>
              {key}
            </div>
          )),
          current,
        )
      }
    />
  );
}
