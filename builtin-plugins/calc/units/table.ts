/**
 * The units, by their exact definitions. Tables in packages round their factors, which would show.
 *
 * A definition is a product: `1/16 lb`, `lbf in^-2`. A `=` before it means that the unit may be taken
 * apart, so that mph times hours gives miles. `base` starts a dimension.
 */

export type UnitRow = [
  /** Told apart by their case. The first is the one shown. */
  symbols: string,
  definition: string,
  /** In lower case and without a plural's `s`. The first is the one in messages. */
  names: string,
  /** Only those in common use, so that `mm` is the one sensible reading of `MM`. */
  prefixes?: string,
];

/** Each prefix's name and factor. */
export const PREFIXES: Record<string, [string, string]> = {
  p: ["pico", "1e-12"],
  n: ["nano", "1e-9"],
  µ: ["micro", "1e-6"],
  m: ["milli", "1e-3"],
  c: ["centi", "1e-2"],
  d: ["deci", "1e-1"],
  h: ["hecto", "1e2"],
  k: ["kilo", "1e3"],
  M: ["mega", "1e6"],
  G: ["giga", "1e9"],
  T: ["tera", "1e12"],
  P: ["peta", "1e15"],
  E: ["exa", "1e18"],
  Ki: ["kibi", "1024"],
  Mi: ["mebi", "1048576"],
  Gi: ["gibi", "1073741824"],
  Ti: ["tebi", "1099511627776"],
  Pi: ["pebi", "1125899906842624"],
  Ei: ["exbi", "1152921504606846976"],
};

