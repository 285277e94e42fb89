import { expect, test } from "vitest";
import { commandsOf } from "../../scripts/release/commands.js";
import { packagePath } from "../../src/package-path.js";
import { commandBreaks } from "../support/compatibility/commands.js";
import { RELEASES, recorded } from "../support/compatibility/releases.js";

test.each(RELEASES)("the commands, arguments and flags of %s are still taken", (release) =>
  expect(commandBreaks(recorded(release, "commands.json"), commandsOf(packagePath()))).toEqual([]),
);

function breaksAfter(change) {
  const now = recorded("format-1", "commands.json");
  const flag = (command, name) => now[`spits ${command}`].flags.find(({ names }) => names.includes(name));
  change({ now, plan: now["spits plan"], flag });
  return commandBreaks(recorded("format-1", "commands.json"), now);
}

const set = Object.assign;

test("new commands, choices, and optional arguments and flags are no breaks", () => {
  const breaks = breaksAfter(({ now, plan, flag }) => {
    now["spits new"] = plan;
    plan.arguments.push({ name: "more", isRequired: false });
    plan.flags.push({ names: ["--new"], value: "required", isRequired: false });
    flag("network link add", "--road-class").choices.push("track");
    flag("path", "--from").isRequired = false;
  });
  expect(breaks).toEqual([]);
});

test.each([
  ["plan is gone", ({ now }) => delete now["spits plan"]],
  ["plan <problem> is gone", ({ plan }) => plan.arguments.pop()],
  ["plan <more> is now required", ({ plan }) => plan.arguments.push({ name: "more", isRequired: true })],
  ["plan --new is now required", ({ plan }) => plan.flags.push({ names: ["--new"], isRequired: true })],
  ["plan --date is gone", ({ flag }) => set(flag("plan", "--date"), { names: ["--day"] })],
  ["plan --date is now required", ({ flag }) => set(flag("plan", "--date"), { isRequired: true })],
  ["plan --json takes another number of values", ({ flag }) => set(flag("plan", "--json"), { value: "optional" })],
  ["plan --network no longer takes any value", ({ flag }) => set(flag("plan", "--network"), { choices: ["a"] })],
  ["plan --capacity no longer takes 1000000", ({ flag }) => flag("plan", "--capacity").accepts.pop()],
  ["network prune --keep has another default", ({ flag }) => set(flag("network prune", "--keep"), { default: 1 })],
  [
    "network link add --road-class no longer takes motorway",
    ({ flag }) => flag("network link add", "--road-class").choices.shift(),
  ],
])("it finds that %s", (message, change) => expect(breaksAfter(change)).toEqual([`spits ${message}`]));
