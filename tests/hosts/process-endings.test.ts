/** How a process plugin ends: left to finish its work, or by a crash that the user gets to see. */
import { describe, expect, test } from "bun:test";
import { lastWords } from "../../src/hosts/last-words.ts";
import { Restarts } from "../../src/hosts/process-restarts.ts";
import { ALONE, ECHO, some } from "../support/process-plugin.ts";
import { eventually, isAlive, names, PLUGINS, Sandbox } from "../support/sandbox.ts";
import { childrenOf } from "../support/usage.ts";

describe("a plugin that is working on an Activate", () => {
  /** The shell dies of SIGPIPE, and `seq` prints more than a pipe holds. */
  function withDialog(first = ":") {
    const box = new Sandbox();
    box.executablePlugin(
      "p",
      `#!/bin/sh
while read -r line; do case $line in
  *Search*) echo '{"Append":{"id":0,"name":"row"}}'; echo '"Finished"' ;;
  *Activate*) ${first}; echo $$ > ~/asking
    until [ -e ~/go ] || [ ! -e ~/asking ]; do sleep 0.05; done
    echo '"Close"'; seq 99999 && seq 99999 >&2 && touch ~/saved ;;
esac; done`,
      ALONE,
    );
    return { box, service: box.start() };
  }

  async function activate({ box, service }) {
    await service.search("p", some);
    service.send({ Activate: 0 });
    await eventually(() => box.read("asking") !== "");
  }

  async function expectToFinish(box) {
    box.write("go");
    await eventually(() => box.has("saved"));
    await eventually(() => !isAlive(Number(box.read("asking"))));
  }

  const ENDINGS = {
    Exit: (service) => service.send("Exit"),
    "the end of input": (service) => service.child.stdin.end(),
    SIGTERM: (service) => service.child.kill("SIGTERM"),
    SIGKILL: (service) => service.child.kill("SIGKILL"),
  };
  test.each(Object.keys(ENDINGS))("finishes after the service has ended by %s", async (ending) => {
    const { box, service } = withDialog(`echo '"Close"'`);
    await activate({ box, service });
    expect(await service.next()).toBe("Close");
    ENDINGS[ending](service);
    await service.child.exited;
    await expectToFinish(box);
  });

  test("does not hold up the exit for long by giving no answer", async () => {
    const { box, service } = withDialog();
    await activate({ box, service });
    expect(await service.exit()).toBe(0);
    expect(box.log).toContain("left to finish");
    await expectToFinish(box);
  });

  test("outlasts the deadline of a Search behind it, which a new process then takes over", async () => {
    const { box, service } = withDialog();
    await activate({ box, service });
    await service.search("p2", (rows) => rows[0]?.name === "p failed");
    expect(names(await service.search("p3", some))).toEqual(["row"]);
    await expectToFinish(box);
  });

  test("finishes after Close, spares the next opening its late Close, and leaves nothing behind", async () => {
    const { box, service } = withDialog();
    await activate({ box, service });
    service.send("Close");
    await eventually(() => box.log.includes("left to finish"));
    await Bun.sleep(2600);
    await service.search("1+1");
    await expectToFinish(box);
    await eventually(() => expect(childrenOf(service.child.pid)).toEqual([]));
    expect(service.responses).not.toContain("Close");
  });

  test("is killed all the same if it floods rows", async () => {
    const { service } = withDialog(`exec yes '{"Append":{"id":0,"name":"flood"}}'`);
    await service.pick("p");
    await eventually(() => expect(childrenOf(service.child.pid)).toEqual([]));
  });
});

describe("a crash", () => {
  test.each([
    ["echo first >&2; echo 'no token' >&2; exit 3", "no token"],
    ["seq 500 >&2; printf 'after much talk' >&2; exit 1", "after much talk"],
    ["exit 3", "it exited with status 3"],
    ["kill -KILL $$", "it was ended by SIGKILL"],
    ["exec sleep 9 >&-", "it closed its stdout"],
  ])("by `%s` is a row where the plugin leads", async (script, description) => {
    const box = new Sandbox();
    box.executablePlugin("p", `#!/bin/sh\nread -r line\n${script}`, ALONE);
    expect(await box.search("p")).toMatchObject([{ name: "p failed", description }]);
  });

  test("is no row where the plugin shares, or when it exits with 0", async () => {
    const box = new Sandbox();
    box.app("zebra", "Zebra");
    box.executablePlugin("shares", "#!/bin/sh\nexit 1");
    box.executablePlugin("p", "#!/bin/sh\necho nothing found >&2", ALONE);
    expect([await box.names("zebra"), await box.names("p")]).toEqual([["Zebra"], []]);
  });

  test("a plugin that cannot start says why", async () => {
    const box = new Sandbox();
    box.executablePlugin("p", "", ALONE);
    box.write(`${PLUGINS}/p/run`, "#!/bin/sh\n", 0o644);
    expect((await box.search("p"))[0].description).toEndWith("it is not executable");
  });

  test("on Activate takes the place of the list", async () => {
    const box = new Sandbox();
    box.plugin("p", `${ECHO}\ndef Activate(id): raise OSError("disk full")`, ALONE);
    expect((await box.start().pick("p")).Update).toMatchObject([
      { name: "p failed", description: "OSError: disk full" },
    ]);
  });

  test.each([
    ["thread 'main' panicked at a.rs:1:1:\nno space\nnote: run with `RUST_BACKTRACE=1`\n", "no space"],
    ["Error: gone\n    at f (a.js:1:1) {\n  code: 'X'\n}\n\nNode.js v20.1.0\n", "Error: gone"],
    ["  only this\r\n", "only this"],
  ])("is told by its message, and not by what the runtime adds: %j", (stderr, cause) =>
    expect(lastWords(stderr)).toBe(cause),
  );
});

describe("restarts", () => {
  test("a changed text never waits for the deaths on half-typed ones", () => {
    const restarts = new Restarts();
    const text = "translate en de";
    for (let length = 1; length < text.length; length++) {
      restarts.diedOn(text.slice(0, length));
      expect(restarts.pauseFor(text.slice(0, length + 1))).toBeLessThanOrEqual(0);
    }
  });

  test("the same text waits longer and longer, until the plugin answers", () => {
    const restarts = new Restarts();
    for (let death = 0; death < 9; death++) restarts.diedOn("p");
    expect(restarts.pauseFor("p")).toBeWithin(2001, 4001);
    expect(restarts.pauseFor("p x")).toBeLessThanOrEqual(0);
    restarts.answered();
    expect(restarts.pauseFor("p")).toBeLessThanOrEqual(0);
  });

  test("new texts faster than anyone types are slowed down too", () => {
    const restarts = new Restarts();
    for (let death = 0; death < 60; death++) restarts.diedOn(`p${death}`);
    expect(restarts.pauseFor("new")).toBeGreaterThan(0);
  });
});
