// Hijri dates in Arabic script, and in the Latin spellings of English, South Asia, Indonesia, Malaysia and Turkey.

import { ARABIC_FILLERS, ARABIC_WEEKDAYS, nameAt, type Notation, PERSIAN_WEEKDAYS } from "./notation.ts";

const ENGLISH = "Muharram,Safar,Rabi al-Awwal,Rabi al-Thani,Jumada al-Ula,Jumada al-Akhirah,Rajab,Shaban,Ramadan," +
  "Shawwal,Dhu al-Qadah,Dhu al-Hijjah";
const ARABIC = "محرم,صفر,ربيع الأول,ربيع الآخر,جمادى الأولى,جمادى الآخرة,رجب,شعبان,رمضان,شوال,ذو القعدة,ذو الحجة";

const RABI = "(r([ae]b(i|ee)?[ae]?)?|ربيع)";
const JUMADA = "([jc][uoae]m(aa?[dz](a|aa|i|iy)?)?|c|جمادي?)";
/** The article, which may take the sound of the letter after it. */
const AL = "(u?[aeiu]?(l|th?|s)?|ال)";
const FIRST = `(I|${AL}(aw?wa?a?l|awwel|evvel|o?u?ula|oola|اولي?))`;
const SECOND = `(II|${AL}((th|ts?|s)aa?ni(y?ah?)?|aa?k?h[ai]r(ah?)?|ukhra|ثانيه?|اخر[هي]?))`;
const DHU = "((dh|dz|z|th|d)(u|oo|ou|i)[aeu]?l?|ذ[ويا](ال)?)";

export const HIJRI_NOTATION: Notation = {
  months: [ENGLISH, ARABIC],
  monthPatterns: [
    "m[uo]harr?[ae]m([au]lharam)?|(ال)?محرم(الحرام)?",
    "sh?af[ae]r([au]lmuzaffar)?",
    RABI + FIRST,
    RABI + SECOND,
    JUMADA + FIRST,
    JUMADA + SECOND,
    "r[ae][jc][ae][bp]([au]lmurajjab)?",
    "s[hy]?a[ak]?baa?n",
    "rama?(dh?|z|th)aa?n([au]lmubarak)?|رمضانالمبارك",
    "s[hy]?[ae](ww?|vv)aa?l",
    `${DHU}([qk]((aa?|i|ai|ee|e)da?(h|e|ah)?|aedah)?|قعده?)`,
    `${DHU}(h([ia](jj?|cc)(ah?|e)?)?|حجه?)`,
  ],
  weekdays: [
    ARABIC_WEEKDAYS,
    PERSIAN_WEEKDAYS,
    "اتوار,پیر,منگل,بدھ,جمعرات,جمعہ,ہفتہ",
    "Minggu,Senin,Selasa,Rabu,Kamis,Jumat,Sabtu",
    "Ahad,Isnin,Selasa,Rabu,Khamis,Jumaat,Sabtu",
    "Pazar,Pazartesi,Salı,Çarşamba,Perşembe,Cuma,Cumartesi",
  ],
  fillers: ARABIC_FILLERS,
  westernYears: "doubt",
  order: "dmy",
  native: ({ year, month, day }) => `${day} ${nameAt(ARABIC, month)} ${year} هـ`,
  english: ({ year, month, day }) => `${day} ${nameAt(ENGLISH, month)} ${year} AH`,
};
