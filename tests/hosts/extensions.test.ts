/** What every kind of plugin has in common. */
import { describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { rule, TEXT } from "../support/extensions.ts";
import { CONFIG, eventually, isAlive, PLUGINS, Sandbox } from "../support/sandbox.ts";

/** Each lists one row, `k: <terms>`, for `k <terms>`; `hanging` ones start a child and never end. */
const KINDS = {
  process: {
    id: "k",
    install: (box, word) =>
      box.plugin(
        "k",
        `def Search(q): send(row(0, "${word}: " + q[2:]), "Finished")`,
        `query: (regex: "^k ", help: "k "), x: "${word}"`,
      ),
    file: "k/plugin.ron",
  },
  script: {
    id: "k",
    install: (box, word) => box.scriptPlugin("k", `#!/bin/sh\necho "${word}: $1"`, TEXT),
    file: "k/plugin.toml",
  },
  rule: {
    id: "search/k",
    install: (box, word) => rule(box, { query_command: `echo ${word}: $QUERY` }),
    file: "search/config.ron",
  },
  "web rule": {
    install: (box, word) =>
      box.write(
        `${PLUGINS}/web/config.ron`,
        `(rules: [(matches: ["k"], queries: [(name: "${word}", query: "app://")])])`,
      ),
    file: "web/config.ron",
  },
};

describe.each(Object.keys(KINDS))("a %s", (kind) => {
  const { id, install, file } = KINDS[kind];

  test("is added, edited and removed in a running service", async () => {
    const box = new Sandbox();
    const service = box.start();
    const shows = (wanted) => eventually(async () => expect(await service.names("k qq")).toEqual(wanted));
    await shows([]);
    install(box, "one");
    await shows(["one: qq"]);
    install(box, "two");
    service.send("Close");
    await shows(["two: qq"]);
    rmSync(box.path(`${PLUGINS}/${file}`));
    await shows([]);
  });

  test("is reported with its line when broken", async () => {
    const box = new Sandbox();
    install(box, "one");
    const path = box.write(`${PLUGINS}/${file}`, "\n\n= oops");
    expect((await box.names("1+1"))[0]).toBe("2");
    expect(box.log).toContain(`${path}:3:`);
  });

  if (id === undefined) return;
  test("is listed by ?, and can be disabled", async () => {
    const box = new Sandbox();
    install(box, "one");
    expect(await box.start().pick("?", "k")).toEqual({ Fill: "k " });
    box.write(CONFIG, `disabled = ["${id}"]`);
    expect(await box.names("k qq")).toEqual([]);
    expect(await box.names("?")).not.toContain("k");
  });
});

test("a script is added and removed in a running service", async () => {
  const box = new Sandbox();
  const service = box.start();
  await service.search("zebra");
  const path = box.write(".local/share/pop-launcher/scripts/zebra", "true");
  await eventually(async () => expect(await service.names("zebra")).toEqual(["zebra"]));
  rmSync(path);
  await eventually(async () => expect(await service.names("zebra")).toEqual([]));
});

const HANG = 'trap "" TERM; sleep 100 & echo $$ $! >> ~/pids; wait';
test.each([
  [
    "script plugin",
    (box) => box.scriptPlugin("k", `#!/bin/sh\n${HANG}`, { execution: "timeout_ms = 60000" }),
  ],
  ["rule", (box) => rule(box, { query_command: `sh -c '${HANG}'` })],
])("a newer query, and the service's end, end a %s's run with its children", async (_kind, install) => {
  const box = new Sandbox();
  install(box);
  const pids = () => box.read("pids").split(/\s+/).filter(Boolean);
  const service = box.start();
  for (let typed = 1; typed <= 5; typed++) {
    service.send({ Search: `k ${typed}` });
    await eventually(() => pids().length === 2 * typed);
  }
  // Sooner than a rule's own time limit would end it.
  await eventually(() => expect(pids().filter(isAlive)).toEqual(pids().slice(-2)), 2000);
  await service.exit();
  await eventually(() => expect(pids().filter(isAlive)).toEqual([]));
});
