// Gregorian dates in English, the larger languages of western Europe, and Arabic.

import type { CalendarDate } from "../../calendar_date.ts";
import { numericText } from "../_arguments/day_text.ts";
import { prepareEastAsian } from "./east_asian.ts";
import { wholeYear } from "./format_date.ts";
import { ARABIC_FILLERS, ARABIC_WEEKDAYS, ENGLISH_MONTHS, nameAt, type Notation } from "./notation.ts";

const FRENCH = "janvier,février,mars,avril,mai,juin,juillet,août,septembre,octobre,novembre,décembre";
const LEVANT = "كانون الثاني,شباط,آذار,نيسان,أيار,حزيران,تموز,آب,أيلول,تشرين الأول,تشرين الثاني,كانون الأول";
const EGYPT = "يناير,فبراير,مارس,أبريل,مايو,يونيو,يوليو,أغسطس,سبتمبر,أكتوبر,نوفمبر,ديسمبر";
const MAGHREB = "جانفي,فيفري,مارس,أفريل,ماي,جوان,جويلية,أوت,سبتمبر,أكتوبر,نوفمبر,ديسمبر";

export const BC_NAMES: readonly string[] = [
  "BC",
  "BCE",
  "av. J.-C.",
  "v. Chr.",
  "a. C.",
  "ق.م",
  "紀元前",
  "西元前",
  "公元前",
  "기원전",
];
export const AD_NAMES: readonly string[] = [
  "AD",
  "CE",
  "ap. J.-C.",
  "apr. J.-C.",
  "n. Chr.",
  "d. C.",
  "م",
  "ميلادي",
  "西暦",
  "西元",
  "公元",
  "서기",
];

const AD_ERA = 1;

const COMMON: Notation = {
  months: [
    ENGLISH_MONTHS,
    FRENCH,
    "Januar,Februar,März,April,Mai,Juni,Juli,August,September,Oktober,November,Dezember",
    "enero,febrero,marzo,abril,mayo,junio,julio,agosto,septiembre,octubre,noviembre,diciembre",
    "janeiro,fevereiro,março,abril,maio,junho,julho,agosto,setembro,outubro,novembro,dezembro",
    "gennaio,febbraio,marzo,aprile,maggio,giugno,luglio,agosto,settembre,ottobre,novembre,dicembre",
    "januari,februari,maart,april,mei,juni,juli,augustus,september,oktober,november,december",
    "Jänner,Feber,Maerz",
    ",,Mrz",
    ",,mrt",
    "I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII",
    LEVANT,
    EGYPT,
    MAGHREB,
    "يناير,فبراير,مارس,أبريل,ماي,يونيه,يوليوز,غشت,شتنبر,أكتوبر,نونبر,دجنبر",
    ",,,,,,يوليه",
  ],
  weekdays: [
    "dimanche,lundi,mardi,mercredi,jeudi,vendredi,samedi",
    "Sonntag,Montag,Dienstag,Mittwoch,Donnerstag,Freitag,Samstag",
    "So,Mo,Di,Mi,Do,Fr,Sa",
    "domingo,lunes,martes,miércoles,jueves,viernes,sábado",
    "domingo,segunda-feira,terça-feira,quarta-feira,quinta-feira,sexta-feira,sábado",
    "domenica,lunedì,martedì,mercoledì,giovedì,venerdì,sabato",
    "zondag,maandag,dinsdag,woensdag,donderdag,vrijdag,zaterdag",
    "zo,ma,di,wo,do,vr,za",
    ARABIC_WEEKDAYS,
  ],
  fillers: `le,den,de,del,${ARABIC_FILLERS}`,
  prepare: prepareEastAsian,
  english: (date) => dayFirst(date, ENGLISH_MONTHS, "BC"),
};

function yearText({ era, year }: CalendarDate, bc: string): string {
  return era === AD_ERA ? wholeYear(year) : `${year} ${bc}`;
}

function dayFirst(date: CalendarDate, months: string, bc: string): string {
  return `${date.day} ${nameAt(months, date.month)} ${yearText(date, bc)}`;
}

/** The notation of a `GregorianType`. */
export function gregorianNotation(type: number): Notation {
  const months = ({ 9: FRENCH, 10: LEVANT, 11: EGYPT, 12: MAGHREB } as Record<number, string>)[type];
  if (months !== undefined) {
    return {
      ...COMMON,
      order: "dmy",
      native: (date) => dayFirst(date, months, months === FRENCH ? "av. J.-C." : "ق.م"),
    };
  }
  if (type === 2) {
    const native = (date: CalendarDate): string =>
      `${nameAt(ENGLISH_MONTHS, date.month)} ${date.day}, ${yearText(date, "BC")}`;
    return { ...COMMON, order: "mdy", native, english: native };
  }
  return {
    ...COMMON,
    native: ({ era, year, month, day }) => numericText(year, month, day) + (era === AD_ERA ? "" : " BC"),
  };
}
