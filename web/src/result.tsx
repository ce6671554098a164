import { useMemo, useState } from "preact/hooks";
import { usePage } from "./context";
import { Dialog } from "./dialog";
import { Findings, type Props } from "./findings";
import type { Check, Listing } from "./protocol";

function Figure({ svg }: { svg: string }) {
  const { t } = usePage();
  const [large, setLarge] = useState(false);
  const source = useMemo(() => `data:image/svg+xml,${encodeURIComponent(svg)}`, [svg]);
  const name = t("Overview", "概要図");
  return (
    <>
      <button type="button" class="figure" title={t("Enlarge", "拡大")} onClick={() => setLarge(true)}>
        <img src={source} alt={name} />
      </button>
      {large && (
        <Dialog wide title={name} onClose={() => setLarge(false)}>
          <img src={source} alt={name} />
        </Dialog>
      )}
    </>
  );
}

function Checks({ checks, governing }: { checks: Check[]; governing: Check | null }) {
  const { t } = usePage();
  return (
    <table class="checks">
      <thead>
        <tr>
          <th>{t("Check", "照査項目")}</th>
          <th class="figures">{t("Demand", "作用値")}</th>
          <th class="figures">{t("Capacity", "許容値")}</th>
          <th class="figures">{t("Utilisation", "検定比")}</th>
          <th class="figures">{t("Result", "判定")}</th>
        </tr>
      </thead>
      <tbody>
        {checks.map(({ label, demand, capacity, utilisation, holds, decisive }, index) => (
          <tr key={index} class={decisive ? (holds ? "holds" : "fails") : "muted"}>
            <td>
              {label}
              {label === governing?.label && demand === governing.demand && (
                <span class="tag">{t("governs", "決定要因")}</span>
              )}
              {!decisive && <span class="tag">{t("for reference", "参考")}</span>}
            </td>
            <td class="figures">{demand}</td>
            <td class="figures">{capacity}</td>
            <td class="figures">
              {utilisation === null ? (
                "–"
              ) : (
                <>
                  <span class="gauge">
                    <i style={{ width: `${Math.min(Math.max(utilisation, 0), 1) * 100}%` }} />
                  </span>
                  {utilisation.toFixed(3)}
                </>
              )}
            </td>
            <td class="figures mark">{holds ? "OK" : "NG"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Its rows are made only while it is unfolded. */
function Folded({ listing: { title, columns, rows, note }, unfolded }: { listing: Listing; unfolded: boolean }) {
  const [open, setOpen] = useState(unfolded);
  return (
    <details class="listing" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {open && (
        <div>
          <table>
            <thead>
              <tr>
                {columns.map((column, index) => (
                  <th key={index}>{column}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <tr key={index}>
                  {row.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          {note && <p class="muted">{note}</p>}
        </div>
      )}
    </details>
  );
}

/** All of a result but its verdict. */
export function Details(props: Props) {
  const { t } = usePage();
  const { design, figure, checks, governing, listings, read, notes } = props.result;
  return (
    <>
      {design.length > 0 && (
        <ul class="design">
          {design.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      )}
      {figure && <Figure svg={figure} />}
      <Findings {...props} />
      {checks.length > 0 && <Checks {...{ checks, governing }} />}
      {listings.map((listing, index) => (
        <Folded key={index} listing={listing} unfolded />
      ))}
      {read.length > 0 && <h2>{t("Read from files", "ファイルから読んだ内容")}</h2>}
      {read.map((listing, index) => (
        <Folded key={`read ${index}`} listing={listing} unfolded={false} />
      ))}
      {notes.length > 0 && (
        <section class="notes">
          <h2>{t("Notes", "注記")}</h2>
          <ul>
            {notes.map((note, index) => (
              <li key={index}>{note}</li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
