/** What the tests of bookmarks share. */

export const FIREFOX = ".mozilla/firefox/abc.default";
export const CHROMIUM = ".config/chromium/Default";
export const CACHE = ".cache/pop-launcher/bookmarks";
export const RECIPE = ["Pancake recipe", "https://www.kitchen.example.com/pancakes?x=1"];
export const some = (rows) => rows.length > 0;
export const numbered = (count) =>
  Array.from({ length: count }, (_, at) => [`Zebra fact ${at}`, `https://z.example/${at}`]);
export const allBookmarks = async (box, text = "") =>
  (await box.names(`bm ${text}`, {}, ["--max-search", "100"])).sort();
