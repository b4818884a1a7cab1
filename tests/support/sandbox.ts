/** A scratch home in which the compiled binary runs, with only harmless tools on its PATH. */
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { Frontend } from "./frontend.ts";

export const ROOT = resolve(import.meta.dir, "../..");
export const BINARY = process.env.POP_LAUNCHER_BINARY ?? `${ROOT}/dist/pop-launcher`;
export const SHARED = resolve(ROOT, "../shared/data");
export const PLUGINS = ".local/share/pop-launcher/plugins";
export const CONFIG = ".config/pop-launcher/config.toml";
export const HISTORY = ".local/state/pop-launcher/history.json";
export const NASTY = `it's "a" $(touch x) \`touch x\`; y`;

const TOOLS =
  "sh bash env cat sleep touch head tail cut yes printf echo seq tr dd stty grep sed setsid python3";
const cleanUps = [];

export function onCleanUp(work) {
  cleanUps.push(work);
}

export async function cleanUp() {
  for (const work of cleanUps.splice(0).reverse()) await work();
}

/** The system's own copy first: version managers' shims do not work in a scratch home. */
export function which(tool) {
  return Bun.which(tool, { PATH: "/usr/bin:/bin" }) ?? Bun.which(tool);
}

/** Whether to skip a test for want of tools. In CI nothing is skipped, so a missing tool fails. */
export function lacks(...tools) {
  return !process.env.CI && tools.some((tool) => !which(tool));
}

export function lacksGi() {
  return (
    !process.env.CI && (lacks("python3") || !Bun.spawnSync([which("python3"), "-c", "import gi"]).success)
  );
}

/** Only a test that fails waits this long, so it can be ample for a busy machine. */
const GIVE_UP_MS = 30_000;

