/** The terminal launcher: keys become requests, and responses change what is drawn. */

import { messageOf } from "../base/errors.ts";
import { within } from "../base/time.ts";
import type { ContextOption, Response, SearchResult } from "../protocol/responses.ts";
import type { DesktopEntry } from "../protocol/values.ts";
import type { Launcher } from "../sdk/client.ts";
import type { Input } from "./keys.ts";
import { Line } from "./line.ts";
import { Terminal, TITLE } from "./terminal.ts";
import { draw, rowsThatFit } from "./view.ts";

const LIST_HINTS = "Enter open · Tab complete · Ctrl-O menu · Ctrl-Q close window · Esc leave";
const MENU_HINTS = "Enter choose · Esc back";
/** A window takes a moment to close, and the protocol does not tell when it has. */
const REFRESH_AFTER_QUIT_MS = 200;
const QUICK_ANSWER_MS = 100;
/** An Enter that the service takes for a key's repeat is never answered. */
const CHOICE_WAIT_MS = 300;
const ENTER_KEYS = ["enter", "ctrl-j"];

export interface UiOptions {
  text: string;
  launch(entry: DesktopEntry): Promise<void>;
}

/** Resolves when the user has chosen or left. Throws if the service dies. */
export async function runUi(launcher: Launcher, options: UiOptions): Promise<void> {
  const ui = new Ui(launcher, options);
  try {
    await ui.done.promise;
  } finally {
    ui.terminal.restore();
  }
}

class Ui {
  readonly done = Promise.withResolvers<void>();
  readonly terminal: Terminal;
  private readonly line = new Line();
  private rows: SearchResult[] = [];
  private selected = 0;
  private menu?: { id: number; options: ContextOption[]; selected: number };
  private message?: string;
  /** The latest search. A key that acts on a row waits for its list, and later keys wait behind that key. */
  private searching?: Promise<unknown>;
  /** The answer to the last Enter. Other keys wait for it. Enter does not, as the service must see its rhythm. */
  private choosing?: Promise<unknown>;
  private launching?: Promise<void>;
  /** The choice is made: keys that came with it must not make it again. */
  private leaving = false;
  private inputs: Promise<void> = Promise.resolve();

  constructor(
    private readonly launcher: Launcher,
    private readonly options: UiOptions,
  ) {
    this.terminal = new Terminal({
      onInput: (input) => {
        if ("key" in input && input.key === "ctrl-c") this.done.resolve();
        this.inputs = this.inputs.then(() => this.handle(input)).catch(this.done.reject);
      },
      onResize: () => this.render(),
      onEnd: () => this.done.resolve(),
    });
    launcher.onResponse((response) => this.receive(response));
    void launcher.ended.then(({ signal, code }) =>
      this.done.reject(new Error(`the service has ended (${signal ?? `status ${code}`})`)),
    );
    this.line.set(options.text);
    this.search();
    this.render();
  }

  private async handle(input: Input): Promise<void> {
    if ("text" in input || !ENTER_KEYS.includes(input.key)) await this.choosing;
    await this.launching;
    if (this.leaving) return;
    this.message = undefined;
    if ("text" in input || !(await this.command(input.key))) {
      const before = this.line.text;
      if ("text" in input) this.line.insert(input.text);
      else this.line.press(input.key);
      if (this.line.text !== before) this.search();
    }
    this.render();
  }

  /** Tells whether the key was one of the launcher's own. */
  private async command(key: string): Promise<boolean> {
    const page = rowsThatFit(this.terminal.size.height);
    const steps: Record<string, number> = {
      up: -1,
      "ctrl-p": -1,
      "shift-tab": -1,
      down: 1,
      "ctrl-n": 1,
      "page-up": -page,
      "page-down": page,
    };
    const step = steps[key];
    if (key === "escape" || key === "ctrl-g") {
      if (this.menu) this.menu = undefined;
      else this.done.resolve();
      return true;
    }
    if (step === undefined && ![...ENTER_KEYS, "tab", "ctrl-o", "ctrl-q"].includes(key)) return false;
    await this.searching;
    if (step === undefined) await this.act(key);
    else if (this.menu) this.menu.selected = moved(this.menu.selected, step, this.menu.options.length);
    else this.selected = moved(this.selected, step, this.rows.length);
    return true;
  }

  /** Acts on the selected row. The answer is handled in `receive`. */
  private async act(key: string): Promise<void> {
    const { launcher, menu } = this;
    const row = this.rows[this.selected];
    const chooses = ENTER_KEYS.includes(key);
    this.menu = undefined;
    if (menu) {
      if (chooses) await this.watch(launcher.activateContext(menu.id, menu.options[menu.selected]?.id ?? 0));
    } else if (row && key === "ctrl-q") {
      launcher.quit(row.id);
      if (row.window) setTimeout(() => this.search(), REFRESH_AFTER_QUIT_MS);
    } else if (row && chooses) {
      this.choosing = within(CHOICE_WAIT_MS, this.watch(launcher.activate(row.id)));
    } else if (row) {
      // A row may have nothing to complete and no menu, and then no answer comes.
      await within(
        QUICK_ANSWER_MS,
        this.watch(key === "tab" ? launcher.complete(row.id) : launcher.context(row.id)),
      );
    }
  }

  private leave(): void {
    this.leaving = true;
    this.done.resolve();
  }

  private search(): void {
    this.menu = undefined;
    this.selected = 0;
    this.searching = this.watch(this.launcher.search(this.line.text));
  }

  private watch(request: Promise<unknown>): Promise<unknown> {
    return request.catch(this.done.reject);
  }

  private receive(response: Response): void {
    if (response === "Close") {
      this.leave();
    } else if ("Update" in response) {
      this.show(response.Update);
    } else if ("Fill" in response) {
      this.line.set(response.Fill);
      this.search();
    } else if ("Context" in response) {
      if (response.Context.options.length > 0) this.menu = { ...response.Context, selected: 0 };
    } else {
      this.launching = this.options.launch(response.DesktopEntry).then(
        () => this.leave(),
        (error: unknown) => {
          this.message = messageOf(error);
          this.render();
        },
      );
    }
    this.render();
  }

  /** A late list must not move the selection onto another row. */
  private show(all: SearchResult[]): void {
    const results = all.filter(
      ({ window, name, description }) => !window || ![name, description].includes(TITLE),
    );
    const chosen = this.selected > 0 ? this.rows[this.selected] : undefined;
    this.rows = results;
    this.selected = Math.max(
      0,
      this.rows.findIndex(
        ({ name, description }) => name === chosen?.name && description === chosen.description,
      ),
    );
  }

  private render(): void {
    const { menu, line, message } = this;
    const { width, height } = this.terminal.size;
    const list = menu
      ? {
          rows: menu.options.map(({ name }) => ({ name, description: "" })),
          selected: menu.selected,
          matching: "",
          hints: MENU_HINTS,
        }
      : { rows: this.rows, selected: this.selected, matching: line.text, hints: LIST_HINTS };
    this.terminal.show(draw({ before: line.before, after: line.after, message, ...list }, width, height));
  }
}

/** One step wraps around; a page stops at the ends. */
function moved(from: number, step: number, count: number): number {
  if (count === 0) return 0;
  return Math.abs(step) === 1 ? (from + step + count) % count : Math.min(Math.max(from + step, 0), count - 1);
}
