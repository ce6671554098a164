import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { ask, problem, refused } from "./ask";
import { type Page, PageContext, shortcut, useWindow } from "./context";
import { pick, read } from "./disk";
import { Editor } from "./editor";
import type { Engine } from "./engine";
import { type Intake, sort } from "./intake";
import { sameBase } from "./named";
import { Offer } from "./offer";
import { Problems } from "./problems";
import type { Lang, Problem } from "./protocol";
import { type Shelf, setting } from "./shelf";
import { Start } from "./start";
import { words } from "./words";
import { begin, change, type Files, type History, started, type Work } from "./work";

const LANG = "jiban.lang";

function pageIn(engine: Engine, lang: Lang): Page {
  const catalogue = engine.now("catalogue", { lang });
  if (refused(catalogue)) throw new Error(catalogue.problems[0]?.message);
  return { engine, lang, t: words(lang), catalogue };
}

/** The start screen or the open case, and the ways from one case to another. */
export function App({ engine, shelf, resumed }: { engine: Engine; shelf: Shelf; resumed: Work | null }) {
  const [lang, setLang] = useState<Lang>(() => (setting("localStorage", LANG) === "en" ? "en" : "ja"));
  const page = useMemo(() => pageIn(engine, lang), [engine, lang]);
  const { t } = page;
  const [history, setHistory] = useState(resumed && begin(resumed));
  const [intake, setIntake] = useState<Intake | null>(null);
  const [problems, setProblems] = useState<Problem[]>([]);
  const [notice, setNotice] = useState("");
  const [unkept, setUnkept] = useState(false);
  const [dragging, setDragging] = useState(false);
  /** The files that the open case lacks or cannot read. */
  const missing = useRef<string[]>([]);
  const work = history?.work ?? null;
  const atRisk = unkept && work !== null && work.text !== work.saved;
  const update = (step: (history: History) => History) => setHistory((now) => now && step(now));

  useLayoutEffect(() => {
    document.documentElement.lang = lang;
    setting("localStorage", LANG, lang);
  }, [lang]);

  useLayoutEffect(() => {
    if (!work) return shelf.leave();
    shelf.keep(work).then(
      () => setUnkept(false),
      () => setUnkept(true),
    );
  }, [shelf, work]);

  function tell(text: string, faults: Problem[] = []) {
    setNotice(text);
    setProblems(faults);
  }

  function open(next: Work | null, faults: Problem[] = []) {
    if (atRisk && !confirm(t("Discard the unsaved work?", "未保存の内容を破棄しますか？"))) return;
    const left = next && work && work.text !== work.saved && !atRisk;
    const kept = t(
      `The unsaved ${work?.name} is kept on the start screen.`,
      `未保存の ${work?.name} は、スタート画面の「作業の続き」に残しています。`,
    );
    tell(left ? kept : "", faults);
    setIntake(null);
    missing.current = [];
    setHistory(next && begin(next));
  }

  async function start(method: string) {
    const files = new Map();
    const answer = await ask(engine, files, "start", { method, source: null, lang });
    if (refused(answer)) tell("", answer.problems);
    else open(started(`${method}.toml`, answer, files));
  }

  function add(files: Files, faults: Problem[]) {
    update((now) => (now.work.id === work?.id ? change(now, { files: new Map([...now.work.files, ...files]) }) : now));
    const names = [...files.keys()].join(", ");
    tell(t(`Added to this case: ${names}`, `このケースに追加しました: ${names}`), faults);
  }

  async function take(picked: File[]) {
    tell(t("Reading…", "読み込み中…"));
    const { files, problems: unread } = await read(picked, page.catalogue.largestFile, t);
    const found = await sort(engine, files, lang);
    const faults = [...unread, ...found.problems];
    const wanted = (name: string) => missing.current.some((other) => sameBase(name, other));
    const [first, second] = found.cases;
    tell("");
    if ([...files.keys()].some(wanted) && found.cases.every(({ name }) => wanted(name))) add(files, unread);
    else if (first && !second) open(first, faults);
    else if (first || found.sources.length > 0) setIntake({ ...found, problems: faults });
    else if (work && found.companions.length > 0) add(files, faults);
    else {
      const alone = t("Give it together with its borehole.", "ボーリングのファイルと一緒に読み込んでください。");
      tell("", [...faults, ...found.companions.map((name) => problem(alone, name))]);
    }
  }

  const choose = () => pick(true, take);
  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  useWindow("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindow("dragleave", (event) => event.relatedTarget || setDragging(false));
  useWindow("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setDragging(false);
    setIntake(null);
    take([...(event.dataTransfer?.files ?? [])]);
  });
  useWindow("beforeunload", (event) => atRisk && event.preventDefault());
  useWindow("keydown", (event) => {
    if (shortcut(event) !== "o") return;
    event.preventDefault();
    choose();
  });

  const language = (
    <button type="button" class="quiet" lang={t("ja", "en")} onClick={() => setLang(lang === "ja" ? "en" : "ja")}>
      {t("日本語", "English")}
    </button>
  );
  const messages = (
    <div class="messages" aria-live="polite">
      {unkept && (
        <p class="banner warning">
          {t(
            "This browser cannot keep your work. Save it before you close or reload the page.",
            "このブラウザーでは作業内容を保持できません。閉じる前や再読み込みの前に保存してください。",
          )}
        </p>
      )}
      {(notice || problems.length > 0) && (
        <div class="banner">
          <div class="grow">
            {notice}
            <Problems problems={problems} />
          </div>
          <button type="button" class="link" onClick={() => tell("")}>
            {t("Dismiss", "閉じる")}
          </button>
        </div>
      )}
    </div>
  );

  return (
    <PageContext.Provider value={page}>
      <div class={dragging ? "app dragging" : "app"}>
        {history ? (
          <Editor
            key={history.work.id}
            {...{ history, update, tell, missing, language, messages }}
            onHome={() => open(null)}
            onPick={choose}
          />
        ) : (
          <>
            <header class="bar">
              <h1 class="brand">jiban</h1>
              <span class="muted grow">{t("Design and checking of ground improvement", "地盤改良の設計と照査")}</span>
              {language}
            </header>
            {messages}
            <Start shelf={shelf} onPick={choose} onStart={start} onOpen={open} />
          </>
        )}
        {intake && (
          <Offer
            {...{ intake, work }}
            onOpen={open}
            onAttach={(content) => {
              update((now) => change(now, content));
              setIntake(null);
            }}
            onClose={() => setIntake(null)}
          />
        )}
      </div>
    </PageContext.Provider>
  );
}
