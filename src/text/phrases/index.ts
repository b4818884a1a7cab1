/**
 * The built-in rows' words in each language. A file maps a row's English name to its name, its
 * description and then any further words that find it. `{}` stands for a number.
 */
import ar from "./ar.json";
import de from "./de.json";
import es from "./es.json";
import fr from "./fr.json";
import hi from "./hi.json";
import id from "./id.json";
import it from "./it.json";
import ja from "./ja.json";
import ko from "./ko.json";
import pl from "./pl.json";
import pt from "./pt.json";
import ru from "./ru.json";
import tr from "./tr.json";
import zh from "./zh.json";
import zhTraditional from "./zh_TW.json";

/** Every file must have all of these rows. */
export type Phrases = Record<keyof typeof de, string[]>;

export const PHRASES = new Map<string, Phrases>(
  Object.entries({
    ar,
    de,
    es,
    fr,
    hi,
    id,
    it,
    ja,
    ko,
    pl,
    pt,
    ru,
    tr,
    zh,
    zh_TW: zhTraditional,
    zh_HK: zhTraditional,
  }),
);
