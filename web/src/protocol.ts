/** What the page asks of the engine, and what it gets. `web/engine` is the other side. */

export type Lang = "ja" | "en";
/** Keys and row numbers from the top of the case file, such as ["ground", "layers", 2, "bottom"]. */
export type Path = (string | number)[];
export type Value = number | string | boolean | Value[] | { [key: string]: Value };
export type Table = { [key: string]: Value };

/** One key of a case file. Its texts are in the language, and its numbers in the units, asked for. */
export interface Key {
  key: string;
  label: string;
  symbol: string;
  unit: string;
  help: string;
  /** What it takes, in words, such as "0 to 50 m". */
  takes: string;
  required: boolean;
  /** Whether most cases give it, though they need not: the method's template or an example does. */
  usual: boolean;
  /** What holds if it is left out. */
  default: Value | null;
  /** Of its value or, if it is a list, of each row. */
  kind: "number" | "count" | "flag" | "text" | "file" | "choice" | "table";
  /** How many lists deep: 0 for one value or table, 1 for rows, 2 for rows of rows. */
  lists: number;
  choices: { key: string; label: string }[];
  /** Of a table. */
  keys: Key[];
}

/** Tables and lists on the way are made. A row's number may be one past the last. */
export type Edit =
  | { op: "set"; path: Path; value: Value }
  /** Text as a person typed or pasted it, read as its key's kind. Empty removes the key; what cannot be read is kept as text. */
  | { op: "type"; path: Path; text: string }
  | { op: "remove"; path: Path }
  /** Before the row at `path`. */
  | { op: "insert"; path: Path; value: Value }
  /** Cells copied from a spreadsheet, into the list at `path` from `row` and the first of `columns` on. A row of headings picks the columns. */
  | { op: "paste"; path: Path; row: number; columns: string[]; text: string };

export interface Problem {
  message: string;
  hint: string;
  /** The file at fault, if it is not the case. */
  file: string | null;
  line: number | null;
  /** The field at fault, or the table that lacks it. */
  path: Path | null;
}

export type Status = "ok" | "ng" | "not-shown";

export interface Check {
  label: string;
  /** Rounded as the report does, with the unit. */
  demand: string;
  capacity: string;
  utilisation: number | null;
  holds: boolean;
  decisive: boolean;
}

export interface Finding {
  code: string;
  label: string;
  message: string;
  /** The inputs that could close it, the likeliest first, each with its labels from the top. */
  closedBy: { path: Path; label: string }[];
  waivable: boolean;
}

/** A table to read, with its numbers rounded. */
export interface Listing {
  title: string;
  columns: string[];
  rows: string[][];
  /** What its marks mean, or empty. It goes under the table. */
  note?: string;
}

export interface Result {
  status: Status;
  statusText: string;
  /** The governing check, or what is open. */
  cause: string;
  design: string[];
  governing: Check | null;
  checks: Check[];
  open: Finding[];
  waived: { code: string; label: string; reason: string }[];
  notes: string[];
  /** Why a hole, a load case or a candidate has no result, though the rest have. */
  faults: Problem[];
  /** The overview, as a whole SVG file with its style. */
  figure: string | null;
  /** What goes with the verdict: a job's candidates, a study's holes, a day's columns, a search's runners-up. */
  listings: Listing[];
  /** What was read from files: layers, tests and soundings. */
  read: Listing[];
}

/** The case file. The files that it names are given beforehand, by `Engine.store`. */
export interface Case {
  name: string;
  text: string;
  lang: Lang;
}

/** What a file turned out to be. */
export type Recognised =
  | { kind: "case"; text: string }
  /** One log, or those of a delivery. Each `name` is as a case names it. `unread` says why any others cannot be read. */
  | { kind: "boreholes"; holes: { name: string; label: string }[]; methods: string[]; unread?: string[] }
  /** Soundings, tests or a rig's log. `methods` are those that can start from it. */
  | { kind: "sheet"; methods: string[] }
  /** Of use only beside another, such as a laboratory's summary. */
  | { kind: "companion" };

/** Each call, with what it takes and gives. Any may give `{ problems }` instead. */
export interface Calls {
  catalogue: [{ lang: Lang }, { version: string; methods: { key: string; name: string }[]; largestFile: number }];
  /** The keys of the method that the case names, in its units. */
  form: [Case, { method: string; keys: Key[] }];
  /** What the text holds. `idle` are the keys that do not count as the case stands. */
  values: [Case, { values: Table; idle: Path[] }];
  /** Comments, order and every key that is not touched stay as they are. */
  edit: [Case & { edits: Edit[] }, { text: string }];
  recognise: [{ name: string; lang: Lang }, Recognised];
  /** A new case, on the stored file `source` if one is given. `notes` say what was assumed, to be confirmed. */
  start: [{ method: string; source: string | null; lang: Lang }, { text: string; notes?: string[] }];
  /** The case on the stored file `source`, in place of its own ground, soundings or log. */
  attach: [Case & { source: string }, { text: string; notes?: string[] }];
  check: [Case, Result];
  /** What `jiban check --format json` prints. */
  json: [Case, { text: string }];
  report: [Case, { html: string }];
  workbook: [Case, { base64: string }];
}

export type Refused = { problems: Problem[] };
export type Answer<Call extends keyof Calls> = Calls[Call][1] | Refused;
