// The page builds its elements only with these, so text always stays text.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function onClick(id: string, action: () => unknown): HTMLButtonElement {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener("click", () => action());
  return button;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. Its action must check for itself. */
export function setUsable(button: HTMLButtonElement, isUsable: boolean): void {
  button.ariaDisabled = String(!isUsable);
}

/** Scrolls only `box`, and only if a part of it is out of view. */
export function reveal(part: { top: number; bottom: number }, box: Element): void {
  const view = box.getBoundingClientRect();
  if (part.top < view.top || part.bottom > view.bottom) box.scrollTop += part.top - view.top - view.height / 3;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
