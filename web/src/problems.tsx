import { usePage } from "./context";
import type { Problem } from "./protocol";

interface Props {
  problems: Problem[];
  /** The way to a problem's place, if there is one. */
  wayTo?(problem: Problem): (() => void) | null;
}

export function Problems({ problems, wayTo }: Props) {
  const { t } = usePage();
  if (problems.length === 0) return null;
  return (
    <ul class="page-problems">
      {problems.map((problem, index) => {
        const { file, line, message, hint } = problem;
        const go = wayTo?.(problem);
        const where = [file, line !== null && (file || !go) && t(`line ${line}`, `${line} 行目`)].filter(Boolean);
        return (
          <li key={index}>
            {where.length > 0 && <b>{where.join(" ")}: </b>}
            {message} {hint && <span class="muted">{hint} </span>}
            {go && (
              <button type="button" class="link" onClick={go}>
                {t("Go to it", "該当箇所へ")}
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