export const UNITS: UnitRow[] = [
  // Length
  ["m", "base", "metre,meter,mtr", "k d c m µ n"],
  ['in,"', "2.54 cm", "inch,inches"],
  ["ft,'", "12 in", "foot,feet"],
  ["yd", "3 ft", "yard"],
  ["mi", "5280 ft", "mile"],
  ["nmi,NM", "1852 m", "nautical mile"],
  ["thou", "1/1000 in", "thou"],
  ["furlong", "660 ft", "furlong"],
  ["fathom", "6 ft", "fathom"],
  ["chain", "66 ft", "chain"],
  ["rod", "16.5 ft", "rod"],
  ["hand", "4 in", "hand"],
  ["point", "1/72 in", "point"],
  ["px", "1/96 in", "pixel"],
  ["rem", "16 px", "rem"],
  ["Å", "1e-10 m", "angstrom"],
  ["au,AU", "149597870700 m", "astronomical unit"],
  ["ly", "9460730472580800 m", "light year,lightyear"],
  ["parsec", "648000 au pi^-1", "parsec"],
  // Area
  ["ha", "10000 m^2", "hectare"],
  ["acre,ac", "43560 ft^2", "acre"],
  ["m²", "= m^2", "sqm,qm"],
  ["km²", "= km^2", "sqkm"],
  ["ft²", "= ft^2", "sqft"],
  ["in²", "= in^2", "sqin"],
  ["yd²", "= yd^2", "sqyd"],
  ["mi²", "= mi^2", "sqmi"],
  // Volume and cooking
  ["L,l", "dm^3", "litre,liter,ltr", "h d c m µ"],
  ["cc", "cm^3", "cubic centimetre,ccm"],
  ["m³", "= m^3", "cbm"],
  ["ft³", "= ft^3", "cuft,cft"],
  ["gal", "231 in^3", "gallon"],
  ["qt", "1/4 gal", "quart"],
  ["pt", "1/8 gal", "pint"],
  ["cup", "1/16 gal", "cup"],
  ["fl oz", "1/128 gal", "fluid ounce,floz,fl ounce,fluid oz"],
  ["tbsp", "1/256 gal", "tablespoon,tbs,tbl,tblsp,table spoon"],
  ["tsp", "1/768 gal", "teaspoon,tea spoon"],
  ["US gal", "gal", "us gallon"],
  ["US qt", "qt", "us quart"],
  ["US pt", "pt", "us pint"],
  ["US cup", "cup", "us cup"],
  ["US fl oz", "1/128 gal", "us fluid ounce,us floz"],
  ["UK gal", "4.54609 L", "uk gallon,imperial gallon,imp gal,imperial gal"],
  ["UK qt", "1.1365225 L", "uk quart,imperial quart"],
  ["UK pt", "568.26125 mL", "uk pint,imperial pint,imp pt"],
  ["UK fl oz", "28.4130625 mL", "uk fluid ounce,imperial fluid ounce,imperial fl oz,imp fl oz,uk floz"],
  ["metric cup", "250 mL", "metric cup"],
  ["bbl", "42 gal", "barrel"],
  ["bushel", "2150.42 in^3", "bushel"],
  ["gal/min", "= gal min^-1", "gallon per minute,gpm"],
  ["L/min", "= L min^-1", "litre per minute,lpm"],
  ["ft³/min", "= ft^3 min^-1", "cubic foot per minute,cfm"],
  // Mass
  ["g", "base", "gram,gramme,gm", "k m µ n"],
  ["t", "1000 kg", "tonne,metric ton,metric tonne"],
  ["lb", "0.45359237 kg", "pound"],
  ["oz", "1/16 lb", "ounce"],
  ["st", "14 lb", "stone"],
  ["ton", "2000 lb", "ton"],
  ["US ton", "2000 lb", "us ton,short ton"],
  ["UK ton", "2240 lb", "uk ton,long ton,imperial ton"],
  ["grain", "1/7000 lb", "grain"],
  ["dram", "1/16 oz", "dram"],
  ["slug", "lbf s^2 ft^-1", "slug"],
  ["ozt", "480 grain", "troy ounce,troy oz"],
  ["ct", "0.2 g", "carat"],
  // Time
  ["s", "base", "second,sec", "m µ n"],
  ["min", "60 s", "minute"],
  ["h", "60 min", "hour,hr"],
  ["day,d", "24 h", "day"],
  ["week,wk", "7 day", "week"],
  ["fortnight", "14 day", "fortnight"],
  ["month,mo", "1/12 year", "month"],
  ["year,yr,y", "365 day", "year"],
  ["decade", "10 year", "decade"],
  ["centuries", "100 year", "century"],
  ["millennia", "1000 year", "millennium"],
  ["Hz", "s^-1", "hertz", "k M G T"],
  ["rpm", "min^-1", "rpm"],
  ["bpm", "min^-1", "bpm"],
  // Speed and fuel
  ["km/h", "= km h^-1", "kilometre per hour,kph,kmh,kmph"],
  ["mph", "= mi h^-1", "mile per hour"],
  ["m/s", "= m s^-1", "metre per second,mps"],
  ["knot,kn,kt", "= nmi h^-1", "knot"],
  ["mpg", "= mi gal^-1", "mile per gallon"],
  ["US mpg", "mpg", "us mpg,mpg us"],
  ["UK mpg", "1.609344/4.54609 km L^-1", "uk mpg,mpg uk,imperial mpg"],
  ["km/L", "= km L^-1", "kilometre per litre,kmpl"],
  ["L/100km", "= 1/100 L km^-1", "litre per 100 km,liter per 100 km,litres per 100 km,liters per 100 km"],
  // Temperature. The scales' zeros are in ZEROS.
  ["K,°K", "base", "kelvin"],
  ["°C,C", "K", "celsius,centigrade,celcius,degc"],
  ["°F,F", "5/9 K", "fahrenheit,farenheit,degf"],
  ["°R", "5/9 K", "rankine"],
  // Force and pressure
  ["N", "kg m s^-2", "newton", "k"],
  ["dyn", "1e-5 N", "dyne"],
  ["lbf", "9.80665 lb m s^-2", "pound force"],
  ["kgf", "9.80665 N", "kilogram force"],
  ["Pa", "N m^-2", "pascal", "h k M G"],
  ["bar", "100000 Pa", "bar", "m"],
  ["atm", "101325 Pa", "atmosphere"],
  ["psi", "lbf in^-2", "psi"],
  ["ksi", "1000 psi", "ksi"],
  ["torr", "1/760 atm", "torr"],
  ["mmHg", "133.322387415 Pa", "millimetre of mercury,mm hg"],
  ["inHg", "25.4 mmHg", "inch of mercury"],
  // Energy and power
  ["J", "N m", "joule", "m k M G T"],
  ["Nm", "N m", "newton metre,newton meter,n m"],
  ["ft·lbf", "ft lbf", "foot pound,ft lb,ft lbf,lb ft,lbf ft,ftlb,lbft,ft-lb,lb-ft,foot-pound"],
  ["cal", "4.184 J", "calorie", "k"],
  ["Wh", "= W h", "watt hour,watt-hour", "m k M G T"],
  ["eV", "1.602176634e-19 J", "electronvolt,electron volt", "k M G"],
  ["BTU", "1055.05585262 J", "btu"],
  ["therm", "100000 BTU", "therm"],
  ["erg", "1e-7 J", "erg"],
  ["W", "J s^-1", "watt", "m k M G T"],
  ["hp", "550 ft lbf s^-1", "horsepower,bhp"],
  ["PS", "75 kgf m s^-1", "metric horsepower"],
  // Electricity
  ["A", "base", "ampere,amp", "k m µ"],
  ["V", "W A^-1", "volt", "m k"],
  ["Ω", "V A^-1", "ohm", "k M"],
  ["Ah", "= A h", "amp hour,ampere hour", "m"],
  // Data
  ["B", "8 bit", "byte", "k M G T P E Ki Mi Gi Ti Pi Ei"],
  ["bit,b", "base", "bit", "k M G T P Ki Mi Gi Ti"],
  ["nibble", "4 bit", "nibble"],
  ["bps", "= bit s^-1", "bit per second", "k M G T"],
  ["B/s,Bps", "= B s^-1", "byte per second", "k M G"],
  // Angles
  ["rad", "base", "radian", "m"],
  ["°,deg", "1/180 pi rad", "degree"],
  ["arcmin", "1/60 °", "arcminute"],
  ["arcsec", "1/60 arcmin", "arcsecond"],
  ["gon", "0.9 °", "gradian,grad"],
  ["turn,rev", "360 °", "turn,revolution"],
  ["rev/min", "= turn min^-1", "revolution per minute"],
];

