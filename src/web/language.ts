/** The page's language, and figures as that language writes them. */
import { localDistance, localDuration } from "../formats/text-table.js";
import { type Language, translatorTo } from "../model/language.js";

const LANGUAGE_ITEM: string = "spits-language";

let current: Language = (localStorage.getItem(LANGUAGE_ITEM) ?? navigator.language).startsWith("nl") ? "nl" : "en";
document.documentElement.lang = current;

export function language(): Language {
  return current;
}

/** The caller draws the page again. */
export function setLanguage(chosen: Language): void {
  current = chosen;
  document.documentElement.lang = chosen;
  localStorage.setItem(LANGUAGE_ITEM, chosen);
}

export function t(en: string, nl: string): string {
  return translatorTo(current)(en, nl);
}

/** For `Intl`. */
export function languageTag(): string {
  return t("en-GB", "nl-NL");
}

export function figure(value: number, decimals: number = 0): string {
  return decimals === 0
    ? Math.round(value).toLocaleString(languageTag())
    : value.toFixed(decimals).replace(".", t(".", ","));
}

/** Each language gives its singular and its plural, as in `rule/rules`. */
export function counted(count: number, en: string, nl: string): string {
  return `${figure(count)} ${t(en, nl).split("/")[count === 1 ? 0 : 1]}`;
}

export function countedOrders(count: number): string {
  return counted(count, "order/orders", "order/orders");
}

export function kilometres(meters: number): string {
  return localDistance(meters, current);
}

export function duration(seconds: number): string {
  return localDuration(seconds, current);
}

/** `+12 min, −3.4 km`. */
export function difference(seconds: number, meters: number): string {
  const sign = (value: number): string => (Math.round(value) < 0 ? "−" : "+");
  return `${sign(seconds / 60)}${duration(Math.abs(seconds))}, ${sign(meters / 100)}${kilometres(Math.abs(meters))}`;
}
