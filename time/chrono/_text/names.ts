// Names that several calendars share.

import { MONTH_NAMES } from "../../_parse/grammar/names.ts";

export const ENGLISH_MONTHS: string = MONTH_NAMES.join();
export const ARABIC_WEEKDAYS = "الأحد,الاثنين,الثلاثاء,الأربعاء,الخميس,الجمعة,السبت";
export const PERSIAN_WEEKDAYS = "یکشنبه,دوشنبه,سه‌شنبه,چهارشنبه,پنجشنبه,جمعه,شنبه";
/** Day, of, month, and year in three forms. */
export const ARABIC_FILLERS = "يوم,من,شهر,سنة,عام,لعام";