export async function eventually(check, timeoutMs = GIVE_UP_MS) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      const value = await check();
      if (value !== false) return value;
      throw new Error(`never came true: ${check}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await Bun.sleep(15);
  }
}

export function isAlive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

export function names(rows) {
  return rows.map((row) => row.name);
}

export class Sandbox {
  root = mkdtempSync(`${tmpdir()}/pop-launcher-`);
  home = `${this.root}/home`;
  bin = `${this.root}/bin`;
  env;

  constructor(env = {}) {
    onCleanUp(() => rmSync(this.root, { recursive: true, force: true }));
    mkdirSync(this.home);
    mkdirSync(this.bin);
    const proxy = process.env.SANDBOX_PROXY;
    this.env = {
      HOME: this.home,
      PATH: this.bin,
      LANG: "en_US.UTF-8",
      XDG_DATA_DIRS: `${this.root}/share`,
      DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${this.root}/no-bus`,
      PYTHONDONTWRITEBYTECODE: "1",
      ...(proxy && { http_proxy: proxy, https_proxy: proxy, no_proxy: "127.0.0.1,localhost" }),
      ...env,
    };
    this.allow(...TOOLS.split(" ").filter(which));
  }

  path(path) {
    return resolve(this.home, path);
  }

  write(path, content = "", mode = 0o644) {
    const full = this.path(path);
    mkdirSync(dirname(full), { recursive: true });
    writeFileSync(full, content);
    chmodSync(full, mode);
    return full;
  }

  link(path, target) {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    symlinkSync(target, this.path(path));
    return this.path(path);
  }

  read(path) {
    return this.has(path) ? readFileSync(this.path(path), "utf8") : "";
  }

  has(path) {
    return existsSync(this.path(path));
  }

  get log() {
    return this.read(".local/state/pop-launcher/pop-launcher.log");
  }

  /** Puts the real programs on the sandbox's PATH. */
  allow(...tools) {
    for (const tool of tools) {
      if (!which(tool)) throw new Error(`${tool} is not installed`);
      this.link(`${this.bin}/${tool}`, which(tool));
    }
  }

  /** A program that records its arguments, and then runs `script`. */
  stub(name, script = "") {
    const record = `printf '%s\\0' "$@" '<end>' >> '${this.root}/${name}.calls'`;
    rmSync(`${this.bin}/${name}`, { force: true });
    return this.write(`${this.bin}/${name}`, `#!/bin/sh\n${record}\n${script}\n`, 0o755);
  }

  calls(name) {
    const calls = this.read(`${this.root}/${name}.calls`).split("<end>\0").slice(0, -1);
    return calls.map((call) => call.split("\0").slice(0, -1));
  }

  /** The arguments of a stub's nth call, once it has been made. */
  called(name, nth = 0) {
    return eventually(() => this.calls(name)[nth] ?? false);
  }

  /** A stub for a copying tool. Returns a function that waits for the copied text. */
  clipboard(tool = "wl-copy") {
    this.stub(tool, `cat > '${this.root}/clipboard'; touch '${this.root}/copied'`);
    return () => eventually(() => this.has(`${this.root}/copied`) && this.read(`${this.root}/clipboard`));
  }

  app(id, keys, folder = ".local/share") {
    const { more = "", ...rest } = typeof keys === "string" ? { Name: keys } : keys;
    const lines = Object.entries({ Type: "Application", Exec: "run", ...rest }).map(
      ([key, value]) => `${key}=${value}\n`,
    );
    return this.write(`${folder}/applications/${id}.desktop`, `[Desktop Entry]\n${lines.join("")}${more}`);
  }

  /** A process plugin whose Python `handlers` are run by `tests/fixtures/plugin.py`. */
  plugin(id, handlers, manifest = "") {
    const frame = readFileSync(`${ROOT}/tests/fixtures/plugin.py`, "utf8");
    return this.executablePlugin(
      id,
      frame.replace("# HANDLERS", () => handlers),
      manifest,
    );
  }

  executablePlugin(id, source, manifest = "") {
    this.write(
      `${PLUGINS}/${id}/plugin.ron`,
      `(name: "${id}", description: "About ${id}", bin: (path: "run"), ${manifest})`,
    );
    this.write(`${PLUGINS}/${id}/run`, source, 0o755);
    const lines = (file) => this.read(`${PLUGINS}/${id}/${file}`).split("\n").filter(Boolean);
    return {
      pids: () => lines("pids").map(Number),
      requests: () => lines("requests").map((line) => JSON.parse(line)),
    };
  }

  scriptPlugin(id, script, { triggers = [`${id} `], metadata = "", execution = "", more = "" } = {}) {
    const manifest = `[metadata]\nname = "${id}"\ntriggers = ${JSON.stringify(triggers)}\n${metadata}\n[execution]\nscript = "run"\n${execution}\n${more}`;
    this.write(`${PLUGINS}/${id}/run`, script, 0o755);
    return this.write(`${PLUGINS}/${id}/plugin.toml`, manifest);
  }

  start(args = [], { env = {}, binary = BINARY } = {}) {
    const frontend = new Frontend([binary, ...args], { cwd: this.root, env: { ...this.env, ...env } });
    onCleanUp(() => frontend.end());
    return frontend;
  }

  /** As the child of a process that has Onagre's name. */
  startUnderOnagre() {
    return this.start(["-c", '"$0"; exit', BINARY], { binary: this.link(`${this.bin}/onagre`, which("sh")) });
  }

  /** Starts a process that is ended with the test. */
  spawn(argv, options = {}) {
    const child = Bun.spawn(argv, {
      env: this.env,
      stdin: "pipe",
      stdout: "pipe",
      stderr: "ignore",
      ...options,
    });
    onCleanUp(() => {
      child.kill("SIGKILL");
      return child.exited;
    });
    return child;
  }

  async run(args, { env = {}, binary = BINARY, input = "", cwd = this.root } = {}) {
    const child = this.spawn([binary, ...args], {
      cwd,
      env: { ...this.env, ...env },
      stdin: Buffer.from(input),
      stderr: "pipe",
    });
    const [stdout, stderr, status] = await Promise.all([
      child.stdout.text(),
      child.stderr.text(),
      child.exited,
    ]);
    return { stdout, stderr, status };
  }

  /** The rows of one search by a new process. */
  async search(text, env = {}, args = []) {
    const { stdout, stderr, status } = await this.run(["search", "--json", ...args, "--", text], { env });
    if (status !== 0) throw new Error(`search exited with ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }

  async names(text, env = {}, args = []) {
    return names(await this.search(text, env, args));
  }
}
