import type { Command } from "commander";
import { registerProfiles } from "./profiles.js";

export function register(program: Command): void {
  registerProfiles(program.command("tolls").description("maintain the stored prices per kilometre"), "tolls");
}
