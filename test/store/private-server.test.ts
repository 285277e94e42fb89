import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeEach, describe, expect, inject, onTestFinished, test } from "vitest";
import { killNeo4j, spits, succeed, until } from "../../bench/processes.js";
import { isLocked } from "../../src/store/private-server/lock.js";
import { folder } from "../support/files.js";
import { homeOf, program, standInDocker, startUser, stayAfter } from "../support/private-server.js";
import { ask } from "../support/store.js";

/** The processes whose command line names a private server's folder and has this text. */
function processesOf(home, text = "") {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=", "-o", "args="], { encoding: "utf8" }).split("\n");
  return lines
    .filter((line) => line.includes(home.path("")) && line.includes(text))
    .map((line) => ({ pid: Number.parseInt(line, 10), line }));
}

/** Waits until another keeper has a server that answers. */
async function replaceKeeper(home) {
  const old = home.keeper();
  // The address that the old keeper leaves behind would pass for the new one's.
  process.kill(old, "SIGSTOP");
  home.write("address.json", "null");
  process.kill(old, "SIGKILL");
  return until(() => home.keeper() !== old && home.address());
}

async function occupy(port) {
  const listener = createServer((socket) => socket.destroy());
  onTestFinished(() => void listener.close());
  await until(() => once(listener.listen(port, "127.0.0.1"), "listening").catch(() => undefined));
  return listener;
}

const migrate = (home, variables = {}) => spits(["migrate"], { SPITS_DATA_DIR: home.dataDir, ...variables });

test("a lock is held through a pause, and free after a kill", async () => {
  const path = join(folder(), "lock");
  const holder = await stayAfter("lock.js", `module.tryLock(${JSON.stringify(path)})`);
  holder.child.kill("SIGSTOP");
  expect(await isLocked(path)).toBe(true);
  await holder.stop("SIGKILL");
  expect(await isLocked(path)).toBe(false);
});

describe("on Java", () => {
  beforeEach(({ skip }) => skip(!inject("privateDataDir"), "only a private Neo4j on Java can be killed by its id"));
  const shared = () => homeOf(inject("privateDataDir"));

  /** A new data folder, which need not ask Maven for the jars. */
  function newHome() {
    const home = homeOf();
    const name = readdirSync(shared().path("")).find((name) => name.startsWith("classpath-"));
    copyFileSync(shared().path(name), home.path(name));
    return home;
  }

  test("Neo4j takes the user's own settings, and a line that is none is named", async () => {
    const query = 'SHOW SETTINGS "dbms.cypher.min_replan_interval" YIELD value';
    expect(await ask(query)).toEqual([{ value: "1h" }]);
    const home = newHome();
    home.write("settings.conf", "\nmore memory");
    const command = migrate(home, { SPITS_NEO4J_RUNTIME: "java" });
    expect([await command.ended, command.stderr]).toEqual([
      1,
      expect.stringMatching(/line 2 of .*settings.conf is no/),
    ]);
  });

  test("a user replaces a killed keeper, and the new one adopts Neo4j", async () => {
    const home = shared();
    const address = home.address();
    for (const { pid } of processesOf(home, "deputy.js")) process.kill(pid, "SIGKILL");
    expect(await replaceKeeper(home)).toEqual(address);

    const link = join(folder(), "link");
    symlinkSync(home.dataDir, link);
    await succeed(["migrate"], { SPITS_DATA_DIR: link });
    const servers = processesOf(home, "CommunityEntryPoint");
    expect(servers.map(({ pid }) => pid)).toEqual([address.pid]);
    expect(servers[0].line.length, "the longest command line of Windows' shell").toBeLessThan(8191);
  });

  test("after failed restarts, Neo4j comes back on the port that its users know", async () => {
    const home = shared();
    const { port } = home.address();
    const user = await startUser(home);
    process.kill(home.keeper(), "SIGSTOP");
    killNeo4j(home.dataDir);
    const squatter = await occupy(port).finally(() => process.kill(home.keeper(), "SIGCONT"));
    await user.says(/another program has its port.*goes on trying/s);
    const command = migrate(home);
    expect([await command.ended, command.stderr]).toEqual([1, expect.stringContaining(`has its port, ${port}`)]);

    squatter.close();
    // A start that is killed is no reason for a waiting command to give up.
    const patient = migrate(home);
    await patient.says(/Starting Neo4j/);
    await until(() => home.read("pid"));
    killNeo4j(home.dataDir);
    expect([await patient.ended, home.address().port], patient.stderr).toEqual([0, port]);
    expect(await ask("RETURN 1 AS one")).toEqual([{ one: 1 }]);
  });

  test("a first start that fails quotes the cause from the file that it names, and leaves nothing running", async () => {
    const [home, docker] = [newHome(), standInDocker()];
    home.write("data", "a file, where a folder should be");
    const run = migrate(home, { PATH: docker.PATH, SPITS_NEO4J_RUNTIME: "java" });
    const cause = /Caused by: .*FileAlreadyExistsException/;
    expect([await run.ended, run.stderr, home.read("server.log")]).toEqual([
      1,
      expect.stringMatching(new RegExp(`server\\.log:\n.*${cause.source}`, "s")),
      expect.stringMatching(cause),
    ]);
    expect(docker.calls()).toEqual([]);
    await until(() => processesOf(home).length === 0);
  });

  test("Java takes over from a Docker that cannot run, and stops though its keeper dies with its last user", async () => {
    const home = newHome();
    const { PATH } = standInDocker({ refusals: { run: "cannot set up the user namespace" } });
    const user = await startUser(home, { PATH });
    expect(user.stderr).toMatch(/With Docker: .*cannot set up the user namespace\nTrying Java instead/s);
    expect(processesOf(home, "CommunityEntryPoint")).toHaveLength(1);
    user.child.kill("SIGSTOP");
    process.kill(home.keeper(), "SIGKILL");
    await user.stop("SIGKILL");
    await until(() => processesOf(home).length === 0);

    // With a damaged store, Neo4j says that it has started, and runs on.
    home.write("data/databases/neo4j/neostore", "damaged");
    const run = migrate(home, { SPITS_NEO4J_RUNTIME: "java" });
    expect([await run.ended, run.stderr]).toEqual([1, expect.stringMatching(/debug\.log:\n.*store version/s)]);
  });
});

