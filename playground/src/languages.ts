/** The title of each language, by the name that `--lang` takes. */
export const LANGUAGES = new Map([
  ["honk", "Honk"],
  ["goose", "Honk (goose)"],
  ["patito", "Patito++"],
  ["bigduck", "BigDuck"],
  ["yaccp", "YACCP"],
  ["mir", "MIR"],
]);
