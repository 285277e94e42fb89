import type { VNode } from "preact";
import { type Wording, wording } from "../../model/language.js";
import type { PinChoice } from "../../upkeep/traffic/site-map.js";
import type { SiteJson } from "../../upkeep/traffic/sites.js";
import { counted, figure, language, t } from "../language.js";
import { Failure } from "../parts/status.js";
import { isLeftOver, isOn, type Sites } from "./use-sites.js";

const STATUSES: Record<SiteJson["status"], Wording> = {
  matched: wording("It is on a road.", "Het ligt op een weg."),
  pinned: wording("It was pinned by hand.", "Het is met de hand vastgezet."),
  ambiguous: wording("More than one road or direction fits it.", "Er past meer dan één weg of richting."),
  unmatched: wording("No road fits it.", "Er past geen weg."),
};

const COMPASS: Wording[] = [
  wording("north", "noord"),
  wording("north-east", "noordoost"),
  wording("east", "oost"),
  wording("south-east", "zuidoost"),
  wording("south", "zuid"),
  wording("south-west", "zuidwest"),
  wording("west", "west"),
  wording("north-west", "noordwest"),
];

export function choiceText({ road, roadClass, bearing, distanceMeters }: PinChoice): string {
  const heading = COMPASS[Math.round(bearing / 45) % COMPASS.length][language()];
  const kind = roadClass.replace("_", " ");
  return `${road ? `${road} (${kind})` : kind}, ${t("heading", "richting")} ${heading}, ${figure(distanceMeters)} m`;
}

export function SitesPanel({ sites }: { sites: Sites }): VNode {
  const { all = [], chosen, error, choose } = sites;
  if (all.length === 0) return <Failure error={error} />;
  const leftOver = all.filter(([, , , status]) => isLeftOver(status)).map(([id]) => id);
  const next = leftOver.find((id) => id > (chosen?.site.id ?? "")) ?? leftOver[0];
  return (
    <section>
      <h2>{t("Measuring sites", "Meetpunten")}</h2>
      <p>
        {counted(all.length, "site/sites", "meetpunt/meetpunten")}. {t("Left over, in red", "Nog los, in rood")}:{" "}
        {figure(leftOver.length)}.{" "}
        {next !== undefined && next !== chosen?.site.id && (
          <button type="button" class="link" onClick={() => choose(next)}>
            {t("Show the next one", "Toon het volgende")}
          </button>
        )}
      </p>
      {chosen && <ChosenSite {...chosen} onPin={sites.pin} />}
      <Failure error={error} />
    </section>
  );
}

function ChosenSite({ site, choices, onPin }: Required<Sites>["chosen"] & { onPin: Sites["pin"] }): VNode {
  return (
    <div class="site">
      <h3>{site.name ?? site.id}</h3>
      {site.name && <small class="note">{site.id}</small>}
      <p>
        {STATUSES[site.status][language()]}{" "}
        {choices.length > 0
          ? t(
              "To pin it, click an arrow on the map or a road here.",
              "Klik op een pijl op de kaart of op een weg hier om het vast te zetten.",
            )
          : t("The network has no road near it.", "Het wegennet heeft er geen weg in de buurt.")}
      </p>
      <ul>
        {choices.map((choice) => (
          <li>
            <button type="button" class="link" aria-pressed={isOn(site, choice)} onClick={() => onPin(choice)}>
              {choiceText(choice)}
            </button>
            {isOn(site, choice) && <span class="tag done">✓</span>}
          </li>
        ))}
      </ul>
      {site.status === "pinned" && (
        <button type="button" onClick={() => onPin(undefined)}>
          {t("Take the pin out", "Maak het weer los")}
        </button>
      )}
    </div>
  );
}
