/**
 * A person at the keys of a frontend. Each stand-in follows its program's source, and knows nothing of
 * `src/frontends`: Pop Shell at 8e176f1, COSMIC's launcher at 1.4.0, Onagre at c68c716.
 */
import { BINARY, eventually, names, onCleanUp, which } from "./sandbox.ts";

/** Longer than anyone needs to read a short question. */
const READING_MS = 900;
/** GNOME's and COSMIC's defaults for a held key. */
const REPEAT = { afterMs: 500, everyMs: 30 };
/** Time for an Update that should not come. */
const QUIET_MS = 300;

class Person {
  text = "";
  /** As they stand on screen. */
  rows = [];
  highlight = 0;
  /** The file name of each desktop entry that the frontend was told to start. */
  launched = [];
  /** How often it was told to close, and how many lists it has drawn. */
  closings = 0;
  lists = 0;
  /** How long the frontend takes to get to a response. */
  lagMs = 0;
  onList = (_before) => {};
  flags = [];
  wraps = true;

  /** `command` is what the frontend finds as `pop-launcher`. */
  start(box, { command = BINARY, process = this.process, trailing = [] } = {}) {
    const binary = box.link(`${box.root}/frontend-${crypto.randomUUID()}/${process}`, which("sh"));
    const script = `"$0" ${this.flags.join(" ")}; exit`;
    this.service = box.start(["-c", script, command, ...trailing], { binary });
    this.service.onResponse = (response) =>
      this.lagMs > 0 ? setTimeout(() => this.receive(response), this.lagMs) : this.receive(response);
    onCleanUp(() => this.leave());
    return this;
  }

  async leave() {
    if (this.service.child.exitCode === null) await this.service.exit();
  }

  receive(response) {
    if (response === "Close") this.closings++;
    else if (response.DesktopEntry) this.launched.push(response.DesktopEntry.path.split("/").at(-1));
    else if (response.Fill !== undefined) this.fill(response.Fill);
    else if (response.Update) {
      const before = this.highlighted;
      this.update(response.Update);
      this.lists++;
      this.onList(before);
    }
  }

  get names() {
    return names(this.rows);
  }

  get highlighted() {
    return this.rows[this.highlight]?.name;
  }

  setText(text) {
    this.text = text;
    this.highlight = 0;
    this.service.send({ Search: text });
  }

  fill(text) {
    this.setText(text);
  }

  update(rows) {
    this.rows = rows;
  }

  move(step) {
    const [to, count] = [this.highlight + step, this.rows.length];
    if (count > 0) this.highlight = this.wraps ? (to + count) % count : Math.max(0, Math.min(to, count - 1));
  }

  send(kind) {
    const row = this.rows[this.highlight];
    if (row) this.service.send({ [kind]: row.id });
  }

  enter() {
    this.send("Activate");
  }

  tab() {
    this.send("Complete");
  }

  /** In Pop Shell and COSMIC. The highlight does not move. */
  ctrl(digit) {
    const row = this.rows[digit - 1];
    if (row) this.service.send({ Activate: row.id });
  }

  click(name) {
    this.ctrl(this.names.indexOf(name) + 1);
  }

  /** Does something, and waits for the list that follows. */
  async see(action) {
    const { lists } = this;
    action();
    await eventually(() => this.lists > lists);
    return this.names;
  }

  type(text) {
    return this.see(() => this.setText(text));
  }

  /** Types the text until its list has the row. On a busy machine a plugin's first answer can be too late. */
  async find(text, name) {
    await eventually(async () => {
      await this.type(text);
      return eventually(() => this.names.includes(name), 1000);
    });
    this.goTo(name);
  }

  goTo(name) {
    const at = this.names.indexOf(name);
    if (at < 0) throw new Error(`no row ${name} in ${this.names}`);
    while (this.highlight !== at) this.move(this.highlight < at ? 1 : -1);
  }

  sees(name) {
    return eventually(() => this.names.includes(name));
  }

  async holdEnter(forMs = 1000) {
    this.enter();
    await Bun.sleep(REPEAT.afterMs);
    for (let heldMs = REPEAT.afterMs; heldMs < forMs; heldMs += REPEAT.everyMs) {
      this.enter();
      await Bun.sleep(REPEAT.everyMs);
    }
  }

  read() {
    return Bun.sleep(READING_MS);
  }

  wait() {
    return Bun.sleep(QUIET_MS);
  }
}

class PopShell extends Person {
  process = "gnome-shell";

  setText(text) {
    this.text = text;
    this.update([]);
    this.service.send({ Search: text.trim() });
  }

  /** Its field is emptied on the way to another text, and does not notice the same one. */
  fill(text) {
    if (text === this.text) return;
    this.setText("");
    setTimeout(() => this.setText(text));
  }

  update(rows) {
    this.rows = rows;
    this.highlight = 0;
  }

  /** It empties its field as it closes. */
  leave() {
    if (this.service.child.exitCode === null) this.setText("");
    return super.leave();
  }

  copy() {
    const { name, description } = this.rows[this.highlight];
    return description || name;
  }
}

class Cosmic extends Person {
  process = "cosmic-launcher";
  flags = ["--max-open 99", "--max-files 20", "--max-search 20"];

  /** Before 1.4, typing too leaves the highlight where it is. */
  typeInOldRelease(text) {
    return this.see(() => this.fill(text));
  }

  /** Alt is let go before the launcher shows, so the first list is acted on at once. */
  async altTab() {
    this.onList = () => this.service.send({ Activate: this.rows[1].id }, "Close");
    await this.type("");
    this.onList = () => {};
  }

  fill(text) {
    this.text = text;
    this.service.send({ Search: text });
  }

  update(rows) {
    this.rows = (this.text === "" ? rows.toReversed() : rows)
      .toSorted((a, b) => !a.window - !b.window)
      .map((row) => (row.window ? { ...row, name: row.description, description: row.name } : row));
  }

  enter() {
    if (this.rows[this.highlight]) super.enter();
    else this.service.send("Close");
  }

  /** The field and the window both hear the key, and the first takes the highlight to the top. */
  tab() {
    super.tab();
    this.highlight = 0;
    super.tab();
  }
}

class Onagre extends Person {
  process = "onagre";
  wraps = false;

  send(kind) {
    this.service.send({ [kind]: this.highlight });
  }

  /** Enter on a text from its own history: from then on it activates the first row of every list. */
  replay(text) {
    this.onList = () => this.service.send({ Activate: 0 });
    this.setText(text);
  }
}

/** `tests/ui` runs the real one. */
class Terminal extends Person {
  process = "pop-launcher";

  start(box, options) {
    return super.start(box, { ...options, trailing: ["ui"] });
  }

  update(rows) {
    const chosen = this.highlight > 0 ? this.rows[this.highlight] : undefined;
    const isChosen = ({ name, description }) => name === chosen?.name && description === chosen.description;
    this.rows = rows;
    this.highlight = Math.max(0, rows.findIndex(isChosen));
  }
}

const STAND_INS = {
  "Pop Shell": PopShell,
  COSMIC: Cosmic,
  Onagre,
  "the terminal launcher": Terminal,
};
export const FRONTENDS = Object.keys(STAND_INS);

export function personAt(frontend, box, options) {
  return new STAND_INS[frontend]().start(box, options);
}
