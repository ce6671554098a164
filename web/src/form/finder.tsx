/** Ways to an input: the index of sections, and the search by label. */
import { useState } from "preact/hooks";
import type { Key, Path } from "../protocol";
import { useForm } from "./context";
import { idOf } from "./paths";

interface Hit {
  key: Key;
  path: Path;
  above: string[];
}

const MOST_HITS = 12;

const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replaceAll("_", "");

/** Every key, with those of rows in the first row. */
function everyKey(keys: Key[], within: Path, above: string[]): Hit[] {
  return keys.flatMap((key) => {
    const path = [...within, key.key];
    return [{ key, path, above }, ...everyKey(key.keys, [...path, ...Array(key.lists).fill(0)], [...above, key.label])];
  });
}

/** The keys whose names have every word, those that have them in their own label and lie nearest the top first. */
function search(keys: Key[], query: string): Hit[] {
  const sought = plain(query).split(/\s+/).filter(Boolean);
  const own = ({ key }: Hit) => plain(`${key.label} ${key.symbol} ${key.key}`);
  const rank = (hit: Hit) => hit.path.length + (sought.some((word) => own(hit).includes(word)) ? 0 : 100);
  return everyKey(keys, [], [])
    .filter((hit) => sought.every((word) => `${own(hit)} ${plain(hit.above.join(" "))}`.includes(word)))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_HITS);
}

interface Props {
  keys: Key[];
  sections: Key[];
  onSection(key: string): void;
  /** Leads to the sections that are folded away, if there are any. */
  onMore: (() => void) | undefined;
}

export function Finder({ keys, sections, onSection, onMore }: Props) {
  const { t, go, faulty } = useForm();
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState(0);
  const hits = query.trim() ? search(keys, query) : null;
  const take = (hit: Hit | undefined) => {
    if (!hit) return;
    setQuery("");
    go(hit.path);
  };
  const press = (event: KeyboardEvent) => {
    if (event.isComposing || !hits) return;
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step) setChosen(Math.max(0, Math.min(hits.length - 1, chosen + step)));
    else if (event.key === "Enter") take(hits[chosen]);
    else return;
    event.preventDefault();
  };
  return (
    <nav class="form-finder" aria-label={t("Sections", "入力項目の目次")}>
      <input
        type="text"
        role="combobox"
        aria-label={t("Find an input", "項目を検索")}
        aria-expanded={hits !== null}
        aria-controls="form-hits"
        aria-activedescendant={hits?.length ? `form-hit-${chosen}` : undefined}
        placeholder={t("Find an input", "項目を検索")}
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setChosen(0);
        }}
        onKeyDown={press}
        onBlur={() => setQuery("")}
      />
      {sections.map(({ key, label }) => (
        <button key={key} type="button" data-faulty={faulty([key]) || undefined} onClick={() => onSection(key)}>
          {label}
        </button>
      ))}
      {onMore && (
        <button type="button" onClick={onMore}>
          {t("More…", "その他…")}
        </button>
      )}
      {hits && (
        <div id="form-hits" class="form-hits" role="listbox" onMouseDown={(event) => event.preventDefault()}>
          {hits.map((hit, index) => (
            <button
              key={idOf(hit.path)}
              id={`form-hit-${index}`}
              type="button"
              role="option"
              class="form-hit"
              tabIndex={-1}
              aria-selected={index === chosen}
              onClick={() => take(hit)}
            >
              {hit.key.label} <span class="form-hit-trail">{hit.above.join(" › ")}</span>
            </button>
          ))}
          {hits.length === 0 && <p>{t("No input has that name", "該当する項目はありません")}</p>}
        </div>
      )}
    </nav>
  );
}
