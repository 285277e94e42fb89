import type { VNode } from "preact";

export function numberField(
  label: string,
  name: string,
  value: number | undefined,
  placeholder: string,
  step: string = "any",
): VNode {
  return (
    <label>
      {label}{" "}
      <input
        name={name}
        type="number"
        min="0"
        step={step}
        defaultValue={String(value ?? "")}
        placeholder={placeholder}
      />
    </label>
  );
}
