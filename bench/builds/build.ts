/** Compiles Spits as it is in the working tree or was at a commit, each in a folder of its own under bench/.builds. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../src/package-path.js";

export interface Build {
  /** "working tree", or a commit's short hash. */
  name: string;
  /** The path of its dist/index.js. */
  entry: string;
}

export const RELEASE: string = "376206f";

const ROOT: string = packagePath();
const CACHE: string = packagePath("bench", ".builds");

/** The build of a commit, which is made once and kept, or else a new one of the working tree. */
export function buildOf(commit?: string): Build {
  const [name, folder] =
    commit === undefined ? ["working tree", buildWorkingTree()] : [shortHashOf(commit), buildCommit(commit)];
  return { name, entry: join(folder, "dist", "index.js") };
}

/** The path of its command line. */
export function mainOf({ entry }: Build): string {
  return join(dirname(entry), "cli", "main.js");
}

export function shortHashOf(commit: string): string {
  return hashOf(commit).slice(0, 7);
}

function hashOf(commit: string): string {
  try {
    return run(ROOT, "git", "rev-parse", "--verify", "--quiet", `${commit}^{commit}`).trim();
  } catch {
    throw new Error(`There is no commit "${commit}". Give a hash, a branch or a tag`);
  }
}

/** It is built from a copy, so that you can go on editing while a benchmark runs. */
function buildWorkingTree(): string {
  const folder = scratchFolder();
  for (const path of ["src", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  compile(folder);
  return folder;
}

function buildCommit(commit: string): string {
  const hash = hashOf(commit);
  const folder = join(CACHE, hash);
  if (!existsSync(folder)) {
    console.error(`Building ${commit}`);
    // The folder gets its name last, so that an interrupted build is never taken for a finished one.
    const unfinished = scratchFolder();
    const archive = join(unfinished, "files.tar");
    run(
      ROOT,
      "git",
      "archive",
      "--output",
      archive,
      hash,
      "src",
      "cypher",
      "migrations",
      "package*.json",
      "tsconfig.json",
    );
    run(unfinished, "tar", "-xf", archive);
    rmSync(archive);
    installIfNeeded(unfinished);
    compile(unfinished);
    renameSync(unfinished, folder);
  }
  installIfNeeded(folder);
  return folder;
}

/** A build uses the working tree's packages, which Node finds in a folder above it, unless it needs other ones. */
function installIfNeeded(folder: string): void {
  const [needed, present] = [folder, ROOT].map(
    (each): Record<string, string> => JSON.parse(readFileSync(join(each, "package.json"), "utf8")).dependencies,
  );
  const isCovered = Object.entries(needed).every(([name, version]) => present[name] === version);
  if (!isCovered && !existsSync(join(folder, "node_modules")))
    run(folder, "npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}

function compile(folder: string): void {
  const compiler = packagePath("node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [compiler, "--noCheck"], { cwd: folder, stdio: ["ignore", 2, 2] });
}

/** A folder that is gone when this process ends. */
function scratchFolder(): string {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "scratch-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function run(cwd: string, command: string, ...parameters: string[]): string {
  return execFileSync(command, parameters, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}
