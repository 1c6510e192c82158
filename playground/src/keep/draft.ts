// Keeps the user's work in the browser's local storage.
//
// Version 1 is the JSON of `Draft` under one key. Every later release must still open it. Each tab also has a draft in
// its session storage, so that a reload brings back its own work and not another tab's.

import { type Work, isSame, isWork } from "./work.ts";

const KEY = "honkc-playground-draft";
const MOST_EARLIER = 20;

interface Draft {
  version: 1;
  current: Work;
  /** What an example, a file, a link or another tab has replaced, newest first, and each program once. */
  earlier: Work[];
}

/** Each method throws if the browser forbids storage, or has no room. */
export class DraftStore {
  /** What this tab has last loaded or saved. Anything else in the store is another tab's work. */
  #own: Work | undefined;
  #isWorthKeeping: (work: Work) => boolean;

  constructor(isWorthKeeping: (work: Work) => boolean) {
    this.#isWorthKeeping = isWorthKeeping;
  }

  load(): Work | undefined {
    this.#own = parsed(sessionStorage.getItem(KEY))?.current ?? read()?.current;
    return this.#own;
  }

  earlier(): Work[] {
    return read()?.earlier ?? [];
  }

  hasUnreadableDraft(): boolean {
    return localStorage.getItem(KEY) !== null && !read();
  }

  /** `replaced` is work that `current` has taken the place of, rather than grown out of. */
  save(current: Work, replaced?: Work): void {
    const stored = read();
    if (!stored) setUnreadableAside();
    const foreign = stored && !(this.#own && isSame(stored.current, this.#own)) ? stored.current : undefined;
    const earlier: Work[] = [];
    for (const work of [replaced, foreign, ...(stored?.earlier ?? [])]) {
      const isKnown = work && earlier.some((other) => other.program === work.program);
      if (work && !isKnown && !isSame(work, current) && this.#isWorthKeeping(work)) earlier.push(work);
    }
    const draft: Draft = { version: 1, current, earlier: earlier.slice(0, MOST_EARLIER) };
    localStorage.setItem(KEY, JSON.stringify(draft));
    sessionStorage.setItem(KEY, JSON.stringify({ ...draft, earlier: [] }));
    this.#own = current;
  }
}

function read(): Draft | undefined {
  return parsed(localStorage.getItem(KEY));
}

function parsed(text: string | null): Draft | undefined {
  try {
    const draft = JSON.parse(text ?? "") as Record<string, unknown>;
    const isWhole = isWork(draft.current) && Array.isArray(draft.earlier) && draft.earlier.every(isWork);
    return draft.version === 1 && isWhole ? (draft as unknown as Draft) : undefined;
  } catch {
    return undefined;
  }
}

/** It may be a newer release's, so it must not be overwritten. */
function setUnreadableAside(): void {
  const text = localStorage.getItem(KEY);
  if (text !== null) localStorage.setItem(`${KEY}-unread-${Date.now()}`, text);
}
