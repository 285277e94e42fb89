// Installs what is missing and builds. It is plain JavaScript because it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) =>
  existsSync(join(root, ...path)) ? JSON.parse(readFileSync(join(root, ...path), "utf8")) : {};

function run(command, ...parameters) {
  // All output goes to standard error: standard output is for the results of the command that follows.
  const shell = process.platform === "win32" && command === "npm";
  const { status } = spawnSync(command, parameters, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = read("package.json");
const { packages: locked } = read("package-lock.json");
const isInstalled = (name) =>
  read("node_modules", name, "package.json").version === locked[`node_modules/${name}`].version;

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing packages");
  // The last two undo settings that an outer npm command passes down.
  run("npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--global=false", "--dry-run=false");
}
run(process.execPath, join(root, "node_modules", "typescript", "bin", "tsc"));
await (await import("esbuild")).build({
  entryPoints: [join(root, "src", "web", "main.tsx")],
  outdir: join(root, "dist", "web"),
  bundle: true,
  minify: true,
  format: "esm",
  loader: { ".png": "dataurl" },
});
