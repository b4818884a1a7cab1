/** Stand-ins for GNOME search providers and KRunner plugins, installed in a sandbox as packages install them. */
import { standIn, startBus } from "./desktops.ts";
import { eventually, lacks, lacksGi, names, ROOT, Sandbox, which } from "./sandbox.ts";

export const noBus = lacks("dbus-daemon") || lacksGi();
export const GNOME_FOLDER = "../share/gnome-shell/search-providers";
export const KRUNNER_FOLDER = "../share/krunner/dbusplugins";
/** Long enough for a pause in typing and for an answer, where a test expects that nothing is asked. */
export const QUIET_MS = 500;

export async function session(XDG_CURRENT_DESKTOP) {
  const box = new Sandbox({ XDG_CURRENT_DESKTOP });
  await startBus(box);
  return box;
}

function keyFile(group, keys) {
  const lines = Object.entries(keys).map(([key, value]) => (value === undefined ? "" : `${key}=${value}\n`));
  return `[${group}]\n${lines.join("")}`;
}

/** The service alone, which runs once `start` is called or the bus has started it. */
export function service(box, name, replies, more = {}) {
  const log = `${box.root}/${name}.log`;
  const setup = box.write(`../${name}.json`, JSON.stringify({ name, log, replies, ...more }));
  const argv = [which("python3"), `${ROOT}/tests/fixtures/provider.py`, setup];
  const calls = (method) =>
    box
      .read(log)
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(([each]) => method === undefined || each === method);
  return {
    calls,
    called: (method, nth = 0) => eventually(() => calls(method)[nth]?.slice(1) ?? false),
    start: () => standIn(argv, box.env),
    /** The bus learns of a death a moment after the process table does. */
    async isOnBus() {
      const ask = "--session --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames";
      return (await box.spawn([which("dbus-send"), ...ask.split(" ")]).stdout.text()).includes(`"${name}"`);
    },
    pid: () => Number(box.read(`${log}.pid`)),
    makeStartable: () =>
      box.write(
        `../services/${name}.service`,
        keyFile("D-BUS Service", { Name: name, Exec: argv.join(" ") }),
      ),
  };
}

export function gnomeFile(name, keys = {}) {
  return keyFile("Shell Search Provider", {
    DesktopId: `org.example.${name}.desktop`,
    BusName: `org.example.${name}`,
    ObjectPath: `/org/example/${name}`,
    Version: 2,
    ...keys,
  });
}

/** By default it finds one row, named `<name> result`. */
export function gnomeProvider(box, name, { keys, replies, ...more } = {}) {
  box.app(`org.example.${name}`, { Name: name, Icon: `${name}-icon` });
  box.write(`${GNOME_FOLDER}/${name}-provider.ini`, gnomeFile(name, keys));
  const found = `(['${name} result'],)`;
  const usual = { GetInitialResultSet: found, GetSubsearchResultSet: found, GetResultMetas: "echo" };
  return service(box, `org.example.${name}`, { ...usual, ...replies }, more);
}

export function runnerFile(name, keys = {}) {
  return keyFile("Desktop Entry", {
    Name: name,
    Icon: `${name}-icon`,
    Type: "Service",
    "X-KDE-PluginInfo-Name": name.toLowerCase(),
    "X-KDE-PluginInfo-EnabledByDefault": true,
    "X-Plasma-API": "DBus",
    "X-Plasma-DBusRunner-Service": `org.example.${name}`,
    ...keys,
  });
}

/** A reply to `Match`. The properties are GVariant text. */
export function matches(...found) {
  const each = ({ text, id = text, icon = "", type = 30, relevance = 0.5, properties = "" }) =>
    `('${id}', '${text}', '${icon}', ${type}, ${relevance}, {${properties}})`;
  return `(@a(sssida{sv}) [${found.map(each).join(", ")}],)`;
}

export function runner(box, name, { keys, replies } = {}) {
  box.write(`${KRUNNER_FOLDER}/plasma-runner-${name}.desktop`, runnerFile(name, keys));
  const usual = { Match: matches({ text: `${name} result` }), Actions: "(@a(sss) [],)" };
  return service(box, `org.example.${name}`, { ...usual, ...replies });
}

export function startAll(...services) {
  return Promise.all(services.map((each) => each.start()));
}

/** The list once it has a row of that name. On a busy machine an answer can be too late, so it asks again. */
export function listWith(frontend, text, name) {
  return eventually(async () => {
    await frontend.search(text);
    return eventually(() => names(frontend.updates.at(-1)).includes(name) && frontend.updates.at(-1), 2000);
  });
}

export async function states(box, env) {
  const listed = JSON.parse((await box.run(["plugins", "list", "--json"], { env })).stdout);
  return Object.fromEntries(listed.filter(({ id }) => id.includes("/")).map(({ id, state }) => [id, state]));
}

/** A GNOME session in which the provider Notes and the service both run. */
export async function withNotes(options) {
  const box = await session("pop:GNOME");
  const notes = gnomeProvider(box, "Notes", options);
  await notes.start();
  return { box, notes, service: box.start() };
}
