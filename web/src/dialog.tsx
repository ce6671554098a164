import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { usePage } from "./context";

interface Props {
  title: string;
  wide?: boolean;
  actions?: ComponentChildren;
  children: ComponentChildren;
  onClose(): void;
}

/** Modal while it is rendered. Escape closes it, and the focus goes back. */
export function Dialog({ title, wide, actions, children, onClose }: Props) {
  const { t } = usePage();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} class={wide ? "wide" : ""} aria-label={title} onCancel={onClose}>
      <header>
        <h2 class="grow">{title}</h2>
        {actions}
        <button type="button" onClick={onClose}>
          {t("Close", "閉じる")}
        </button>
      </header>
      {children}
    </dialog>
  );
}
