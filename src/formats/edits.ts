/** The edits that turn `text` into the word, and into the nearest start of it. A swap is one edit. */
export function editsTo(text: string, word: string): { whole: number; start: number } {
  let [twoAbove, above, row]: [number[], number[], number[]] = [[], [], []];
  for (let j = 0; j <= word.length; j++) above[j] = j;
  for (let i = 1; i <= text.length; i++) {
    row[0] = i;
    for (let j = 1; j <= word.length; j++) {
      const replace = (above[j - 1] as number) + Number(text[i - 1] !== word[j - 1]);
      const edits = Math.min(replace, (above[j] as number) + 1, (row[j - 1] as number) + 1);
      const isSwap = i > 1 && j > 1 && text[i - 1] === word[j - 2] && text[i - 2] === word[j - 1];
      row[j] = isSwap ? Math.min(edits, (twoAbove[j - 2] as number) + 1) : edits;
    }
    [twoAbove, above, row] = [above, row, twoAbove];
  }
  return { whole: above[word.length] as number, start: Math.min(...above) };
}
