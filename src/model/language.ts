export const LANGUAGES = ["en", "nl"] as const;
export type Language = (typeof LANGUAGES)[number];

/** A text for a planner or a driver, in each language. */
export type Wording = Record<Language, string>;

export function wording(en: string, nl: string): Wording {
  return { en, nl };
}

/** Joins parts that are each a wording, or a text that is the same in every language. */
export function joinWordings(parts: (Wording | string)[], separator: string = ""): Wording {
  const [en, nl] = LANGUAGES.map((language) =>
    parts.map((part) => (typeof part === "string" ? part : part[language])).join(separator),
  );
  return { en, nl };
}

/** Picks one of two texts. Writing both in one place means that neither can be forgotten. */
export type Translator = (en: string, nl: string) => string;

export function translatorTo(language: Language): Translator {
  return (en, nl) => (language === "nl" ? nl : en);
}
