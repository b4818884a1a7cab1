/** Takes out the passwords that earlier versions stored with the picks. */
import { LOGIN_SCHEMES, withoutPasswords } from "../../formats/passwords.ts";
import { fold } from "../../text/fold.ts";
import { History, merged, type Pick } from "./history.ts";

/** Typed texts are stored without punctuation, so `smb://ann:secret@nas` is there as `smb ann secret nas`. */
const TYPED_LOGIN = new RegExp(`(?:^| )(?:${LOGIN_SCHEMES}) \\S+ (\\S+) \\S`);

/** The same object if it holds no password. Picks that differed only by one become one pick. */
export function cleaned(history: History): History {
  const stored = [...history.picks.values()];
  const picks = stored.map(cleanedPick);
  if (picks.every((pick, at) => pick === stored[at])) return history;
  const byKey = new Map<string, Pick>();
  for (const pick of picks) {
    const earlier = byKey.get(pick.key);
    byKey.delete(pick.key);
    byKey.set(pick.key, earlier ? merged(earlier, pick) : pick);
  }
  return new History([...byKey.values()], history.inherited);
}

function cleanedPick(pick: Pick): Pick {
  const [key, name] = [withoutPasswords(pick.key), withoutPasswords(pick.name)];
  const hadPassword = key !== pick.key || name !== pick.name;
  const isNotInRow = (word: string): boolean => !fold(`${key} ${name}`).includes(` ${word}`);
  const wasTakenOut = (word: string): boolean =>
    fold(`${pick.key} ${pick.name}`).includes(` ${word}`) && isNotInRow(word);
  const texts = pick.texts.filter(([text]) => {
    const afterUser = TYPED_LOGIN.exec(text)?.[1];
    return !(afterUser && isNotInRow(afterUser)) && !(hadPassword && text.split(" ").some(wasTakenOut));
  });
  return hadPassword || texts.length < pick.texts.length ? { ...pick, key, name, texts } : pick;
}
