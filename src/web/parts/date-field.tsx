import type { VNode } from "preact";

interface Props {
  label: string;
  date: string;
  onDate(date: string): void;
}

/** A year that is half typed is not passed on. */
export function DateField({ label, date, onDate }: Props): VNode {
  return (
    <label>
      {label}
      <input
        type="date"
        required
        min="1970-01-01"
        max="2199-12-31"
        value={date}
        onChange={({ currentTarget }) => currentTarget.validity.valid && onDate(currentTarget.value)}
      />
    </label>
  );
}
