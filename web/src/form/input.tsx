/** The input for one value. */
import { useRef, useState } from "preact/hooks";
import type { Edit, Key, Value } from "../protocol";
import type { Words } from "../words";
import { type Slot, useForm } from "./context";
import { elementId } from "./labels";
import { idOf } from "./paths";

export const HELP_ID = "form-help";

function choicesOf(key: Key, t: Words): Key["choices"] {
  if (key.kind !== "flag") return key.choices;
  return [
    { key: "true", label: t("yes", "はい") },
    { key: "false", label: t("no", "いいえ") },
  ];
}

export function textOf(value: Value | null | undefined): string {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

/** A value as the user knows it: a choice by its label. */
export function shown(key: Key, value: Value | null | undefined, t: Words): string {
  const text = textOf(value);
  return choicesOf(key, t).find((choice) => choice.key === text)?.label ?? text;
}

interface Props extends Slot {
  name: string;
  /** In the blank row that ends a list. */
  spare?: boolean;
}

function useAttributes({ of, path, name, spare }: Props) {
  const { problems, idle } = useForm();
  const invalid = problems(path).length > 0;
  return {
    id: elementId("input", path),
    class: `form-${of.kind}${idle(path) ? " form-idle" : ""}`,
    "data-path": idOf(path),
    "aria-label": name,
    "aria-required": (of.required && !spare) || undefined,
    "aria-invalid": invalid || undefined,
    "aria-describedby": invalid ? elementId("problem", path) : HELP_ID,
  };
}

export function Input(props: Props) {
  return ["choice", "flag", "file"].includes(props.of.kind) ? <Picked {...props} /> : <Typed {...props} />;
}

function Picked(props: Props) {
  const { of, path, value, spare } = props;
  const { t, edit, fileNames } = useForm();
  const text = textOf(value);
  const known = of.kind === "file" ? fileNames.map((name) => ({ key: name, label: name })) : choicesOf(of, t);
  const choices = text === "" || known.some(({ key }) => key === text) ? known : [...known, { key: text, label: text }];
  const pick = (key: string): Edit =>
    key === "" ? { op: "remove", path } : { op: "set", path, value: of.kind === "flag" ? key === "true" : key };
  return (
    <select
      {...useAttributes(props)}
      data-empty={text === "" || undefined}
      value={text}
      onChange={({ currentTarget: select }) => {
        const picked = select.value;
        // It shows what the case holds, also if the edit is refused.
        select.value = text;
        edit([pick(picked)]);
      }}
    >
      <option value="">{of.default === null || spare ? "" : `(${shown(of, of.default, t)})`}</option>
      {choices.map(({ key, label }) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** What is being typed, and the value that the case made of it. */
interface Draft {
  text: string;
  became?: string;
}

let visits = 0;

function Typed(props: Props) {
  const { of, path, value, spare } = props;
  const { t, edit } = useForm();
  const [, redraw] = useState({});
  const draft = useRef<Draft | null>(null);
  const held = textOf(value);
  if (draft.current) {
    draft.current.became ??= held;
    // Something else, such as undo, has changed the value.
    if (draft.current.became !== held) draft.current = null;
  }
  // An item of a list keeps its place while it is retyped, and goes when it is left empty.
  const item = typeof path.at(-1) === "number";
  const gesture = () => `${idOf(path)} ${visits}`;
  const show = (typed: Draft | null) => {
    draft.current = typed;
    redraw({});
  };
  // What an IME has yet to commit counts too, or the verdict would be for a value that is not on screen.
  const take = (text: string) => {
    show({ text });
    const blank = text.trim() === "";
    if (blank && value === undefined) return;
    edit([item && blank ? { op: "set", path, value: "" } : { op: "type", path, text }], gesture(), () => show(null));
  };
  return (
    <input
      {...useAttributes(props)}
      type="text"
      inputMode={of.kind === "text" ? undefined : "decimal"}
      autocomplete="off"
      spellcheck={false}
      placeholder={spare || item ? "" : shown(of, of.default, t)}
      value={draft.current?.text ?? held}
      onInput={(event) => take(event.currentTarget.value)}
      onBlur={() => {
        if (item && value === "" && draft.current) edit([{ op: "remove", path }], gesture());
        visits += 1;
        show(null);
      }}
    />
  );
}
