/** What a draft and a link hold. Its fields are part of both stored formats. */
export interface Work {
  program: string;
  input: string;
  /** What `--lang` takes, or null to detect the language. */
  language: string | null;
}

export function isWork(value: unknown): value is Work {
  const { program, input, language } = (value ?? {}) as Partial<Record<string, unknown>>;
  return (
    typeof program === "string" && typeof input === "string" && (language === null || typeof language === "string")
  );
}

export function isSame(one: Work, other: Work): boolean {
  return one.program === other.program && one.input === other.input && one.language === other.language;
}
