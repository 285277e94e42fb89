import type { VNode } from "preact";
import { download, withQuery } from "../api.js";
import { useAction } from "../hooks.js";
import { language } from "../language.js";
import { Failure } from "../parts/status.js";

/** `formats` has each format's label. */
export function Downloads({
  id,
  vehicle,
  formats,
}: {
  id: string;
  vehicle?: string;
  formats: Record<string, string>;
}): VNode {
  const { run, isBusy, error } = useAction();
  return (
    <fieldset class="downloads">
      <legend>Download</legend>
      {Object.entries(formats).map(([format, label]) => (
        <button
          type="button"
          key={format}
          aria-busy={isBusy}
          onClick={() =>
            run(() => download(withQuery(`plans/${id}/export`, { format, vehicle, language: language() })))
          }
        >
          {label}
        </button>
      ))}
      <Failure error={error} />
    </fieldset>
  );
}
