/** Neo4j's jars, which Maven fetches. */
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { delimiter } from "node:path";
import { pathToFileURL } from "node:url";
import { strToU8, zipSync } from "fflate";
import { packagePath } from "../../package-path.js";
import type { Home } from "./home.js";
import { beginLog, quoteServerLog } from "./logs.js";
import { type Command, outputOf, startLogged, succeeds } from "./programs.js";
import { MissingError, NEO4J_VERSION, type Preparation } from "./runtime.js";

/**
 * The path of a jar whose manifest lists all the others. They are too many for a command line on Windows, and a
 * manifest, unlike a file of arguments, reads the same whatever letters the paths have.
 */
export async function classpathJar(home: Home, preparation: Preparation): Promise<string> {
  const addresses = (await findJars(home, preparation)).map((jar) => pathToFileURL(jar).href);
  // A manifest's lines have at most 72 bytes, and one that begins with a space continues the one before.
  const entry = `Class-Path: ${addresses.join(" ")}`.match(/.{1,70}/g)?.join("\n ");
  home.write("classpath.jar", zipSync({ "META-INF/MANIFEST.MF": strToU8(`Manifest-Version: 1.0\n${entry}\n`) }));
  return home.file("classpath.jar");
}

async function findJars(home: Home, { tell, signal }: Preparation): Promise<string[]> {
  const name = `classpath-${NEO4J_VERSION}`;
  const known = home.read(name)?.split(delimiter);
  if (known?.every(existsSync)) return known;
  if ((await outputOf(["mvn", "--version"], 60)) === undefined) throw new MissingError("Maven was not found.");
  tell(`Getting Neo4j ${NEO4J_VERSION} through Maven. The first time, that is a download of about 130 MB`);
  // Maven may trip over another that is downloading the same files, and then finds them there.
  const classpath = (await askMaven(home, signal)) ?? (await askMaven(home, signal));
  if (!classpath)
    throw new Error(`Maven could not get Neo4j. Check the connection and Maven's settings. ${quoteServerLog(home)}`);
  home.write(name, classpath);
  return classpath.split(delimiter);
}

async function askMaven(home: Home, signal: AbortSignal): Promise<string | undefined> {
  const name = `classpath.${randomUUID()}`;
  const maven: Command = ["mvn", "--batch-mode", "--quiet", "--file", packagePath("neo4j", "pom.xml")];
  const goal = ["dependency:build-classpath", "-DincludeScope=runtime", `-Dmdep.outputFile=${home.file(name)}`];
  try {
    const run = startLogged([...maven, ...goal], beginLog(home, "mvn"));
    return (await succeeds(run, signal)) ? home.read(name) : undefined;
  } finally {
    home.remove(name);
  }
}
