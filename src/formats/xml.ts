/** XML, with limits and with messages that name the cause. */

/** The parser takes up to fifty times a text's size in memory. */
export const MAX_XML_LENGTH = 1024 * 1024;
/** The parser quotes what it did not expect, however long that is. */
const MAX_MESSAGE_LENGTH = 200;

/** Gives the root element. The text is decoded already, whatever its declaration says. */
export function parseXml(text: string): Bun.XML.Node {
  if (text.length > MAX_XML_LENGTH)
    throw new Error(`it has an element larger than the limit of ${MAX_XML_LENGTH} characters`);
  try {
    return Bun.XML.parse(text.replace(/^\s*<\?xml[^>]*>/, ""), { compact: false });
  } catch (error) {
    // The parser runs out of stack, at some tens of thousands of levels.
    if (error instanceof RangeError) throw new Error("its elements are nested too deeply");
    if (error instanceof Error) error.message = error.message.slice(0, MAX_MESSAGE_LENGTH);
    throw error;
  }
}
