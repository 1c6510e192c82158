// Files that the user chooses, or drops on the page.

import { byId, onClick } from "./dom.ts";
import { notify } from "./notice.ts";

export type TakeFile = (file: File) => Promise<void>;

/** A program may end in `.txt` like a table, so for such a file the place where it is dropped decides. */
export function acceptFiles(openProgram: TakeFile, addData: TakeFile): void {
  chooseWith("open", openProgram);
  chooseWith("add-data", addData);

  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (carriesFiles(event)) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    const isOnEditor = event.target instanceof Element && event.target.closest("#editor") !== null;
    for (const file of event.dataTransfer?.files ?? []) {
      const isTable = /\.[ct]sv$/i.test(file.name);
      const isProgram = /\.(hk|honk|ppp|duck|yaccp|mir)$/i.test(file.name) || (isOnEditor && !isTable);
      take(file, isProgram ? openProgram : addData);
    }
  });
}

function chooseWith(buttonId: string, taker: TakeFile): void {
  const chooser = byId(`${buttonId}-chooser`, HTMLInputElement);
  onClick(buttonId, () => chooser.click());
  chooser.addEventListener("change", () => {
    for (const file of chooser.files ?? []) take(file, taker);
    // Otherwise the same file could not be chosen again.
    chooser.value = "";
  });
}

function take(file: File, taker: TakeFile): void {
  taker(file).catch((error: unknown) => {
    notify("trouble", `Cannot read ${file.name}: ${error instanceof Error ? error.message : String(error)}`);
  });
}
