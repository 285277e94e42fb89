import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Edited } from "../../upkeep/edit-link.js";
import { patch } from "../api.js";
import { useAction } from "../hooks.js";
import { t } from "../language.js";
import { Failure } from "../parts/status.js";

interface Props {
  linkId: string;
  rules: string;
  onEdit(): void;
}

/** A link's rules, to read and to change. */
export function RoadRules({ linkId, rules, onEdit }: Props): VNode {
  const [saved, setSaved] = useState(rules);
  const [text, setText] = useState(rules);
  const { run, isBusy, error } = useAction();
  const save = async (): Promise<void> => {
    const { link } = await patch<Edited>(`network/links/${encodeURIComponent(linkId)}`, { roadRules: text });
    setSaved(link?.roadRules ?? text);
    setText(link?.roadRules ?? text);
    onEdit();
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        run(save);
      }}
    >
      <h3>{t("Rules", "Regels")}</h3>
      <label class="rules">
        <span class="quiet">
          {t("Such as", "Bijvoorbeeld")}: no lorry; no height&gt;3.8m; no except (Mo-Sa 06:00-11:00)
        </span>
        <textarea
          name="roadRules"
          rows={3}
          placeholder={t("none", "geen")}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      </label>
      <button type="submit" disabled={isBusy || text === saved}>
        {t("Save the rules", "Bewaar de regels")}
      </button>
      <Failure error={error} />
    </form>
  );
}
