/** The typed text, in the forms that the rules compare. Each form is made when a rule first needs it. */
import { isUnspaced } from "../../text/fold.ts";
import fillers from "../vocabulary/fillers.txt" with { type: "text" };
import { folded, type Topic, withoutSpaces } from "./fields.ts";

/** A shorter word is not stemmed: it is the start of its other forms, and finds them as such. */
const MIN_STEMMED_LENGTH = 4;
const MAX_STEMMED_LENGTH = 24;
const MIN_ROOT_LENGTH = 3;
/** Greek and Cyrillic words of this length are taken for the same where only their last letter differs. */
const MIN_DECLINED_LENGTH = 6;
/** Fewer letters with a space among them are more likely the starts of two words. */
const MIN_JOINED_LENGTH = 5;
const MAX_JOINED_WORDS = 3;
/** Filler words are dropped only if a word of this length is left. */
const MIN_TELLING_LENGTH = 3;
/** From this length a typo is unlikely to be an accident, and is looked for in more places. */
export const SURE_TYPO_LENGTH = 5;
const ARTICLES = " a an the my some ";

export interface Word {
  text: string;
  /**
   * How the word's start, and the whole word, look in a folded field, which has a space before each word. In a
   * script without spaces a word may start anywhere, so there `start` is the same as `text`.
   */
  start: string;
  whole: string;
  stem?: string;
  /** The beginning of `start` that the word's other forms have too. */
  root: string;
}

export class Query {
  readonly words: Word[];
  /** How each topic matches, since many rows share one. */
  readonly topics = new Map<Topic, number>();
  private listedForms?: string[];
  private forms?: { joined?: Query; telling?: Query };

  /** `phrase` is all of `typed`, folded. It starts with a space, so it is one longer than its letters. */
  constructor(
    readonly phrase: string,
    readonly typed: string = phrase,
  ) {
    this.words = [...new Set(phrase.split(" ").slice(1))].map(toWord);
  }

  /** One letter is no word, so the first keystroke does without the vocabulary. One CJK character can be. */
  get isOneLetter(): boolean {
    return this.phrase.length === 2 && this.words[0]?.start !== this.words[0]?.text;
  }

  /** Several words as one, for a space that was typed inside a name. */
  get joined(): Query | undefined {
    return this.words.length < 2 ? undefined : this.shorterForms().joined;
  }

  /** The words but `a`, `the` and their like, which the vocabulary leaves out. */
  get bare(): Word[] {
    const bare = this.words.filter(({ whole }) => !ARTICLES.includes(whole));
    return bare.length > 0 ? bare : this.words;
  }

  /** Every form in which a list of the vocabulary may hold the whole text: as it is, joined, and singular. */
  get listed(): string[] {
    if (this.listedForms) return this.listedForms;
    const { phrase, joined } = this;
    const forms = [phrase, joined?.phrase, phrase.endsWith("s") && phrase.slice(0, -1)];
    this.listedForms = forms.filter(Boolean).map((form) => `|${form} |`);
    return this.listedForms;
  }

  /** Without words such as `open` and `app`, if it has those and others. */
  get telling(): Query | undefined {
    return this.words.length < 2 ? undefined : this.shorterForms().telling;
  }

  private shorterForms(): { joined?: Query; telling?: Query } {
    if (this.forms) return this.forms;
    const { words, phrase } = this;
    const joined = withoutSpaces(phrase);
    const telling = words.filter((word) => !isFiller(word));
    const joins = words.length <= MAX_JOINED_WORDS && joined.length > MIN_JOINED_LENGTH;
    this.forms = {
      joined: joins ? new Query(joined) : undefined,
      telling: telling.length < words.length && telling.some(isTelling) ? queryOf(telling) : undefined,
    };
    return this.forms;
  }
}

let lastParsed: Query | undefined;

/** Every source asks for the same text in turn, so they share one `Query`. */
export function parseQuery(text: string): Query {
  if (lastParsed?.typed !== text) lastParsed = new Query(folded(text), text);
  return lastParsed;
}

export function queryOf(words: { text: string }[]): Query {
  return new Query(words.map(({ text }) => ` ${text}`).join(""));
}

let fillerWords: string | undefined;

export function isFiller({ whole }: Word): boolean {
  fillerWords ??= `${folded(fillers.replace(/^#.*/gm, ""))} `;
  return fillerWords.includes(whole);
}

function isTelling({ text, start }: Word): boolean {
  return text.length >= MIN_TELLING_LENGTH || text === start;
}

let stems: typeof import("../../text/stem.ts") | undefined;

/** The stemmer is loaded for the first word that is long enough. */
export function stemOf(word: string): string {
  stems ??= require("../../text/stem.ts") as typeof import("../../text/stem.ts");
  return stems.stemOf(word);
}

function toWord(text: string): Word {
  const start = text.charCodeAt(0) > 0x7f && isUnspaced(text) ? text : ` ${text}`;
  const word: Word = { text, start, whole: ` ${text} `, stem: undefined, root: start };
  if (text.length >= MIN_DECLINED_LENGTH && /^[\u0370-\u04ff]+$/.test(text)) word.root = start.slice(0, -1);
  if (text.length < MIN_STEMMED_LENGTH || text.length > MAX_STEMMED_LENGTH || /[^a-z]/.test(text))
    return word;
  const stem = stemOf(text);
  // The stem's last letter may be one that some forms drop or change, as in `write` and `writing`.
  const steady = stem.replace(/[ei]$/, "");
  let length = 0;
  while (length < steady.length && steady[length] === text[length]) length++;
  if (length < MIN_ROOT_LENGTH) return word;
  word.stem = stem;
  word.root = ` ${text.slice(0, length)}`;
  return word;
}
