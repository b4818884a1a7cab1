/** What the commonest units are called in other languages. */

/** By symbol, in lower case and without a plural's `s`. They take the unit's prefixes. */
export const FOREIGN_NAMES: Record<string, string> = {
  m: "mètre,metro,metri,metern",
  in: "zoll,pouce,pulgada,polegada,pollici,tum,дюйм,дюйма,дюймов,дюймах",
  ft: "fuß,fuss,pied,pie,pé,piedi,фут,фута,футов,футах",
  mi: "meile,meilen,milla,milha,miglia,миля,мили,миль,милях",
  ha: "hektar,hectárea,га",
  L: "litro,litri,litern",
  gal: "gallone,gallonen,galón,galone",
  g: "gramm,gramo,grama,grammi",
  t: "tonnen,tonelada",
  lb: "libra,libbre,фунт,фунта,фунтов,фунтах",
  oz: "unze,unzen,onza",
  s: "sekunde,sekunden,sek,seconde,segundo,secondi",
  min: "minuten,minuto,minuti,мин,минут,минуты,минутах",
  h: "stunde,stunden,std,heure,hora,ore,uur,час,часа,часов,часах",
  day: "tag,tage,tagen,jour,día,dia,giorni,dagen,день,дня,дней,днях",
  week: "woche,wochen,semaine,semana,settimane,weken",
  month: "monat,monate,monaten,mois,meses,mesi",
  year: "jahr,jahre,jahren,année,ans,año,anos,anni",
  knot: "knoten,nœud,noeud,nudo",
  "°": "degré,grado,grau,gradi,graden",
  B: "octet",
};

/** Symbols and whole names, in lower case, with the symbol that each stands for. */
export const FOREIGN_SYMBOLS: Record<string, string> = {
  мм: "mm",
  см: "cm",
  м: "m",
  км: "km",
  г: "g",
  кг: "kg",
  мл: "mL",
  л: "L",
  ч: "h",
  сек: "s",
  кб: "kB",
  мб: "MB",
  гб: "GB",
  тб: "TB",
  kilómetro: "km",
  quilômetro: "km",
  chilometri: "km",
  centímetro: "cm",
  zentimeter: "cm",
  milímetro: "mm",
  quadratmeter: "m²",
  quilo: "kg",
};

const DEGREES = { grad: "°" };

/** Spellings, in lower case, that mean something else in English or nothing. The likeliest meaning is first. */
export const BY_LANGUAGE: Record<string, Record<string, string>> = {
  de: { ...DEGREES, sek: "s,SEK" },
  da: DEGREES,
  nb: DEGREES,
  nn: DEGREES,
  ro: DEGREES,
  sv: DEGREES,
  fr: { ko: "kB", mo: "MB", go: "GB", gio: "GiB", cv: "PS", ch: "PS" },
};
