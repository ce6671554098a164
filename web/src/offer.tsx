import { useState } from "preact/hooks";
import { ask, refused } from "./ask";
import { usePage } from "./context";
import { Dialog } from "./dialog";
import type { Intake } from "./intake";
import { stem } from "./named";
import { Problems } from "./problems";
import { type Content, examplesNote, started, type Work } from "./work";

interface Props {
  intake: Intake;
  work: Work | null;
  onOpen(work: Work): void;
  onAttach(content: Content): void;
  onClose(): void;
}

/** Asks what to do with dropped files: which case to open, or which hole and which method. */
export function Offer({ intake, work, onOpen, onAttach, onClose }: Props) {
  const { engine, lang, t, catalogue } = usePage();
  const [chosen, choose] = useState(0);
  const [problems, setProblems] = useState(intake.problems);
  const source = intake.cases.length > 0 ? undefined : intake.sources[chosen];

  async function start(method: string, name: string) {
    const answer = await ask(engine, intake.files, "start", { method, source: name, lang });
    if (refused(answer)) setProblems(answer.problems);
    else onOpen(started(`${stem(name)}-${method}.toml`, answer, intake.files));
  }

  async function attach({ name, text, files: own, original, notes }: Work, source: string) {
    const files = new Map([...own, ...intake.files]);
    const answer = await ask(engine, files, "attach", { name, text, lang, source });
    if (refused(answer)) return setProblems(answer.problems);
    const unconfirmed = original === null && notes.length > 0 ? [examplesNote(t)] : [];
    onAttach({ text: answer.text, files, notes: [...(answer.notes ?? []), ...unconfirmed] });
  }

  return (
    <Dialog
      title={source ? t("Use this data", "データの読み込み") : t("Open a case", "ケースを開く")}
      onClose={onClose}
    >
      <div role="alert">
        <Problems problems={problems} />
      </div>
      <div class="choices">
        {intake.cases.map((each) => (
          <button type="button" key={each.id} onClick={() => onOpen(each)}>
            {each.name}
          </button>
        ))}
      </div>
      {source && (
        <>
          {intake.sources.length === 1 ? (
            <p class="source">{source.label}</p>
          ) : (
            <label class="source">
              {t("Hole or sheet", "ボーリング・データ")}
              <select autofocus value={chosen} onChange={(event) => choose(Number(event.currentTarget.value))}>
                {intake.sources.map(({ name, label }, index) => (
                  <option key={name} value={index}>
                    {label}
                  </option>
                ))}
              </select>
            </label>
          )}
          {work && (
            <button type="button" class="primary" autofocus onClick={() => attach(work, source.name)}>
              {t("Use it in the open case", "開いているケースで使う")}
            </button>
          )}
          <h3>{t("Start a new case with", "新しいケースの計算方法を選ぶ")}</h3>
          <div class="choices">
            {source.methods
              .flatMap((likely) => catalogue.methods.filter(({ key }) => key === likely))
              .map(({ key, name }, index) => (
                <button
                  type="button"
                  key={key}
                  data-method={key}
                  autofocus={index === 0}
                  onClick={() => start(key, source.name)}
                >
                  {name}
                </button>
              ))}
          </div>
        </>
      )}
    </Dialog>
  );
}
