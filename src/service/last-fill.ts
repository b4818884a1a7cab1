/**
 * Pop Shell trims its text, so the `recent ` that a row filled in comes back as `recent`. The user
 * has chosen that keyword, and should get its list alone, without the applications that match the word.
 */
import type { Response } from "../protocol/responses.ts";

export class LastFill {
  private text = "";

  note(response: Response): void {
    if (typeof response === "object" && "Fill" in response) this.text = response.Fill;
  }

  /** What stands in the field when the frontend searches for `sent`. */
  restore(sent: string): string {
    // Pop Shell searches for the empty text on its way to the filled one.
    if (sent === "") return sent;
    const filled = this.text;
    this.text = "";
    return sent === filled.trim() ? filled : sent;
  }
}
