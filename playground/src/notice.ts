// The one message that the page shows about itself, such as a damaged link.

import { byId, onClick } from "./dom.ts";

const box = byId("notice", HTMLElement);
const text = byId("notice-text", HTMLElement);
onClick("notice-close", dismiss);

export function notify(kind: "news" | "trouble", ...content: (Node | string)[]): void {
  box.hidden = false;
  box.dataset.kind = kind;
  text.replaceChildren(...content);
}

export function dismiss(): void {
  box.hidden = true;
  text.replaceChildren();
}
