import type { Checking } from "./checking";
import { usePage } from "./context";

interface Props {
  checking: Checking;
  pane: "inputs" | "result";
  onPane(pane: Props["pane"]): void;
}

/** Always in view. It gives a verdict only for the inputs on screen. */
export function Verdict({ checking, pane, onPane }: Props) {
  const { t } = usePage();
  const { state, problems, progress } = checking;
  const result = state === "done" ? checking.result : null;
  // Beside an open item, a check's figure would pass for that item's.
  const utilisation = (result?.status === "not-shown" ? null : result?.governing?.utilisation) ?? null;
  const [word, cause] = result
    ? [result.statusText, result.cause]
    : state === "refused"
      ? [t("No verdict", "判定なし"), `${problems[0]?.message ?? ""} ${problems[0]?.hint ?? ""}`.trim()]
      : state === "stopped"
        ? [t("No verdict", "判定なし"), t("The calculation was stopped.", "計算を中止しました。")]
        : ["…", progress === null ? "" : t("Calculating", "計算中")];
  return (
    <div class="verdict" data-status={result?.status ?? state}>
      <div class="said" role="status" aria-busy={state === "running"}>
        <strong>{word}</strong>
        <span title={cause}>{cause}</span>
        {utilisation !== null && (
          <small>
            {t("Utilisation", "検定比")} <b>{utilisation.toFixed(3)}</b>
          </small>
        )}
      </div>
      {progress !== null && (
        <>
          <progress aria-label={t("Calculating", "計算中")} {...(Number.isNaN(progress) ? {} : { value: progress })} />
          <button type="button" onClick={checking.stop}>
            {t("Stop", "中止")}
          </button>
        </>
      )}
      {state === "stopped" && (
        <button type="button" onClick={checking.restart}>
          {t("Calculate", "再計算")}
        </button>
      )}
      <div class="panes">
        <button type="button" aria-pressed={pane === "inputs"} onClick={() => onPane("inputs")}>
          {t("Inputs", "入力")}
        </button>
        <button type="button" aria-pressed={pane === "result"} onClick={() => onPane("result")}>
          {t("Result", "結果")}
        </button>
      </div>
    </div>
  );
}
