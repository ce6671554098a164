/** The texts beside inputs. */
import type { Path } from "../protocol";
import { useForm } from "./context";
import { idOf } from "./paths";

/** What follows the underscore is a subscript, but for primes at its end. */
export function Sign({ symbol }: { symbol: string }) {
  const [, letter, subscript, primes] = /^([^_]*)_?(.*?)(′*)$/.exec(symbol) ?? [];
  return (
    <span class="form-symbol">
      {letter}
      {subscript && <sub>{subscript}</sub>}
      {primes}
    </span>
  );
}

export const elementId = (role: "input" | "problem", path: Path): string => `${role}-${encodeURIComponent(idOf(path))}`;

/** The problems at a path, if there are any. */
export function Messages({ path }: { path: Path }) {
  const problems = useForm().problems(path);
  if (problems.length === 0) return null;
  return (
    <div class="form-problem" id={elementId("problem", path)}>
      {problems.map(({ message, hint }) => (
        <p key={message}>
          {message} <span>{hint}</span>
        </p>
      ))}
    </div>
  );
}

export function IdleMark({ path }: { path: Path }) {
  const { t, idle } = useForm();
  return idle(path) ? <span class="form-mark">{t("not used", "計算に使われません")}</span> : null;
}
