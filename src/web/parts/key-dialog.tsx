import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { NEEDS_KEY, setKey } from "../api.js";
import { t } from "../language.js";

/** Opens by its button, and by itself when the server asks for a key. */
export function KeyDialog({ onChange }: { onChange(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const open = (): void => (dialog.current?.open ? undefined : dialog.current?.showModal());
  useEffect(() => addEventListener(NEEDS_KEY, open), []);
  return (
    <div>
      <button type="button" onClick={open}>
        {t("Key", "Sleutel")}
      </button>
      <dialog ref={dialog} aria-label={t("API key", "API-sleutel")}>
        <form
          method="dialog"
          onSubmit={({ currentTarget }) => {
            setKey(String(new FormData(currentTarget).get("key")).trim());
            onChange();
          }}
        >
          <p>
            {t(
              "If this server has API keys, the page needs a valid one. It is kept until you close the tab.",
              "Als deze server API-sleutels heeft, heeft de pagina er een nodig. Hij blijft bewaard tot het tabblad sluit.",
            )}
          </p>
          <label>
            {t("API key", "API-sleutel")} <input name="key" type="password" autocomplete="off" pattern="\s*[!-~]*\s*" />
          </label>
          <button type="submit" class="primary">
            {t("Use this key", "Gebruik deze sleutel")}
          </button>
        </form>
      </dialog>
    </div>
  );
}
