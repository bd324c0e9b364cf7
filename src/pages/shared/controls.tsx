// The building blocks of every page, and the function that mounts one.
import { render, type ComponentChildren, type InputHTMLAttributes, type VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { SettingsPlace } from "../../core/list/empty-reason";
import type { Settings } from "../../protocol/settings";
import { t, type StringName } from "../../protocol/strings";
import { actOncePerGesture, keepFocus } from "./gestures";
import type { App } from "./worker";

export function mount(title: string, page: VNode): void {
  document.title = title;
  document.documentElement.lang = t("locale");
  actOncePerGesture();
  keepFocus();
  render(page, document.body);
}

export function Header({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <header>
      <img src="/icons/128.png" alt="" />
      <h1>{title}</h1>
      {children}
    </header>
  );
}

export function Section({ id, title, children }: { id?: string; title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card" id={id}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Link(props: { href: string; describedBy?: string; children: ComponentChildren }): VNode {
  return (
    <a href={props.href} target="_blank" rel="noreferrer" aria-describedby={props.describedBy}>
      {props.children}
    </a>
  );
}

/** A link to a section or a field of the settings page. From another page, it opens a new tab. */
export function SettingsLink(props: { to: string; class?: string; children: ComponentChildren }): VNode {
  const isHere = location.pathname.includes("/options/");
  return (
    <a class={props.class} href={`../options/index.html#${props.to}`} target={isHere ? undefined : "_blank"}>
      {props.children}
    </a>
  );
}

/** A collapsible section. It opens by itself when `isWanted` becomes true, and only the user closes it. */
export function Collapsible(props: { title: string; isWanted?: boolean; children: ComponentChildren }): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (props.isWanted && details.current) details.current.open = true;
  }, [props.isWanted]);
  return (
    <details ref={details}>
      <summary>{props.title}</summary>
      <div class="stack">{props.children}</div>
    </details>
  );
}

type SwitchName = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];

/** These switches ignore a double click, since toggling twice would delete the terms, or pay to embed the history. */
const COSTLY_SWITCHES: readonly SwitchName[] = ["rememberTerms", "relatedRows"];

/** The label of a switch is the string with its setting's name, and its hint is that with "Hint" after it. */
export function Switch({ app, name, hint }: { app: App; name: Extract<SwitchName, StringName>; hint?: string }): VNode {
  const id = useId();
  return (
    <div class="switch" data-repeats={!COSTLY_SWITCHES.includes(name) || undefined}>
      <div>
        <label for={id}>{t(name)}</label>
        <p class="hint" id={`${id}-hint`}>
          {name === "enabled" ? "" : (hint ?? t(`${name}Hint`))}
        </p>
      </div>
      <input
        id={id}
        type="checkbox"
        // This setting is a consent, so screen readers announce it as a checkbox.
        role={name === "rememberTerms" ? "checkbox" : "switch"}
        aria-describedby={`${id}-hint`}
        checked={app.settings[name]}
        onChange={({ currentTarget }) => app.change({ [name]: currentTarget.checked })}
      />
    </div>
  );
}

interface FieldProps {
  label: string;
  hint?: ComponentChildren;
  /** The label stands beside the control, and not above it. */
  isInline?: boolean;
  /** The id by which a link leads to this field. */
  anchor?: SettingsPlace;
}

export function Field(
  props: FieldProps & { children: (control: { id: string; "aria-describedby": string }) => VNode },
): VNode {
  const id = useId();
  return (
    <div class={props.isInline ? "field inline" : "field"} id={props.anchor}>
      <label for={id}>{props.label}</label>
      {props.children({ id, "aria-describedby": `${id}-hint` })}
      <p class="hint" id={`${id}-hint`}>
        {props.hint}
      </p>
    </div>
  );
}

/** A field of one line. Any other props are the input's. */
export function TextField(props: FieldProps & InputHTMLAttributes & { onText: (text: string) => void }): VNode {
  const { label, hint, anchor, onText, ...input } = props;
  return (
    <Field label={label} hint={hint} anchor={anchor}>
      {(control) => (
        <input
          autocomplete="off"
          spellcheck={false}
          {...input}
          {...control}
          onInput={({ currentTarget }) => onText(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function Select<Value extends string>(
  props: FieldProps & {
    values: readonly Value[];
    value: Value;
    nameOf: (value: Value) => string;
    onChange: (value: Value) => void;
  },
): VNode {
  const { values, value, nameOf, onChange, ...field } = props;
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={({ currentTarget }) => onChange(values[currentTarget.selectedIndex] ?? value)}
        >
          {values.map((each) => (
            <option key={each} value={each}>
              {nameOf(each)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function FileField(props: FieldProps & { onFiles: (files: File[]) => void }): VNode {
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    // Clear the input, so that the same file can be chosen again.
    currentTarget.value = "";
    if (files.length > 0) props.onFiles(files);
  }
  return (
    <Field label={props.label} hint={props.hint} isInline>
      {(control) => <input {...control} type="file" multiple onChange={onChange} />}
    </Field>
  );
}
