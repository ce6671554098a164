/** One value, or a list of them on one line. */
import type { Edit } from "../protocol";
import { type Slot, useForm } from "./context";
import { Input } from "./input";
import { Messages } from "./labels";
import { fits, idOf, rowsOf } from "./paths";

export function Inputs(props: Slot & { name: string; spare?: boolean }) {
  const { of, path, value, name } = props;
  const { edit } = useForm();
  if (of.lists === 0 || !fits(of, value)) return <Input {...props} />;
  const items = [...rowsOf(value), undefined];
  const paste = (event: ClipboardEvent, from: number) => {
    const text = event.clipboardData?.getData("text/plain").trim() ?? "";
    // Several rows of several cells are for the grid around the list, if there is one.
    const block = text.includes("\t") && text.includes("\n");
    if (block && event.target instanceof Element && event.target.closest("td[data-column]")) return;
    const cells = text.split(/[\t\r\n]+|[,、] +/).filter((cell) => cell.trim() !== "");
    if (cells.length < 2) return;
    event.preventDefault();
    edit(cells.map((text, index): Edit => ({ op: "type", path: [...path, from + index], text })));
  };
  return (
    <span class="form-items" data-path={idOf(path)}>
      {items.map((item, index) => (
        <span key={index} class="form-item" onPaste={(event) => paste(event, index)}>
          <Input
            of={of}
            path={[...path, index]}
            value={item}
            name={`${name} ${index + 1}`}
            spare={item === undefined}
          />
        </span>
      ))}
    </span>
  );
}

/** The paths at which `Inputs` may have a problem. */
export const placesOf = ({ path, value }: Slot) => [path, ...rowsOf(value).map((_, index) => [...path, index])];

export function InputMessages(slot: Slot) {
  return (
    <>
      {placesOf(slot).map((path) => (
        <Messages key={idOf(path)} path={path} />
      ))}
    </>
  );
}