describe("with a stand-in for Docker", () => {
  test("a container has a name, by which it is adopted, stopped and cleared away", async () => {
    const [home, docker] = [homeOf(), standInDocker({ neo4j: inject("neo4j").uri })];
    const runs = () => docker.calls().filter((call) => call.startsWith("run "));
    home.write("password", inject("neo4j").password);
    const user = await startUser(home, { PATH: docker.PATH });
    const [{ port }, [name]] = [home.address(), docker.containers()];
    expect(user.stderr).toContain("Pulling the image docker.io/library/neo4j:");
    expect([(await replaceKeeper(home)).port, runs().length]).toEqual([port, 1]);
    await user.stop("SIGKILL");
    await until(() => processesOf(home).length === 0);
    expect(docker.calls().slice(-3, -1)).toEqual([`stop -t 60 ${name}`, `rm --force ${name}`]);

    // As after a reboot: the container is still there, and another program has the port that no one counts on.
    writeFileSync(join(docker.place, name), "stopped");
    await occupy(port);
    const run = migrate(home, { PATH: docker.PATH, SPITS_NEO4J_RUNTIME: "docker" });
    expect([await run.ended, docker.containers()], run.stderr).toEqual([0, []]);
    expect(run.stderr).not.toContain("Pulling");
    expect(runs().map((call) => call.includes(`:${port}:`))).toEqual([true, false]);
  });

  test("a command leaves the folder alone while the keeper of the first release is there, and not once that is dead", async () => {
    const [home, docker] = [homeOf(), standInDocker({ refusals: { run: "the engine's own refusal" } })];
    const variables = { PATH: docker.PATH, SPITS_NEO4J_RUNTIME: "docker" };
    const olderUser = `users/${process.pid}-older`;
    for (const name of ["users", "keeper.lock"]) mkdirSync(home.path(name));
    home.write(olderUser, "");
    home.write("address.json", '{"port":1,"pid":1}');
    const touching = setInterval(() => utimesSync(home.path("keeper.lock"), new Date(), new Date()), 1000);
    onTestFinished(() => clearInterval(touching));
    const refused = migrate(home, variables);
    expect([await refused.ended, refused.stderr]).toEqual([1, expect.stringMatching(/An older Spits is using.*Stop/)]);
    expect([docker.calls(), home.read(olderUser), home.address()]).toEqual([[], "", { port: 1, pid: 1 }]);

    clearInterval(touching);
    const admitted = migrate(home, variables);
    expect([await admitted.ended, admitted.stderr]).toEqual([1, expect.stringContaining("the engine's own refusal")]);
  });

  const AS_ROOT = /--user=0:0 --entrypoint=neo4j .* console$/;
  const AS_USER = `--user=${process.getuid()}:${process.getgid()}`;

  test.each([
    ["rootless Docker", { ServerVersion: "28.0.0", SecurityOptions: ["name=rootless"] }, AS_ROOT],
    ["rootless Podman", { host: { security: { rootless: true } } }, AS_ROOT],
    [
      "Docker with remapped users",
      { ServerVersion: "28.0.0", SecurityOptions: ["name=userns"] },
      `${AS_USER} --userns=host`,
    ],
  ])("%s is asked to leave the files to this user", async (_, info, flags) => {
    const docker = standInDocker({ info, refusals: { run: "refused" } });
    const run = migrate(homeOf(), { PATH: docker.PATH, SPITS_NEO4J_RUNTIME: "docker" });
    expect([await run.ended, run.stderr]).toEqual([1, expect.stringContaining("no other way was tried")]);
    const call = docker.calls().find((call) => call.startsWith("run "));
    expect(call).toMatch(flags);
    expect(call).toContain(":/data:Z");
  });

  test("when the pull is refused and Maven fails, the example says both and is planned from files", async () => {
    const { place } = standInDocker({ refusals: { pull: "toomanyrequests" } });
    program(place, "java", "echo 'openjdk version \"17\"' >&2");
    program(place, "mvn", '[ "$1" = --version ] || { echo "[ERROR] Could not transfer artifact"; exit 1; }');
    const run = spits(["example"], { PATH: place, JAVA_HOME: "", SPITS_DATA_DIR: folder(), PORT: "0" });
    expect([await run.ended, run.stderr, run.stdout]).toEqual([
      0,
      expect.stringMatching(/Pulling the image.*With Docker: .*toomanyrequests.*With Java: .*Could not transfer/s),
      expect.stringContaining("35 of 35 orders served"),
    ]);
  });
});