/** How far absolute zero is below each temperature scale's own zero, in its degrees. */
export const ZEROS: Record<string, string> = { K: "0", "°C": "273.15", "°F": "459.67", "°R": "0" };

/**
 * Spellings that the table does not settle. Of several units, the first that fits the rest of the
 * calculation is meant. A spelling in lower case also stands for any case that is not a symbol.
 */
export const MEANINGS: Record<string, string[]> = {
  oz: ["oz", "fl oz"],
  ounce: ["oz", "fl oz"],
  lb: ["lb", "lbf"],
  pound: ["lb", "GBP", "lbf"],
  pt: ["pt", "point"],
  c: ["°C", "cup"],
  w: ["W", "week"],
  nm: ["nm", "Nm"],
  mb: ["MB", "mbar"],
  rpm: ["rpm", "rev/min"],
  "'": ["ft", "arcmin"],
  '"': ["in", "arcsec"],
  Cal: ["kcal"],
  mwh: ["MWh"],
  mj: ["MJ"],
  msec: ["ms"],
  usec: ["µs"],
  nsec: ["ns"],
  lt: ["L"],
  tbyte: ["TB"],
  kilo: ["kg"],
  mcg: ["µg"],
  micron: ["µm"],
  kohm: ["kΩ"],
  kbyte: ["kB"],
  mbyte: ["MB"],
  gbyte: ["GB"],
  gig: ["GB"],
  meg: ["MB"],
};

/** What a conversion assumes of these units. */
export const NOTES: Record<string, string> = {
  gal: "US gallon",
  qt: "US quart",
  pt: "US pint",
  cup: "US cup",
  "fl oz": "US fluid ounce",
  tbsp: "US tablespoon",
  tsp: "US teaspoon",
  mpg: "US gallon",
  ton: "US ton",
  bbl: "oil barrel",
  cal: "small calorie, not kcal",
  hp: "mechanical horsepower",
  bushel: "US bushel",
  therm: "therm of the EC",
  rem: "16 pixels to the rem",
  px: "96 pixels to the inch",
};

const IMPERIAL = ["GB", "IE", "CA", "AU", "NZ"];

/** Units whose US size cannot be assumed in these countries, or anywhere else for an empty list. */
export const NOT_US_IN: Record<string, string[]> = {
  gal: IMPERIAL,
  qt: IMPERIAL,
  pt: IMPERIAL,
  mpg: IMPERIAL,
  "fl oz": ["GB", "IE"],
  ton: [],
};
