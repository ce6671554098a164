import { useEffect, useState } from "preact/hooks";
import { usePage } from "./context";
import { Dialog } from "./dialog";
import { examples, heading, openExample } from "./examples";
import { stem } from "./named";
import type { Kept, Shelf } from "./shelf";
import type { Work } from "./work";

interface Props {
  shelf: Shelf;
  onPick(): void;
  onStart(method: string): void;
  onOpen(work: Work): void;
}

function Recent({ shelf, onOpen }: Pick<Props, "shelf" | "onOpen">) {
  const { engine, lang, t } = usePage();
  const [kept, setKept] = useState<Kept[]>([]);
  const refresh = () => void shelf.list().then(setKept);
  useEffect(refresh, [shelf]);
  if (kept.length === 0) return null;

  async function resume({ id }: Kept) {
    const work = await shelf.take(id);
    if (work) onOpen(work);
    else refresh();
  }

  function discard({ id, name, text, saved }: Kept) {
    const question = t(`Discard the unsaved work in ${name}?`, `${name} の未保存の内容を破棄しますか？`);
    if (text === saved || confirm(question)) shelf.discard(id).finally(refresh);
  }

  return (
    <section class="recent">
      <h2>{t("Carry on", "作業の続き")}</h2>
      <ul>
        {kept.map((each) => (
          <li key={each.id}>
            <button type="button" class="link" onClick={() => resume(each)}>
              {heading(engine, each.text).title || each.name}
            </button>
            <span class="muted grow">{each.name}</span>
            {each.text !== each.saved && <span class="unsaved">{t("Unsaved", "未保存")}</span>}
            <time class="muted">
              {new Date(each.time).toLocaleString(lang, { dateStyle: "medium", timeStyle: "short" })}
            </time>
            <button type="button" class="link" onClick={() => discard(each)}>
              {t("Discard", "破棄")}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Start({ shelf, onPick, onStart, onOpen }: Props) {
  const { engine, t, catalogue } = usePage();
  const [licences, showLicences] = useState(false);
  const all = examples(engine);
  useEffect(() => {
    document.title = "jiban";
  }, []);
  return (
    <main class="start">
      <section class="dropzone">
        <p>
          <b>{t("Drop files here", "ここにファイルをドロップ")}</b>
          {t(
            "A borehole (XML) with its laboratory file, a delivery (zip), soundings or a rig's log (CSV), or a case (TOML) with its files",
            "ボーリング（XML）と土質試験結果、電子納品（zip）、SWS 試験・施工記録（CSV）、保存したケース（TOML）とそのデータ",
          )}
        </p>
        <button type="button" class="primary" onClick={onPick}>
          {t("Choose files…", "ファイルを選ぶ…")}
        </button>
      </section>
      <Recent shelf={shelf} onOpen={onOpen} />
      <table class="methods">
        <thead>
          <tr>
            <th>{t("New case", "新規作成")}</th>
            <th>{t("Examples", "計算例")}</th>
          </tr>
        </thead>
        <tbody>
          {catalogue.methods.map(({ key, name }) => (
            <tr key={key}>
              <td>
                <button type="button" data-method={key} onClick={() => onStart(key)}>
                  {name}
                </button>
              </td>
              <td>
                {all
                  .filter(({ method }) => method === key)
                  .map(({ path, title }, _, beside) => (
                    <button
                      type="button"
                      class="link"
                      key={path}
                      data-example={path}
                      onClick={() => onOpen(openExample(engine, path))}
                    >
                      {title || stem(path)}
                      {beside.some((other) => other.title === title && other.path !== path) && ` (${stem(path)})`}
                    </button>
                  ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">
        jiban {catalogue.version} ·{" "}
        {t("Works offline. Nothing leaves this computer.", "オフラインで動作し、データは外部に送信されません。")}{" "}
        <button type="button" class="link" onClick={() => showLicences(true)}>
          {t("Licences", "ライセンス")}
        </button>
      </p>
      {licences && (
        <Dialog title={t("Licences", "ライセンス")} onClose={() => showLicences(false)}>
          <pre>{document.getElementById("licences")?.textContent}</pre>
        </Dialog>
      )}
    </main>
  );
}
