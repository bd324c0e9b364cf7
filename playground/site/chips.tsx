/** @jsxImportSource react */
import { $createTextNode, $getRoot, $isElementNode, DecoratorNode } from "lexical";
import type { ReactNode } from "react";

/** A mention. In the question that is asked it stands as "@source". */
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

  override getTextContent(): string {
    return "@source";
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

  override getTextContent(): string {
    return "";
  }

  override decorate(): ReactNode {
    const unmark = (button: HTMLElement | null): void => {
      for (const name of ["data-lexical-decorator", "contenteditable"]) button?.parentElement?.removeAttribute(name);
    };
    return <button ref={unmark}>Deep Research</button>;
  }
}

/** Puts the mode's chip before the text, and the caret after all of it. */
export function $addModeChip(): void {
  const paragraph = $getRoot().getFirstChild();
  if ($isElementNode(paragraph)) paragraph.splice(0, 0, [new ModeChipNode(), $createTextNode(" ")]);
  $getRoot().selectEnd();
}
