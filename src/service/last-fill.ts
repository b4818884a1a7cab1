/** What we last filled in, until the frontend has searched for it. */
import { frontend } from "../frontends/frontend.ts";
import type { Plugin } from "../plugin/plugin.ts";
import type { Response } from "../protocol/responses.ts";
import type { TabMenu } from "./menus.ts";
import type { Route } from "./route.ts";

export class LastFill {
  private text = "";
  private menu?: { text: string; route: Route };

  note(response: Response): void {
    if (typeof response === "object" && "Fill" in response) this.text = response.Fill;
  }

  /** `from` is the route of the text that was typed, under which a pick from the menu is remembered. */
  noteMenu({ text, rows }: TabMenu, owner: Plugin, from: Route): void {
    const plugin: Plugin = {
      ...owner,
      order: "keep",
      waitMs: undefined,
      terms: undefined,
      everything: undefined,
      search: () => rows,
    };
    const limit = Math.max(from.limit, rows.length);
    this.menu = {
      text,
      route: { ...from, text, query: from.query || text, asked: [{ plugin, claim: "alone" }], limit },
    };
  }

  /** The route to the menu that Tab opened, for as long as its text stands in the field. */
  menuFor(text: string): Route | undefined {
    if (text !== "" && text.trim() !== this.menu?.text.trim()) this.menu = undefined;
    return text === "" ? undefined : this.menu?.route;
  }

  forget(): void {
    this.menu = undefined;
  }

  /**
   * What stands in the field when the frontend searches for `sent`. One that trims its text sends the
   * `recent ` that a row filled in as `recent`, and the user should still get that keyword's list alone.
   */
  restore(sent: string): string {
    // A frontend may search for the empty text on its way to the filled one.
    if (sent === "") return sent;
    const filled = this.text;
    this.text = "";
    return sent === filled.trim() && frontend().trimsText ? filled : sent;
  }
}
