/** The fields of the page's forms. Each passes on a change as it is typed. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Window } from "../../model/problem.js";
import type { Time } from "../../model/time.js";

interface Props<Value> {
  label: string;
  value: Value;
  onValue(value: Value): void;
  isWide?: boolean;
}

interface InputProps {
  placeholder?: string;
  required?: boolean;
  disabled?: boolean;
  /** Makes it a field for a number. */
  step?: string;
}

/** Until the focus leaves, it shows what was typed and not what that was read as. */
export function Field({ label, value, onValue, isWide, ...input }: Props<string> & InputProps): VNode {
  const [draft, setDraft] = useState<string>();
  return (
    <label class={isWide ? "wide" : undefined}>
      {label}
      <input
        {...input}
        {...(input.step ? { type: "number", min: 0 } : { type: "text" })}
        value={draft ?? value}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          onValue(currentTarget.value.trim());
        }}
        onBlur={() => setDraft(undefined)}
      />
    </label>
  );
}

/** `unit` is how many of the value's units make one of the field's, such as 60 for seconds that are shown as minutes. */
export function NumberField({
  value,
  onValue,
  unit = 1,
  ...others
}: Props<number | undefined> & InputProps & { unit?: number }): VNode {
  return (
    <Field
      step="any"
      {...others}
      value={value === undefined ? "" : String(Number((value / unit).toPrecision(10)))}
      onValue={(text) => onValue(text === "" ? undefined : unit * Number(text))}
    />
  );
}

/** Names with commas between them. */
export function NamesField({ value, onValue, ...others }: Props<string[] | undefined> & InputProps): VNode {
  const namesIn = (text: string): string[] => text.split(",").flatMap((name) => name.trim() || []);
  return (
    <Field
      {...others}
      value={value?.join(", ") ?? ""}
      onValue={(text) => onValue(namesIn(text).length > 0 ? namesIn(text) : undefined)}
    />
  );
}

export function CheckField({ label, value, onValue, disabled }: Props<boolean | undefined> & InputProps): VNode {
  return (
    <label class="wide check">
      <input
        type="checkbox"
        checked={value ?? false}
        disabled={disabled}
        onChange={() => onValue(!value || undefined)}
      />{" "}
      {label}
    </label>
  );
}

export function ChoiceField<Value extends string>({
  label,
  value,
  onValue,
  isWide,
  choices,
}: Props<Value> & { choices: [value: Value, label: string][] }): VNode {
  return (
    <label class={isWide ? "wide" : undefined}>
      {label}
      <select value={value} onChange={({ currentTarget }) => onValue(currentTarget.value as Value)}>
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** It takes `8`, `8.30` and `0830` too. What it does not know goes to the server as it is. */
export function TimeField({ value, onValue, ...others }: Props<Time | undefined> & InputProps): VNode {
  const clock = (hours: number, minutes: number): string =>
    [hours, minutes].map((part) => String(part).padStart(2, "0")).join(":");
  return (
    <Field
      {...others}
      value={typeof value === "number" ? clock(Math.floor(value / 3600), Math.floor(value / 60) % 60) : (value ?? "")}
      onValue={(text) => {
        const [, hours, minutes = 0] = /^(\d{1,2})(?:[:.hu]?(\d\d))?$/.exec(text) ?? [];
        onValue(hours ? clock(Number(hours), Number(minutes)) : text || undefined);
      }}
    />
  );
}

const WHOLE_DAY: Window = ["00:00", "24:00"];

/** An end that is left empty is that of the day. */
export function WindowFields({
  labels,
  value,
  onValue,
  disabled,
}: Omit<Props<Window | undefined>, "label"> & InputProps & { labels: [from: string, until: string] }): VNode {
  const change = (end: number, time: Time | undefined): void => {
    const changed = (value ?? WHOLE_DAY).with(end, time ?? WHOLE_DAY[end]) as Window;
    onValue(time === undefined && String(changed) === String(WHOLE_DAY) ? undefined : changed);
  };
  return (
    <>
      {labels.map((label, end) => (
        <TimeField
          key={end}
          label={label}
          disabled={disabled}
          placeholder={String(WHOLE_DAY[end])}
          value={value?.[end] === WHOLE_DAY[end] ? undefined : value?.[end]}
          onValue={(time) => change(end, time)}
        />
      ))}
    </>
  );
}
