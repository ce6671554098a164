import { usePage } from "./context";
import { download, pick, read } from "./disk";
import { baseName, type Named } from "./named";
import type { Problem } from "./protocol";
import type { Files } from "./work";

interface Props {
  named: Named[];
  /** At hand, though the case does not name them. */
  unnamed: string[];
  files: Files;
  onFiles(files: Files): void;
  tell(notice: string, problems: Problem[]): void;
}

/** The files that go with the case, and a request for each that is missing. */
export function Attachments({ named, unnamed, files, onFiles, tell }: Props) {
  const { t, catalogue } = usePage();
  const present = [...named, ...unnamed.map((name) => ({ name, source: name }))].filter(({ source }) => source);

  const supply = (name: string) =>
    pick(false, async (picked) => {
      const found = await read(picked, catalogue.largestFile, t);
      const [bytes] = found.files.values();
      if (bytes) onFiles(new Map([...files, [name, bytes]]));
      tell(
        bytes ? t(`${picked[0]?.name} is used as ${name}.`, `${picked[0]?.name} を ${name} として使います。`) : "",
        found.problems,
      );
    });

  return (
    <>
      {named
        .filter(({ source }) => source === null)
        .map(({ name }) => (
          <p class="banner warning missing" key={name}>
            <span class="grow">
              {t(`This case needs ${name}. Drop it here.`, `このケースには ${name} が必要です。ドロップしてください。`)}
            </span>
            <button type="button" onClick={() => supply(name)}>
              {t("Choose the file…", "ファイルを選ぶ…")}
            </button>
          </p>
        ))}
      {present.length > 0 && (
        <p class="attachments">
          <span class="muted">{t("Files", "添付ファイル")}</span>
          {present.map(({ name, source }) => {
            const bytes = files.get(source ?? name);
            return (
              <button
                type="button"
                class="link"
                key={name}
                title={t("Download", "ダウンロード")}
                onClick={() => bytes && download(baseName(name), bytes)}
              >
                {source === name ? name : `${name} ← ${source}`}
              </button>
            );
          })}
        </p>
      )}
    </>
  );
}
