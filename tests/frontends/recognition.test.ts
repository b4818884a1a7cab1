/** Which frontend the service takes itself to be under, as the log and `doctor` tell it. */
import { expect, test } from "bun:test";
import { FRONTENDS, personAt } from "../support/person.ts";
import { BINARY, Sandbox, which } from "../support/sandbox.ts";

async function recognised(box, frontend, options) {
  const person = personAt(frontend, box, options);
  await person.type("zebra");
  await person.leave();
  return box.log.match(/(?<=started by: ).*/g);
}

async function doctorsLine(box) {
  return /^ok +frontend: (.*)/m.exec((await box.run(["doctor"])).stdout)[1];
}

test.each(FRONTENDS)("the log names %s once, and doctor after it", async (frontend) => {
  const box = new Sandbox();
  expect(await recognised(box, frontend)).toEqual([frontend]);
  expect(await doctorsLine(box)).toMatch(new RegExp(`^${frontend}, last started on \\d{4}-`));
});

test.each([
  ["a script with our name", "pop-launcher", `#!/bin/sh\n"${BINARY}" "$@"; exit`],
  ["a script that copies the requests", "spy.sh", `#!/bin/sh\nsed -u /Exit/q | "${BINARY}" "$@"`],
  ["two shells", "start", `#!/usr/bin/env bash\nsh -c '"$0" "$@"; exit' "${BINARY}" "$@"; exit`],
  [
    "a Python program",
    "start.py",
    `#!/usr/bin/env python3\nimport subprocess, sys\nsubprocess.run(["${BINARY}", *sys.argv[1:]])`,
  ],
])("a frontend is known through %s", async (_how, name, source) => {
  for (const frontend of ["Pop Shell", "COSMIC", "Onagre"]) {
    const box = new Sandbox();
    const command = box.write(name, source, 0o755);
    expect(await recognised(box, frontend, { command })).toEqual([frontend]);
  }
});

test.each([
  ["Pop Shell", ".gnome-shell-wrapped"],
  ["COSMIC", ".cosmic-launcher-wrapped"],
  ["Onagre", ".onagre-wrapped"],
])("%s is known under the name that Nix gives it", async (frontend, process) => {
  expect(await recognised(new Sandbox(), frontend, { process })).toEqual([frontend]);
});

test("another client is not taken for the desktop's shell that started it", async () => {
  const box = new Sandbox();
  const relay = `import subprocess, sys
service = subprocess.Popen("${BINARY}", stdin=subprocess.PIPE, bufsize=0)
for line in sys.stdin.buffer:
    service.stdin.write(line)
    if b"Exit" in line: break
service.wait()`;
  const command = box.write("client", `#!${which("python3")}\n${relay}`, 0o755);
  expect(await recognised(box, "Pop Shell", { command })).toBeNull();
  expect(await doctorsLine(box)).toBe("none that we know has started us yet");
});

test("doctor names the frontend that it runs under, whatever the log says", async () => {
  const box = new Sandbox();
  await recognised(box, "Pop Shell");
  const binary = box.link("onagre", which("sh"));
  expect((await box.run(["-c", '"$0" doctor; exit', BINARY], { binary })).stdout).toMatch(
    /frontend: Onagre$/m,
  );
});
