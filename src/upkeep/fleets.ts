import { checkKey } from "../formats/keys.js";
import { InputError, NotFoundError } from "../model/errors.js";
import type { Fleet } from "../model/fleet.js";
import { suggestion } from "../model/validation.js";
import type { Store } from "../store/store.js";

const LONGEST_NAME: number = 100;

export async function savedFleet(store: Store, name: string): Promise<Fleet> {
  const [saved] = await store.fleets.list(name);
  if (!saved) throw await noFleet(store, name);
  const { depots, vehicles, units } = saved;
  return { depots, vehicles, units };
}

/** For a fleet that has been checked. */
export async function saveFleet(store: Store, name: string, fleet: Fleet): Promise<Fleet> {
  if (name.trim() === "" || name.length > LONGEST_NAME)
    throw new InputError(`A fleet's name has 1 to ${LONGEST_NAME} characters`);
  checkKey(name, "The fleet", "name");
  await store.fleets.save(name, fleet);
  return fleet;
}

export async function removeFleet(store: Store, name: string): Promise<void> {
  if (!(await store.fleets.remove(name))) throw await noFleet(store, name);
}

async function noFleet(store: Store, name: string): Promise<NotFoundError> {
  const names = (await store.fleets.list()).map((fleet) => fleet.name);
  return new NotFoundError(`There is no saved fleet "${name}". ${suggestion(name, names)}`);
}
