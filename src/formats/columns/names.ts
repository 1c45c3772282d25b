import { fold, WORD } from '../cells/cell';
import type { TimeHint } from '../cells/serials';

const WORDS = new Map<string, string[]>();

/** The words of a column's name, in lower case and without accents: "Längengrad (WGS84)" has langengrad and wgs. */
export function wordsOf(name: string): string[] {
  let words = WORDS.get(name);
  if (words) return words;
  words = fold(name.replace(/([a-z])([A-Z])/g, '$1 $2')).match(WORD) ?? [];
  if (WORDS.size > 5000) WORDS.clear();
  WORDS.set(name, words);
  return words;
}

/** A test of whether a name has one of these words, each a regular expression in lower case and without accents. */
function anyOf(list: string): (name: string) => boolean {
  const entries = list.split(/\s+/);
  const isPlain = (entry: string) => !/[.?*+([]/.test(entry);
  const plain = new Set(entries.filter(isPlain));
  const patterns = entries.filter((entry) => !isPlain(entry));
  const pattern = patterns.length > 0 ? new RegExp(`^(${patterns.join('|')})$`) : undefined;
  const matches = (word: string) => plain.has(word) || pattern?.test(word) === true;
  return (name) => {
    const words = wordsOf(name);
    return words.some(matches) || (words.length > 1 && matches(words.join('')));
  };
}

const PREFIX = '([a-z]|geo|gps|decimal|dec|start|begin|end|event|epi|ev|orig)?';

export const isLongitude =
  anyOf(`${PREFIX}(lon|long|lng)(dd|deg|wgs)? .*longitud.* .*lae?ngengrad lae?nge lengtegraad
  lengte langd(egrad)? lengdegrad længdegrad dlugosc delka pituusaste hosszusag boylam долгота μηκος 经度 経度`);
export const isLatitude =
  anyOf(`${PREFIX}lat(dd|deg|wgs)? .*latitud.* lattitude .*breitengrad breite breedtegraad
  breedte bredd(e?grad)? szerokosc sirka leveysaste szelesseg enlem широта πλατος 纬度 緯度`);
export const isX =
  anyOf(`x (coord|coords|utm|point|pos|geo|loc|gps)x x(gcs.*|wgs|coord.*|koord.*|utm|pos|loc|km|m|co|wert)
  eastings? east este? ost oost rechts(wert)? ostwert utme e`);
export const isY =
  anyOf(`y (coord|coords|utm|point|pos|geo|loc|gps)y y(gcs.*|wgs|coord.*|koord.*|utm|pos|loc|km|m|co|wert)
  northings? north norte nord noord hoch(wert)? nordwert utmn n`);
/** Marks a coordinate, time or size of something other than the event itself. */
export const isSecondary =
  anyOf(`end(lat|lon|long|date|time)? elat elon to stop last ende fin bis dropoff dest(ination)?
  station centroid min max`);
export const isAuxiliary =
  anyOf(`.*err(or)? unc(ertainty)? sd std sigma accuracy precision resolution nst type source
  author flag duration .*dauer duree duracion durata elapsed response travel zone tz offset residual delay age`);
export const isIdentifier =
  anyOf(`id (object|event|row|case|g|f|o|uu)id index idx row(names?)? no nr num(ber|ero)? seq
  code key unnamed`);

const isDateName =
  anyOf(`dates? .+date date.+ .*datum .*fecha data dato dt дата ημερομηνια tarih ymd yyyymm(dd)?
  pvm 日期 日付`);
export const isTimeName =
  anyOf(`times? .+time time(stamp|utc|string).* ts .*zeit(punkt|stempel)? temps tiempo tempo tijd(stip)?
  tid(punkt)? czas cas aika время utc gmt when heure hora(rio)? ora(rio)? godzina klokken hhmm(ss)? hrmn clock 时间`);
const isCountName =
  anyOf(`t days? (report(ed)?|event|onset|case|study)(day|week)s? weeks? hours? minutes? seconds? secs? tage? woche jours? semaine dias? semana giorno dag
  doy jd mjd julian onset period step tick`);
const isEpochName = anyOf('epoch unix.* posix.*');
/** When the record was handled, or any other date that is never the event's. */
export const isBookkeeping =
  anyOf(`.*updat.* .*modif.* edit(ed)? revis(ed|ion) changed load(ed)? lddate export(ed)? import(ed)?
  ingest.* extract.* download.* retrieved publi(shed|cation) processed (date)?(of)?birth.* dob born geburt.* naissance
  nacimiento nascita aktualis.* geae?ndert ae?nderung.* stand maj .*miseajour.* db sys(tem)? insert.* upload.* sync.* actualiz.* atualiz.* aggiorna.* gewijzigd bijgewerkt`);
export const isLater =
  anyOf(`creat.* report.* rptd? received entered added logged closed? cleared resolved cont(ained|ainment)?
  control.* out arriv.* dispatch.* melde.* erfass.*`);
export const isOfEvent =
  anyOf(`event.* occ(ur.*)? origin.* start.* begin.* from fr onset ignition discover.* acq incident.*
  crash accident offen[cs]e tatzeit ereignis.* debut inicio ocorrencia`);

export const TIME_PARTS = {
  year: anyOf('i?years? yr yyyy yy u?jahr annee an ano anno anio jaar ar rok vuosi год decyear decimalyear'),
  month: anyOf('i?months? mo mon mth mnth mm u?monat mois mes mese maand manad maned miesiac месяц'),
  day: anyOf('i?day da dy dd d tag jour dia giorno dag dzien день'),
  ordinal: anyOf('doy yday jday dayofyear julian(day)?'),
  week: anyOf('week wk kw woche semaine semana settimana'),
  hour: anyOf('hours? ho hr hh h stunde heure hora ora uur timme godzina час'),
  minute: anyOf('minutes? mins? mi mn mm m minuto minuten minuut minut'),
  second: anyOf('seconds? secs? se sc ss s sekunde sek seconde segundo secondo secondi sekund'),
};
export const isWeekday = anyOf('dow weekday dayofweek wochentag');

export const isMagnitude = anyOf(`mag magnitud[eo]? magnitudes mw ml mb md mwdef stae?rke магнитуда marks?`);
export const isSize = anyOf(
  `frp burn(t|ed).* area acres hectares ha flae?che .*brandflae?che superficie surface size intensity`,
);

export const isMeasure = anyOf(
  'depth elev(ation)? alt(itude)? height z value count amount price cost rate temp(erature)? weight score',
);

export function timeHint(name: string): TimeHint | undefined {
  if (isEpochName(name)) return 'epoch';
  if (isDateName(name) || /stamp|stempel/i.test(name)) return 'date';
  if (TIME_PARTS.ordinal(name)) return 'count';
  if (TIME_PARTS.year(name)) return 'year';
  if (TIME_PARTS.month(name) && !/\bmm\b|_mm/i.test(name)) return 'month';
  if (isCountName(name)) return 'count';
  return isTimeName(name) ? 'time' : undefined;
}

/** Whether a cell reads like the name of a place or time column. */
export function isKnownName(name: string): boolean {
  if (name.length > 40 || wordsOf(name).length > 4) return false;
  return (
    [isLongitude, isLatitude, isX, isY, timeHint].some((test) => test(name)) || /^(wkt|geom)/i.test(name)
  );
}
