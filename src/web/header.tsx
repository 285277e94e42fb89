import type { VNode } from "preact";
import type { Language } from "../model/language.js";
import { language, setLanguage, t } from "./language.js";
import { KeyDialog } from "./parts/key-dialog.js";

const TABS = ["plan", "earlier", "road", "path", "network"] as const;
export type Tab = (typeof TABS)[number];

export function tabName(tab: Tab): string {
  return {
    plan: t("Plan", "Planning"),
    earlier: t("Earlier", "Eerder"),
    road: t("Road", "Weg"),
    path: t("Path", "Route"),
    network: t("Network", "Wegennet"),
  }[tab];
}

interface Props {
  tab: Tab;
  onTab(tab: Tab): void;
  onLanguage(language: Language): void;
  onKey(): void;
}

export function Header({ tab, onTab, onLanguage, onKey }: Props): VNode {
  const other = language() === "nl" ? "en" : "nl";
  const toggle = (): void => {
    setLanguage(other);
    onLanguage(other);
  };
  return (
    <header>
      <h1>Spits</h1>
      <nav aria-label={t("Panels", "Panelen")}>
        {TABS.map((each) => (
          <button type="button" key={each} aria-current={each === tab} onClick={() => onTab(each)}>
            {tabName(each)}
          </button>
        ))}
      </nav>
      <div>
        <button type="button" lang={other} onClick={toggle}>
          {t("Nederlands", "English")}
        </button>
      </div>
      <a href="docs">API</a>
      <KeyDialog onChange={onKey} />
    </header>
  );
}
