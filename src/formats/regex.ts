/** Users' regexes, in Rust's syntax and in linear time. */
import type { RE2JS } from "re2js";

/** The whole match followed by its groups (empty where one took no part), or nothing. */
export type Regex = (text: string) => string[] | undefined;

/**
 * Keywords and alternatives of keywords, such as `^(vpn|v:).*` or `^(gh )+`. These mean the same
 * to the native engine and cannot backtrack far, so the usual manifest never loads `re2js`.
 */
const LITERAL = String.raw`(?:[\w !#,/:;<=>@~$|^-]|\\s|\[-?(?:[\w(+.=]|0-9|a-z|A-Z)+\])`;
const KEYWORDS_ONLY = new RegExp(
  String.raw`^${LITERAL}*(?:\(${LITERAL}+\)${LITERAL}*)?(?:\.[*+]|(?<=\))\+)?$`,
);

/** Throws if the pattern is not valid. */
export function compileRegex(pattern: string): Regex {
  if (KEYWORDS_ONLY.test(pattern)) {
    const native = new RegExp(pattern);
    return (text) => native.exec(text)?.map((group) => group ?? "");
  }
  const compiled = compileLinear(pattern);
  return (text) => {
    const matcher = compiled.matcher(text);
    if (!matcher.find()) return undefined;
    return Array.from({ length: matcher.groupCount() + 1 }, (_, at) => matcher.group(at) ?? "");
  };
}

/** A function that gives the parts of a text between the pattern's matches, empty ones too. */
export function compileSplitter(pattern: string): (text: string) => string[] {
  const compiled = compileLinear(pattern);
  return (text) => compiled.split(text, -1);
}

/** Compiles at first use, since most patterns are never needed. */
export function lazyRegex(pattern: string): Regex {
  let regex: Regex | undefined;
  return (text) => {
    regex ??= compileRegex(pattern);
    return regex(text);
  };
}

function compileLinear(pattern: string): RE2JS {
  const { RE2JS } = require("re2js") as typeof import("re2js");
  return RE2JS.compile(withUnicodeClasses(pattern));
}

/** In Rust `\w` and `\d` cover every script; in RE2 only ASCII. */
function withUnicodeClasses(pattern: string): string {
  const word = String.raw`\pL\pM\p{Nd}_`;
  let inClass = false;
  return pattern.replace(/\\.|\[:\^?\w+:\]|\[\^?\]?|\]/gs, (token) => {
    if (token === "\\w") return inClass ? word : `[${word}]`;
    if (token === "\\W" && !inClass) return `[^${word}]`;
    if (token === "\\d" || token === "\\D") return token === "\\d" ? "\\p{Nd}" : "\\P{Nd}";
    if (token === "]") inClass = false;
    else if (token.startsWith("[")) inClass = true;
    return token;
  });
}
