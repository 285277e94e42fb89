import { isDeepStrictEqual } from "node:util";

function* valueBreaks(old, now, at) {
  if (now.isRequired && !old.isRequired) yield `${at} is now required`;
  if (old.isVariadic && !now.isVariadic) yield `${at} no longer takes several values`;
  if ("default" in old && !isDeepStrictEqual(old.default, now.default)) yield `${at} has another default`;
  const [before, after] = [old, now].map(({ choices, accepts }) => choices ?? accepts);
  if (!after) return;
  if (!before) yield `${at} no longer takes any value`;
  for (const value of before ?? []) if (!after.includes(value)) yield `${at} no longer takes ${value}`;
}

function* oneCommandBreaks(old, now) {
  for (const [index, argument] of old.arguments.entries()) {
    const [at, kept] = [`<${argument.name}>`, now.arguments[index]];
    yield* kept ? valueBreaks(argument, kept, at) : [`${at} is gone`];
  }
  for (const { name, isRequired } of now.arguments.slice(old.arguments.length))
    if (isRequired) yield `<${name}> is now required`;

  for (const flag of old.flags)
    for (const name of flag.names) {
      const kept = now.flags.find(({ names }) => names.includes(name));
      if (!kept) yield `${name} is gone`;
      // A flag that begins to take a value, or more values, swallows the argument after it.
      else if (
        kept.isVariadic !== flag.isVariadic ||
        (kept.value !== flag.value && `${flag.value} ${kept.value}` !== "required optional")
      )
        yield `${name} takes another number of values`;
      else yield* valueBreaks(flag, kept, name);
    }
  const oldNames = old.flags.flatMap(({ names }) => names);
  for (const { names, isRequired } of now.flags)
    if (isRequired && !names.some((name) => oldNames.includes(name))) yield `${names[0]} is now required`;
}

/** What a script that calls the old commands would trip over in the new ones. */
export function commandBreaks(old, now) {
  return Object.keys(old).flatMap((name) =>
    [...(now[name] ? oneCommandBreaks(old[name], now[name]) : ["is gone"])].map((each) => `${name} ${each}`),
  );
}
