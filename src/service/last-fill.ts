/** What we last filled in, until the frontend has searched for it. */
import { frontend } from "../frontends/frontend.ts";
import type { Response } from "../protocol/responses.ts";

export class LastFill {
  private text = "";
  private menu?: { text: string; show(): void };

  note(response: Response): void {
    if (typeof response === "object" && "Fill" in response) this.text = response.Fill;
  }

  /** Tab has filled in a text that stands for a row's menu. */
  noteMenu(text: string, show: () => void): void {
    this.menu = { text, show };
  }

  /** What shows that menu, for as long as its text stands in the field. */
  menuFor(text: string): (() => void) | undefined {
    if (text === "") return undefined;
    if (text.trim() !== this.menu?.text.trim()) this.menu = undefined;
    return this.menu?.show;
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
