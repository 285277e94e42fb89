import type { VNode } from "preact";
import { useState } from "preact/hooks";

interface Props {
  label: string;
  value: string;
  onCommit(value: string): void;
}

/** What is being typed stays until Enter or a move elsewhere, whatever loads meanwhile. */
export function TextField({ label, value, onCommit }: Props): VNode {
  const [draft, setDraft] = useState<string>();
  return (
    <label>
      {label}
      <input
        value={draft ?? value}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onChange={({ currentTarget }) => {
          onCommit(currentTarget.value.trim());
          setDraft(undefined);
        }}
      />
    </label>
  );
}
