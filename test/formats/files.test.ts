import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { Started } from "../../bench/processes.js";
import { inScratchFolder, sweepScratchFolders, writeText } from "../../src/formats/files.js";
import { packagePath } from "../../src/package-path.js";
import { folder } from "../support/files.js";

afterEach(() => vi.unstubAllEnvs());

test("a file can be written under the longest name, and a longer one is refused", async () => {
  const path = join(folder(), "é".repeat(127));
  await writeText(path, "text");
  expect(readFileSync(path, "utf8")).toBe("text");
  await expect(writeText(`${path}é`, "text")).rejects.toThrow(/the name is too long/);
});

function ownTemporaryFolder() {
  const root = folder();
  vi.stubEnv("TMPDIR", root);
  return root;
}

/** A process that has put an upload in a scratch folder, and waits. */
async function uploader() {
  const script = `
    import { writeFileSync } from "node:fs";
    import { inScratchFolder } from "${pathToFileURL(packagePath("dist", "formats", "files.js"))}";
    await inScratchFolder((folder) => {
      writeFileSync(folder + "/upload", "orders");
      console.log(folder);
      return new Promise(() => setInterval(() => {}, 1000));
    });`;
  const started = new Started(process.execPath, ["--input-type=module", "-e", script]);
  const kill = () => {
    started.child.kill("SIGKILL");
    return started.ended;
  };
  onTestFinished(kill);
  return { path: (await started.says(/(.+)\n/))[1], kill };
}

test("the next scratch folder sweeps away what a killed process left, and not what a living one has", async () => {
  const root = ownTemporaryFolder();
  const [killed, living] = await Promise.all([uploader(), uploader()]);
  await killed.kill();
  expect(readdirSync(killed.path)).toEqual(["upload"]);
  await inScratchFolder(async (own) => {
    expect(await sweepScratchFolders()).toBe(0);
    expect(readdirSync(root).sort()).toEqual([basename(living.path), basename(own)].sort());
  });
  await living.kill();
  expect([await sweepScratchFolders(), readdirSync(root)]).toEqual([1, []]);
});

test.runIf(process.platform === "linux")("a sweep sees through a reused id, and leaves what is not ours", async () => {
  const [root, elsewhere] = [ownTemporaryFolder(), folder()];
  const [, , host, pid] = (await inScratchFolder(async (own) => basename(own))).split("-");
  const earlier = `spits-scratch-${host}-${pid}-1`;
  const others = ["spits-abcdef", `${earlier}-abcdef.kept`, `spits-scratch-000000000000-${pid}-1-abcdef`];
  for (const name of [`${earlier}-abcdef`, ...others]) mkdirSync(join(root, name));
  writeFileSync(join(elsewhere, "precious"), "");
  symlinkSync(elsewhere, join(root, `${earlier}-linked`));
  expect(await sweepScratchFolders()).toBe(1);
  expect(readdirSync(root).sort()).toEqual([...others, `${earlier}-linked`].sort());
  expect(existsSync(join(elsewhere, "precious"))).toBe(true);
});
