/** A case as a form, made from the descriptions of its keys. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Edit, Key, Lang, Path, Problem, Table } from "../protocol";
import { words } from "../words";
import { FormContext, type Shared } from "./context";
import { Folded, Strays, useKeys } from "./fields";
import { Finder } from "./finder";
import { Help } from "./help";
import { idOf, isInline, reach } from "./paths";
import "./form.css";

export { placed } from "./paths";

interface Props {
  keys: Key[];
  values: Table;
  idle: Path[];
  problems: Problem[];
  fileNames: string[];
  lang: Lang;
  /** A new object unfolds the way to that input and focuses it. */
  focus: { path: Path } | null;
  /** Edits with the same `gesture` in a row are one step of undo. */
  onEdit(edits: Edit[], gesture?: string, onRefused?: () => void): void;
}

const startsOf = (path: Path): Path[] => path.map((_, index) => path.slice(0, index + 1));

const has = (ids: Set<string>, path: Path): boolean => ids.size > 0 && ids.has(idOf(path));

const placeOf = (within: HTMLElement | null, path: Path) =>
  within?.querySelector<HTMLElement>(`[data-path="${CSS.escape(idOf(path))}"]`);

/** Focuses the input at a path, or the first within what is nearest to it. */
function enter(form: HTMLElement, path: Path): void {
  for (const start of startsOf(path).reverse()) {
    const place = placeOf(form, start);
    if (!place) continue;
    const control = place.querySelector<HTMLElement>("input, select") ?? place.querySelector("button") ?? place;
    place.scrollIntoView({ block: place.matches("section") ? "start" : "center" });
    control.focus();
    if (control instanceof HTMLInputElement) control.select();
    return;
  }
}

export function Form({ keys, values, idle, problems, fileNames, lang, focus, onEdit }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const [jump, setJump] = useState<Props["focus"]>(null);
  const served = useRef(new WeakSet<object>()).current;
  const request = [focus, jump].find((request) => request && !served.has(request));
  const target = request ? reach(request.path, keys, values) : [];
  useLayoutEffect(() => {
    if (!request || !element.current) return;
    served.add(request);
    enter(element.current, target);
  });

  const located = new Map<string, Problem[]>();
  const faulty = new Set<string>();
  for (const problem of problems) {
    const path = reach(problem.path ?? [], keys, values);
    located.set(idOf(path), [...(located.get(idOf(path)) ?? []), problem]);
    for (const start of startsOf(path)) faulty.add(idOf(start));
  }
  const wanted = new Set([...faulty, ...startsOf(target).map(idOf)]);
  const idling = new Set(idle.map(idOf));
  // The context outlives an edit, so that the cells which it did not touch are not drawn again.
  const now = { onEdit, idling, wanted, faulty, located };
  const latest = useRef(now);
  latest.current = now;
  const shared = useMemo(
    (): Shared => ({
      t: words(lang),
      fileNames,
      edit: (...edit) => latest.current.onEdit(...edit),
      go: (path) => setJump({ path }),
      idle: (path) => has(latest.current.idling, path),
      wanted: (path) => has(latest.current.wanted, path),
      faulty: (path) => has(latest.current.faulty, path),
      problems: (path) => (has(latest.current.faulty, path) && latest.current.located.get(idOf(path))) || [],
    }),
    [lang, JSON.stringify(fileNames)],
  );
  return (
    <FormContext.Provider value={shared}>
      <div class="form" ref={element}>
        <Sections key={String(values.method)} keys={keys} values={values} />
        <Help keys={keys} form={element} />
      </div>
    </FormContext.Provider>
  );
}

/** The case's own values, then a section for each of its tables. */
function Sections({ keys, values }: { keys: Key[]; values: Table }) {
  // These two say what kind of file it is, and are not inputs.
  const { format: _format, method: _method, ...value } = values;
  // No method needs a title, but the report and the list of kept cases go by it.
  const inline = keys.filter(isInline).map((key) => (key.key === "title" ? { ...key, usual: true } : key));
  const lines = { keys: inline, path: [], value };
  const blocks = { keys: keys.filter((key) => !isInline(key)), path: [], value };
  const sections = useKeys(blocks);
  const added = sections.rest.filter(({ key }) => key in value);
  const element = useRef<HTMLDivElement>(null);
  // The focus goes to the heading: in an input it would raise a tablet's keyboard.
  const show = (key: string) => {
    const section = placeOf(element.current, [key]);
    section?.querySelector("header")?.focus();
    section?.scrollIntoView();
  };
  const more = () => {
    if (!sections.open) sections.toggle();
    const button = element.current?.querySelector<HTMLElement>(":scope > .form-more");
    button?.focus();
    requestAnimationFrame(() => button?.scrollIntoView());
  };
  return (
    <>
      <Finder
        keys={keys}
        sections={[...sections.front, ...added]}
        onSection={show}
        onMore={sections.rest.length ? more : undefined}
      />
      <div class="form-sections" ref={element}>
        <div class="form-body">
          <Folded within={lines} fold={useKeys(lines)} />
          <Strays keys={keys} path={[]} value={value} />
        </div>
        <Folded within={blocks} fold={sections} />
      </div>
    </>
  );
}
