import type { ComponentChildren, VNode } from "preact";
import { type Fault, messageOf } from "../../model/errors.js";
import type { Loaded } from "../hooks.js";
import { t } from "../language.js";

/** An error, with every bad row or field that it names. */
export function Failure({ error }: { error?: unknown }): VNode | null {
  if (!error) return null;
  const { faults = [] } = error as { faults?: Fault[] };
  return (
    <div class="failure" role="alert">
      {messageOf(error)}
      {faults.length > 0 && (
        <ul>
          {faults.map(({ path, message }) => (
            <li key={path + message}>
              <b>{path}</b> {message}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

/** Shows its content once that has loaded, and until then that it is loading or why it failed. */
export function Once<T>({ loaded, children }: { loaded: Loaded<T>; children: (value: T) => ComponentChildren }): VNode {
  if (loaded.error) return <Failure error={loaded.error} />;
  return loaded.value === undefined ? (
    <output class="quiet">{t("Loading…", "Laden…")}</output>
  ) : (
    <div>{children(loaded.value)}</div>
  );
}
