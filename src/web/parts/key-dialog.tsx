import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { NEEDS_KEY, setKey } from "../api.js";

/** Opens by its button, and by itself when the server asks for a key. */
export function KeyDialog({ onChange }: { onChange(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const open = (): void => (dialog.current?.open ? undefined : dialog.current?.showModal());
  useEffect(() => addEventListener(NEEDS_KEY, open), []);
  return (
    <div>
      <button type="button" onClick={open}>
        Key
      </button>
      <dialog ref={dialog} aria-label="API key">
        <form
          method="dialog"
          onSubmit={({ currentTarget }) => {
            setKey(String(new FormData(currentTarget).get("key")).trim());
            onChange();
          }}
        >
          <p>If this server has API keys, the page needs a valid one. It is kept until you close the tab.</p>
          <label>
            API key <input name="key" type="password" autocomplete="off" pattern="\s*[!-~]*\s*" />
          </label>
          <button type="submit" class="primary">
            Use this key
          </button>
        </form>
      </dialog>
    </div>
  );
}
