/** What we last filled in, until the frontend has searched for it. */
import { frontend } from "../frontends/frontend.ts";
import type { Response } from "../protocol/responses.ts";

export class LastFill {
  private text = "";
  private tab?: { text: string; list(text: string): void };

  note(response: Response): void {
    if (typeof response === "object" && "Fill" in response) this.text = response.Fill;
  }

  /** Tab has filled in a text, and `list` answers a search for it. */
  noteTab(text: string, list: (text: string) => void): void {
    this.tab = { text, list };
  }

  /** That function, for as long as its text stands in the field. */
  listFor(text: string): ((text: string) => void) | undefined {
    if (text === "") return undefined;
    if (text.trim() !== this.tab?.text.trim()) this.tab = undefined;
    return this.tab?.list;
  }

  forget(): void {
    this.tab = undefined;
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
