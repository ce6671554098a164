/** The keys of a table, one under another. */
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Key, Path, Value } from "../protocol";
import { type Shared, type Slot, useForm } from "./context";
import { type Fold, useFold } from "./fold";
import { Grid } from "./grid";
import { textOf } from "./input";
import { elementId, IdleMark, Messages, Sign } from "./labels";
import { child, fits, idOf, isInline, isTable, rowsOf, standIn } from "./paths";
import { InputMessages, Inputs } from "./values";

interface Within {
  keys: Key[];
  path: Path;
  value: Value | undefined;
}

const slotIn = ({ path, value }: Within, of: Key): Slot => ({
  of,
  path: [...path, of.key],
  value: child(value, of.key),
});

const inUse = (form: Shared, { path, value }: Slot): boolean => value !== undefined || form.wanted(path);

/** A template's empty table is not a sign that cases need it. */
const isUsual = (key: Key): boolean => key.usual && (key.kind !== "table" || key.keys.some(isUsual));

/** The keys of a table that count as the case stands, parted into those that come first and the rest. */
export function useKeys(within: Within): Fold {
  const form = useForm();
  const used = (key: Key) => inUse(form, slotIn(within, key));
  const live = within.keys.filter((key) => used(key) || !form.idle([...within.path, key.key]));
  return useFold(live, (key) => key.required || isUsual(key) || used(key));
}

export function Fields(within: Within) {
  const fold = useKeys(within);
  // A table with nothing to put first has nothing to hide behind.
  const flat = useRef(fold.front.length === 0).current;
  if (!flat) return <Folded within={within} fold={fold} />;
  const live = [...fold.front, ...fold.rest];
  return <Entries within={within} keys={within.keys.filter((key) => live.includes(key))} />;
}

export function Folded({ within, fold }: { within: Within; fold: Fold }) {
  const { t } = useForm();
  return (
    <>
      <Entries within={within} keys={fold.front} />
      {fold.rest.length > 0 && (
        <button type="button" class="form-more" aria-expanded={fold.open} onClick={fold.toggle}>
          {t("More", "その他")}
          <span class="form-folded">{fold.rest.map((key) => key.label).join(t(", ", "、"))}</span>
        </button>
      )}
      {fold.open && <Entries within={within} keys={fold.rest} />}
    </>
  );
}

/** Lines come before blocks, so that none seems to belong to the block above it. */
function Entries({ within, keys }: { within: Within; keys: Key[] }) {
  return (
    <>
      {[...keys.filter(isInline), ...keys.filter((key) => !isInline(key))].map((key) => (
        <Entry key={key.key} {...slotIn(within, key)} />
      ))}
    </>
  );
}

function Entry(slot: Slot) {
  const { of, path, value } = slot;
  if (!fits(of, value)) return <Stray path={path} value={value} label={of.label} />;
  // A key with no description has its name for a label.
  if (isInline(of)) return <Line {...slot} removable={of.label === of.key && value !== undefined} />;
  if (of.lists > 1) {
    const row = (index: number): Key => ({ ...of, label: `${of.label} ${index + 1}`, lists: of.lists - 1 });
    return (
      <Block {...slot}>
        {[...rowsOf(value), undefined].map((item, index) => (
          <Entry key={index} of={{ ...row(index), required: false }} path={[...path, index]} value={item} />
        ))}
      </Block>
    );
  }
  if (of.lists === 1) {
    return (
      <Block {...slot}>
        <Grid {...slot} />
      </Block>
    );
  }
  const list = standIn(of, value);
  if (list) return <Line {...slot} of={{ ...list, label: of.label }} removable />;
  return (
    <Block {...slot}>
      <Fields keys={of.keys} path={path} value={value} />
      <Strays keys={of.keys} path={path} value={value} />
    </Block>
  );
}

function Line({ removable, ...slot }: Slot & { removable?: boolean }) {
  const { of, path } = slot;
  const wide = of.lists > 0 || !["number", "count"].includes(of.kind);
  return (
    <div class={wide ? "form-line form-wide" : "form-line"}>
      <label for={elementId("input", of.lists > 0 ? [...path, 0] : path)} data-required={of.required || undefined}>
        {of.label}
      </label>
      <Sign symbol={of.symbol} />
      <Inputs {...slot} name={of.label} />
      <span class="form-unit">
        {of.unit} <IdleMark path={path} />
        {removable && <Remove path={path} label={of.label} />}
      </span>
      <InputMessages {...slot} />
    </div>
  );
}

function Remove({ path, label, then }: { path: Path; label: string; then?: () => void }) {
  const { t, edit } = useForm();
  return (
    <button
      type="button"
      class="form-quiet"
      aria-label={t(`Remove ${label}`, `${label}を削除`)}
      onClick={() => {
        then?.();
        edit([{ op: "remove", path }]);
      }}
    >
      {t("Remove", "削除")}
    </button>
  );
}

/** A table or a list under its heading. One that may be left out is added and removed as a whole. */
function Block({ children, ...slot }: Slot & { children: ComponentChildren }) {
  const { of, path, value } = slot;
  const form = useForm();
  const { t } = form;
  // Once entered it stays open, though it holds nothing yet or any more.
  const entered = useRef(false);
  const heading = useRef<HTMLElement>(null);
  const open = of.required || value !== undefined || entered.current || form.wanted(path);
  const add = () => {
    if (of.lists === 0) form.edit([{ op: "set", path, value: {} }]);
    form.go(path);
  };
  const leave = () => {
    heading.current?.focus();
    entered.current = false;
  };
  const Heading = path.length === 1 ? "h2" : "h3";
  return (
    <section class="form-block" data-path={idOf(path)} data-absent={!open || undefined}>
      <header ref={heading} tabIndex={-1}>
        <Heading>{of.label}</Heading>
        <IdleMark path={path} />
        <span class="form-about" title={of.help}>
          {of.help}
        </span>
        {!open && (
          <button type="button" class="form-quiet" aria-label={t(`Add ${of.label}`, `${of.label}を追加`)} onClick={add}>
            {t("Add", "追加")}
          </button>
        )}
        {value !== undefined && !of.required && <Remove path={path} label={of.label} then={leave} />}
      </header>
      <Messages path={path} />
      {open && (
        <div
          class="form-body"
          onFocusIn={() => {
            entered.current = true;
          }}
        >
          {children}
        </div>
      )}
    </section>
  );
}

/** The names in a table that none of its keys has. */
export function straysOf(keys: Key[], value: Value | undefined): string[] {
  return isTable(value) ? Object.keys(value).filter((name) => !keys.some((key) => key.key === name)) : [];
}

export function Strays({ keys, path, value }: Within) {
  return (
    <>
      {straysOf(keys, value).map((name) => (
        <Stray key={name} path={[...path, name]} value={child(value, name)} label={name} />
      ))}
    </>
  );
}

/** What the file has and the form has no input for. */
function Stray({ path, value, label }: { path: Path; value: Value | undefined; label: string }) {
  const { t } = useForm();
  return (
    <div class="form-stray" data-path={idOf(path)}>
      <code>
        {label} = {textOf(value)}
      </code>
      <span class="form-mark">{t("no input for this", "入力欄のない項目")}</span>
      <Remove path={path} label={label} />
      <Messages path={path} />
    </div>
  );
}
