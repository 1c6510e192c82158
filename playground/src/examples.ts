// The programs of `examples/`, as its README lists them.

import type { Work } from "./keep/work.ts";

const files = import.meta.glob<string>(["../../examples/*", "!**/*.out"], {
  query: "?raw",
  import: "default",
  eager: true,
});

function file(name: string): string {
  return (files[`../../examples/${name}`] ?? "").replaceAll("\r\n", "\n");
}

export interface Example {
  name: string;
  language: string;
  work: Work;
}

export const EXAMPLES: Example[] = [...file("README.md").matchAll(/^\| \[(\w+)(\.\w+)\]\S+ \| (.+?) \|/gm)].map(
  ([, name = "", extension = "", language = ""]) => ({
    name,
    language,
    work: { program: file(name + extension), input: file(`${name}.in`), language: null },
  }),
);

/** The data files that examples read, by name. Every program can read them, so a draft or a link needs no copy. */
export const EXAMPLE_DATA = new Map(
  Object.entries(files)
    .filter(([path]) => path.endsWith(".csv"))
    .map(([path, text]) => [path.slice(path.lastIndexOf("/") + 1), new TextEncoder().encode(text)]),
);
