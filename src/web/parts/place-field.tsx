import type { VNode } from "preact";
import { type AddressAnswer, type AddressMatch, addressText, hasAddress } from "../../model/address.js";
import type { StopLocation } from "../../model/problem.js";
import { get, withQuery } from "../api.js";
import { settled, useLoaded } from "../hooks.js";
import { language, t } from "../language.js";
import { Field } from "./fields.js";

const TYPING_MILLISECONDS: number = 300;

export function matchText(match: AddressMatch): string {
  return {
    house: t("house", "huis"),
    street: t("street", "straat"),
    postcode: t("postcode", "postcode"),
    town: t("town", "plaats"),
  }[match];
}

export function placeText(location: StopLocation): string {
  if (hasAddress(location)) return addressText(location);
  if ("x" in location) return `${location.x}, ${location.y}`;
  return "lon" in location ? `${location.lon}, ${location.lat}` : Object.entries(location).flat().join(":");
}

function locationIn(text: string): StopLocation {
  const [, first, second] = (/^(-?[\d.]+)\s*,\s*(-?[\d.]+)$/.exec(text) ?? []).map(Number);
  if (!Number.isFinite(first + second)) return { address: text };
  return Math.hypot(first, second) > 1000 ? { x: first, y: second } : { lon: first, lat: second };
}

interface Props {
  label: string;
  value: StopLocation;
  onValue(location: StopLocation): void;
}

/** An address or coordinates. Under it stands what the address was found as, or what it might mean. */
export function PlaceField({ label, value, onValue }: Props): VNode {
  const q = "x" in value || "lon" in value || !hasAddress(value) ? "" : addressText(value);
  const search = async (signal: AbortSignal): Promise<AddressAnswer> => {
    await settled(TYPING_MILLISECONDS, signal);
    return get(withQuery("addresses", { q, language: language() }));
  };
  const { items = [], warning, fault } = useLoaded(q !== "" && search, [q, language()]).value ?? {};
  return (
    <div class="wide place">
      <Field
        label={label}
        required
        placeholder={t("an address, x,y or lon,lat", "een adres, x,y of lon,lat")}
        value={placeText(value)}
        onValue={(text) => onValue(locationIn(text))}
      />
      <small class={(fault ?? warning) ? "doubt" : "quiet"}>
        {fault ?? warning ?? (items[0] && `${items[0].text} (${matchText(items[0].match)})`)}
      </small>
      {fault &&
        items.map(({ text }) => (
          <button type="button" key={text} onClick={() => onValue({ address: text })}>
            {text}
          </button>
        ))}
    </div>
  );
}
