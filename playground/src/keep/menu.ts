// The menu of examples and earlier drafts.

import { byId, element } from "../dom.ts";
import { EXAMPLES } from "../examples.ts";
import { type Work, isSame } from "./work.ts";

export class Menu {
  #select = byId("examples", HTMLSelectElement);
  #earlierGroup = element("optgroup", { label: "Your earlier drafts" });
  #earlier: Work[] = [];

  constructor(onChoose: (work: Work) => void) {
    for (const language of new Set(EXAMPLES.map((example) => example.language))) {
      const examples = EXAMPLES.filter((example) => example.language === language);
      const options = examples.map(({ name }) => element("option", { value: name }, name.replaceAll("_", " ")));
      this.#select.append(element("optgroup", { label: language }, ...options));
    }
    this.#select.addEventListener("change", () => {
      const earlier = this.#earlier[[...this.#earlierGroup.children].findIndex((option) => option.matches(":checked"))];
      const work = earlier ?? EXAMPLES.find(({ name }) => name === this.#select.value)?.work;
      if (work) onChoose(work);
    });
  }

  show(current: Work, earlier: Work[]): void {
    this.#earlier = earlier;
    const title = ({ program }: Work): string => program.trim().replace(/\s+/g, " ").slice(0, 40);
    this.#earlierGroup.replaceChildren(...earlier.map((work) => element("option", {}, title(work))));
    if (earlier.length > 0) this.#select.append(this.#earlierGroup);
    else this.#earlierGroup.remove();
    this.#select.value = EXAMPLES.find((example) => isSame(example.work, current))?.name ?? "";
  }
}
