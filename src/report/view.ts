// How each kind of result is shown.

/** Rows for a CSV file. Numbers keep full precision, and an absent value is an empty cell. */
export interface Sheet {
  columns: string[];
  rows: (string | number | boolean | undefined)[][];
}

export interface View<Result> {
  /** What the command prints. */
  text(result: Result): string;
  sheet(result: Result): Sheet;
  /** A complete SVG file. `document` is the page's own, or a stand-in under Node. */
  plot(result: Result, document: Document): Promise<string>;
}
