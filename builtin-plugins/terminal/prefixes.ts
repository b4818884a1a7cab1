/** After one of these, any text is a command. */
export const PREFIXES = [":", "t:", "run ", ">"];
