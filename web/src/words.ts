import type { Lang } from "./protocol";

export type Words = (en: string, ja: string) => string;

/** Picks one of a pair of texts. */
export function words(lang: Lang): Words {
  return (en, ja) => (lang === "ja" ? ja : en);
}
