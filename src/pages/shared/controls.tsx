// The building blocks of every page, and the function that mounts one.
import { render, type ComponentChildren, type VNode } from "preact";
import { useId } from "preact/hooks";
import type { Settings } from "../../protocol/settings";
import { t, type StringName } from "../../protocol/strings";
import { actOncePerGesture } from "./one-gesture";
import type { App } from "./worker";

export function mount(title: string, page: VNode): void {
  document.title = title;
  document.documentElement.lang = t("locale");
  actOncePerGesture();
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

/** A link to a part of the settings. */
export function SettingsLink({ to, children }: { to: string; children: ComponentChildren }): VNode {
  return (
    <a class="button" href={`../options/index.html#${to}`} target="_blank">
      {children}
    </a>
  );
}

type SwitchName = { [Name in keyof Settings]: Settings[Name] extends boolean ? Name : never }[keyof Settings];
type Described = Extract<SwitchName, StringName>;

/** A switch whose label and hint are the strings with its setting's name. */
export function Setting({ app, name }: { app: App; name: Described }): VNode {
  return <Switch app={app} name={name} label={t(name)} hint={t(`${name}Hint`)} />;
}

/** One whose `role` is "checkbox" stands for a consent, and is announced as a box to tick. */
export function Switch(props: { app: App; name: SwitchName; label: string; hint?: string; role?: "checkbox" }): VNode {
  const { app, name, label, hint, role = "switch" } = props;
  const id = useId();
  return (
    <div class="switch">
      <div>
        <label for={id}>{label}</label>
        {hint && (
          <p class="hint" id={`${id}-hint`}>
            {hint}
          </p>
        )}
      </div>
      <input
        id={id}
        type="checkbox"
        role={role}
        aria-describedby={hint && `${id}-hint`}
        checked={app.settings[name]}
        onChange={({ currentTarget }) => app.change({ [name]: currentTarget.checked })}
      />
    </div>
  );
}

export function Field(props: {
  label: string;
  hint?: ComponentChildren;
  /** The label stands beside the control, and not above it. */
  isInline?: boolean;
  children: (control: { id: string; "aria-describedby": string }) => VNode;
}): VNode {
  const id = useId();
  return (
    <div class={props.isInline ? "field inline" : "field"}>
      <label for={id}>{props.label}</label>
      {props.children({ id, "aria-describedby": `${id}-hint` })}
      <p class="hint" id={`${id}-hint`}>
        {props.hint}
      </p>
    </div>
  );
}

/** A select of some named values. */
export function Select<Value extends string>(props: {
  label: string;
  hint: string;
  isInline?: boolean;
  values: readonly Value[];
  value: Value;
  nameOf: (value: Value) => string;
  onChange: (value: Value) => void;
}): VNode {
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

export function FileField(props: { label: string; hint: ComponentChildren; onFiles: (files: File[]) => void }): VNode {
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    // It is emptied, so that the same file can be chosen again.
    currentTarget.value = "";
    if (files.length > 0) props.onFiles(files);
  }
  return (
    <Field label={props.label} hint={props.hint} isInline>
      {(control) => <input {...control} type="file" multiple onChange={onChange} />}
    </Field>
  );
}
