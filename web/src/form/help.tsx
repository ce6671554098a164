import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Key, Path } from "../protocol";
import { useForm } from "./context";
import { HELP_ID, shown } from "./input";
import { Sign } from "./labels";
import { keysAlong } from "./paths";

/** The range, default and help of the input that has the focus, in a strip of fixed height so that nothing jumps. */
export function Help({ keys, form }: { keys: Key[]; form: RefObject<HTMLElement | null> }) {
  const { t, idle } = useForm();
  const [path, setPath] = useState<Path>([]);
  useEffect(() => {
    const element = form.current;
    const follow = ({ target }: Event) => {
      const place = target instanceof Element ? target.closest<HTMLElement>("[data-path]") : null;
      setPath(JSON.parse(place?.dataset.path ?? "[]"));
    };
    element?.addEventListener("focusin", follow);
    return () => element?.removeEventListener("focusin", follow);
  }, [form]);
  const key = keysAlong(path, keys).at(-1);
  return (
    <div class="form-help" id={HELP_ID}>
      {key ? (
        <>
          <b>{key.label}</b> <Sign symbol={key.symbol} />
          {key.takes && <span class="form-fact">{key.takes}</span>}
          {key.required && <span class="form-fact">{t("required", "必須")}</span>}
          {key.default !== null && (
            <span class="form-fact">{`${t("if left empty", "空欄のとき")}: ${shown(key, key.default, t)}`}</span>
          )}
          {idle(path) && (
            <span class="form-fact">{t("not used as the case stands", "現在の条件では計算に使われません")}</span>
          )}
          <p>
            {key.help}{" "}
            {key.kind === "file" &&
              t("Drop a file on the page to list it.", "ファイルは画面にドロップすると選べます。")}
          </p>
        </>
      ) : (
        t(
          "* is required. Grey values hold where nothing is typed.",
          "* は必須です。灰色の値は、空欄のときに使われます。",
        )
      )}
    </div>
  );
}
