import { describe, expect, test } from "bun:test";
import { closeSync, readFileSync, readlinkSync, readSync } from "node:fs";
import { PIPE_MAKER } from "../../src/process/new-pipe.ts";
import { BINARY, eventually, isAlive, lacks, Sandbox, which } from "../support/sandbox.ts";

/** Starts the service from a shell that first runs `prelude`, and has it run `zebra` in the background. */
async function launchFromShell(box, prelude) {
  const input = '{"Search":":zebra"}\n{"Activate":0}\n"Exit"\n';
  await box.run(["-c", `${prelude}; "$0"; true`, BINARY], { binary: "/bin/sh", input });
}

describe("what a program inherits", () => {
  test.skipIf(lacks("prlimit")).each([
    ["ulimit -Sn 1024", "1024"],
    ["ulimit -Sn 700", "700"],
    // A parent that has raised its own limit, as GNOME Shell does.
    ['ulimit -Sn "$(ulimit -Hn)"', "1024"],
  ])("after %s, %s open files", async (prelude, limit) => {
    const box = new Sandbox();
    box.stub("zebra", 'echo "$(ulimit -Sn) $(ulimit -Hn)" > ~/limits');
    await launchFromShell(box, `ulimit -Hn > ~/hard; ${prelude}`);
    await eventually(() => expect(box.read("limits")).toBe(`${limit} ${box.read("hard")}`));
  });

  test.each([
    ["UTF-8", "caf\\303\\251", "caf\xc3\xa9"],
    ["Latin-1", "caf\\351\\377", "caf\xe9\xff"],
  ])("a variable in %s byte for byte, and no spent token", async (_encoding, octal, bytes) => {
    const box = new Sandbox({ XDG_ACTIVATION_TOKEN: "spent", DESKTOP_STARTUP_ID: "spent" });
    box.stub("zebra", "env > ~/draft; touch ~/written");
    await launchFromShell(box, `export PLACE="$(printf '${octal}')"`);
    await eventually(() => box.has("written"));
    const lines = readFileSync(box.path("draft"), "latin1").split("\n");
    expect(lines).toContain(`PLACE=${bytes}`);
    expect(lines.join()).not.toContain("spent");
  });

  test("a plugin gets those bytes too, beside its own variables", async () => {
    const box = new Sandbox();
    const script = `#!/bin/sh\n[ "$PLACE" = "$(printf '\\351')" ] && echo "$OWN"`;
    box.scriptPlugin("a=b", script, {
      execution: 'output_format = "text"',
      more: '[environment]\nOWN = "kept"',
    });
    const { stdout } = await box.run(["-c", `PLACE="$(printf '\\351')" "$0" search --json 'a=b x'`, BINARY], {
      binary: "/bin/sh",
    });
    expect(JSON.parse(stdout)[0].name).toBe("kept");
  });
});

describe("a program's stderr", () => {
  test.each(["Exit", "SIGKILL"])("takes no disk and kills nobody, after the service's %s", async (ending) => {
    const box = new Sandbox();
    const wait = (file) => `until [ -e ${file} ]; do sleep 0.02; done`;
    const flood = "yes | head -c 50000000 >&2 && echo more > /dev/stderr && touch flooded";
    box.stub("zebra", `echo $$ > pid; ${wait("go")}; ${flood}; ${wait("stop")}`);
    const service = box.start();
    await service.pick(":zebra");
    if (ending === "Exit") await service.exit();
    else service.child.kill("SIGKILL");
    await service.child.exited;
    box.write("go");
    await eventually(() => box.has("flooded"));
    const pid = Number(box.read("pid"));
    const pipe = readlinkSync(`/proc/${pid}/fd/2`);
    expect(pipe).toStartWith("pipe:");
    const holders = () =>
      [...new Bun.Glob("[0-9]*").scanSync({ cwd: "/proc", onlyFiles: false })].filter((other) => {
        try {
          return readlinkSync(`/proc/${other}/fd/0`) === pipe;
        } catch {
          return false;
        }
      });
    expect(holders()).toHaveLength(1);
    box.write("stop");
    await eventually(() => !isAlive(pid) && holders().length === 0);
  });

  test("a flood before a failure is reported by its start", async () => {
    const box = new Sandbox();
    box.stub("notify-send");
    box.stub("zebra", "echo first >&2; yes | head -c 300000 >&2; exit 3");
    await box.start().pick(":zebra");
    const body = (await box.called("notify-send")).at(-1);
    expect(body).toStartWith("first\ny\n");
    expect(body.length).toBeLessThanOrEqual(2000);
  });
});

// zsh writes a here-document to a file, as bash did before 5.1.
test.skipIf(lacks("bash", "zsh")).each(["sh", "bash", "zsh"])("%s can make our pipes", async (shell) => {
  const options = shell === "zsh" ? ["--emulate", "sh"] : [];
  const maker = new Sandbox().spawn([which(shell), ...options, "-c", PIPE_MAKER], {
    stdio: ["ignore", "ignore", "ignore", "socket-fd"],
  });
  const buffer = Buffer.alloc(1024);
  let text = "";
  await eventually(() => {
    text += buffer.toString("utf8", 0, readSync(maker.stdio[3], buffer));
    return text.split("\n").length > 7;
  });
  const pipes = text
    .trim()
    .split("\n")
    .map((path) => readlinkSync(path));
  expect(new Set(pipes.filter((name) => name.startsWith("pipe:"))).size).toBe(7);
  closeSync(maker.stdio[3]);
  await maker.exited;
});
