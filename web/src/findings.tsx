import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { usePage } from "./context";
import type { Edit, Finding, Path, Result, Table } from "./protocol";

export interface Props {
  result: Result;
  values: Table;
  onGo(path: Path): void;
  onEdit(edits: Edit[]): void;
}

function Reason({ onGive, onCancel }: { onGive(reason: string): void; onCancel(): void }) {
  const { t } = usePage();
  const [reason, setReason] = useState("");
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  return (
    <form
      class="waiver"
      onSubmit={(event) => {
        event.preventDefault();
        if (reason.trim()) onGive(reason.trim());
      }}
    >
      <label class="grow">
        {t("Reason (printed in the report)", "別途検討とする理由（計算書に記載されます）")}
        <input
          ref={input}
          class="apart"
          value={reason}
          onInput={(event) => setReason(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Escape" && !event.isComposing && onCancel()}
        />
      </label>
      <button type="submit" class="primary" disabled={!reason.trim()}>
        {t("Waive", "確定")}
      </button>
      <button type="button" onClick={onCancel}>
        {t("Cancel", "やめる")}
      </button>
    </form>
  );
}

function Item({ finding, onGo, onWaive }: { finding: Finding; onGo: Props["onGo"]; onWaive(reason: string): void }) {
  const { t } = usePage();
  const [waiving, setWaiving] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  return (
    <li data-code={finding.code}>
      <b>{finding.label}</b>
      <p>{finding.message}</p>
      <div class="ways">
        {finding.closedBy.map(({ path, label }) => (
          <button type="button" class="way" key={path.join(".")} onClick={() => onGo(path)}>
            {label}
          </button>
        ))}
        {finding.waivable && (
          <button type="button" class="link" ref={opener} aria-expanded={waiving} onClick={() => setWaiving(!waiving)}>
            {t("Waive with a reason…", "別途検討とする…")}
          </button>
        )}
      </div>
      {waiving && (
        <Reason
          onGive={(reason) => {
            setWaiving(false);
            onWaive(reason);
          }}
          onCancel={() => {
            setWaiving(false);
            opener.current?.focus();
          }}
        />
      )}
    </li>
  );
}

/** The open items with the ways to close them, and those that were waived. */
export function Findings({ result: { open, waived }, values, onGo, onEdit }: Props) {
  const { t } = usePage();
  const waivers = Array.isArray(values.waivers) ? values.waivers : [];
  const rowOf = (code: string) => waivers.findIndex((row) => (row as Table).code === code);

  /** The button that was pressed is about to go, so the focus stays with the result. */
  function apply(edit: Edit) {
    document.getElementById("result")?.focus();
    onEdit([edit]);
  }

  function waive(code: string, reason: string) {
    const row = rowOf(code);
    if (row < 0) apply({ op: "insert", path: ["waivers", waivers.length], value: { code, reason } });
    else apply({ op: "set", path: ["waivers", row, "reason"], value: reason });
  }

  return (
    <>
      {open.length > 0 && (
        <section class="findings open">
          <h2>
            {t("Open items", "要検討事項")} ({open.length})
          </h2>
          <ul>
            {open.map((finding, index) => (
              <Item
                key={`${finding.code} ${open.slice(0, index).filter(({ code }) => code === finding.code).length}`}
                {...{ finding, onGo }}
                onWaive={(reason) => waive(finding.code, reason)}
              />
            ))}
          </ul>
        </section>
      )}
      {waived.length > 0 && (
        <section class="findings waived">
          <h2>{t("Waived", "別途検討")}</h2>
          <ul>
            {waived.map(({ code, label, reason }, index) => (
              <li key={index}>
                <b>{label}</b>
                <p>
                  {reason}{" "}
                  {rowOf(code) >= 0 && (
                    <button
                      type="button"
                      class="link"
                      onClick={() =>
                        apply({ op: "remove", path: waivers.length > 1 ? ["waivers", rowOf(code)] : ["waivers"] })
                      }
                    >
                      {t("Remove the waiver", "別途検討を取り消す")}
                    </button>
                  )}
                </p>
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
