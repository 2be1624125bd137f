// What TRF calls its pages. `record` counts from 1, and is left out if the file has no other.

export class PageNames {
  readonly shown: string;
  readonly summary: string;

  constructor(
    readonly file: string,
    readonly parameters: number[],
  ) {
    this.shown = `${this.#stem()}.*.html`;
    this.summary = `${this.#stem()}.summary.html`;
  }

  table(record: number | undefined, page: number): string {
    return `${this.#stem(record)}.${page}.html`;
  }

  alignments(record: number | undefined, page: number): string {
    return `${this.#stem(record)}.${page}.txt.html`;
  }

  has(name: string): boolean {
    if (!name.startsWith(this.file)) return false;
    const [, parameters] =
      /^(?:\.s\d+)?\.((?:\d+\.){6}\d+)\.(?:summary|\d+|\d+\.txt)\.html$/.exec(name.slice(this.file.length)) ?? [];
    return parameters === this.parameters.join(".");
  }

  #stem(record?: number): string {
    return [this.file, ...(record ? [`s${record}`] : []), ...this.parameters].join(".");
  }
}
