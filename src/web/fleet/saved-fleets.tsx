import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Fleet } from "../../model/fleet.js";
import type { Page } from "../../service/pages.js";
import { get, put, remove } from "../api.js";
import { useAction, useLatest, useLoaded } from "../hooks.js";
import { t } from "../language.js";
import { ChoiceField, Field } from "../parts/fields.js";
import { Failure } from "../parts/status.js";

const FLEET_ITEM: string = "spits-fleet";

interface Props {
  /** As the form has it now. */
  fleet: Fleet;
  /** Without a fleet, the form goes back to that of the file. */
  onFleet(fleet: Fleet | undefined): void;
}

/** Opens, saves and removes fleets. The one that was last used in this browser opens by itself. */
export function SavedFleets({ fleet, onFleet }: Props): VNode {
  const [opened, setOpened] = useState<{ name: string; json: string }>();
  const [name, setName] = useState("");
  const [changes, setChanges] = useState(0);
  const { run, isBusy, error } = useAction();
  const names = useLatest(useLoaded(() => get<Page<{ name: string }>>("fleets?limit=100"), [changes]).value)?.items.map(
    (saved) => saved.name,
  );
  const pathOf = (chosen: string): string => `fleets/${encodeURIComponent(chosen)}`;
  const show = (chosen: string, saved?: Fleet): void => {
    localStorage.setItem(FLEET_ITEM, chosen);
    setOpened(saved && { name: chosen, json: JSON.stringify(saved) });
    setName(chosen);
    onFleet(saved);
  };
  const open = (chosen: string): Promise<boolean> =>
    run(async () => show(chosen, chosen === "" ? undefined : await get<Fleet>(pathOf(chosen))));
  const store = (work: () => Promise<void>): Promise<boolean> => run(() => work().then(() => setChanges(changes + 1)));
  useEffect(() => {
    const last = localStorage.getItem(FLEET_ITEM) ?? "";
    if (names?.includes(last)) open(last);
  }, [names === undefined]);
  const isSaved = opened?.name === name && opened.json === JSON.stringify(fleet);
  return (
    <>
      <div class="fields">
        <ChoiceField
          label={t("Saved fleets", "Bewaarde wagenparken")}
          value={opened?.name ?? ""}
          choices={[["", t("none", "geen")], ...(names ?? []).map((each): [string, string] => [each, each])]}
          onValue={open}
        />
        <Field
          label={t("Save as", "Bewaar als")}
          placeholder={t("a name", "een naam")}
          value={name}
          onValue={setName}
        />
      </div>
      <div class="actions">
        <button
          type="button"
          disabled={isBusy || name === "" || isSaved}
          onClick={() => store(async () => show(name, (await put<{ fleet: Fleet }>(pathOf(name), fleet)).fleet))}
        >
          {isSaved ? t("Saved", "Bewaard") : t("Save the fleet", "Bewaar het wagenpark")}
        </button>
        {opened && (
          <button
            type="button"
            disabled={isBusy}
            // The form keeps the fleet, so a slip is mended by saving it again.
            onClick={() => store(() => remove(pathOf(opened.name)).then(() => setOpened(undefined)))}
          >
            {t("Remove", "Verwijder")} {opened.name}
          </button>
        )}
      </div>
      <Failure error={error} />
    </>
  );
}
