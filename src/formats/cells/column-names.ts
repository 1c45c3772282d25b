import { fold, WORD } from './cell';
import type { TimeHint } from './serials';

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
  const entries = fold(list).split(/\s+/);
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
  anyOf(`${PREFIX}(lon|long|lng)(d|dd|deg|wgs)? .*longitud.* .*lae?ngengrad lae?nge lengtegraad
  lengte langd(egrad)? lengdegrad længdegrad dlugosc delka pituusaste hosszusag boylam долгота μηκος довгота .*(经度|経度|經度|경도) 東経 东经 bujur kinhdo ลองจิจูด الطول`);
export const isLatitude =
  anyOf(`${PREFIX}lat(d|dd|deg|wgs)? .*latitud.* lattitude .*breitengrad breite breedtegraad
  breedte bredd(e?grad)? szerokosc sirka leveysaste szelesseg enlem широта πλατος .*(纬度|緯度|위도) 北緯 北纬 lintang vido ละติจูด العرض`);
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
  pvm tanggal ngay .*(日期|日付|年月日|日時|일자|일시|날짜) .+[^曜期]日 .*(발생|신고|접수)일`);
export const isTimeName =
  anyOf(`times? .+time time(stamp|utc|string).* ts .*zeit(punkt|stempel)? temps tiempo tempo tijd(stip)?
  tid(punkt)? czas cas aika время utc gmt when heure hora(rio)? ora(rio)? godzina klokken hhmm(ss)? hrmn clock saat waktu
  .*(时间|時間|時刻|时刻|시각|시간)`);
const isCountName =
  anyOf(`t days? (report(ed)?|event|onset|case|study)(day|week)s? weeks? hours? minutes? seconds? secs? tage? woche jours? semaine dias? semana giorno dag
  doy jd mjd julian onset period step tick`);
const isEpochName = anyOf('epoch unix.* posix.*');
/** When the record was handled, or any other date that is never the event's. */
export const isBookkeeping =
  anyOf(`.*(?<!pick|clean|call|wash|flare|pile)updat.* .*modif.* edit(ed)? revis(ed|ion) changed load(ed)? lddate export(ed)? import(ed)?
  ingest.* extract.* download.* retrieved publi(shed|cation) processed (date)?(of)?birth.* dob born geburt.* naissance
  nacimiento nascita aktualis.* geae?ndert ae?nderung.* stand maj .*miseajour.* db sys(tem)? insert.* upload.* sync.* actualiz.* atualiz.* aggiorna.* gewijzigd bijgewerkt
  .*(更新|修改|수정|갱신|기준일|生年|出生|생년).* обновл.* измен.*`);
/** Release 0.2 took pickup_date for an update. */
export const isMistakenForUpdate = anyOf('.*updat.*');
/** More of the same, which release 0.1 did not know. */
export const isHandling =
  anyOf(`.*interpreted .*crawl.* .*parsed harvest(ed)? scraped? indexed fetched accessed generated
  refresh.* identified digiti[sz]ed georeferenced geocoded verified reviewed validated etl snapshot version`);
/** More dates of birth, and of a licence's or a card's end, which release 0.2 did not know. */
export const isBirth =
  anyOf(`.*birth.* b(day|date|irthdt) brth.* dateborn (dt|data|d)?nasc.* (f|fec|fecha)?nac(im.*)? (date|dt)?naiss.* ddn geb(dat.*)?
  geboorte.* geboren fodsel.* fodd fodt syntyma.* urodz.* narozeni szulet.* dogum lahir рожд.* народж.* 誕生.* 生日 expir.*`);
/** What holds many events, and has dates of its own. */
export const isGroup = anyOf(
  'outbreak episode cluster group series sequence season survey study campaign project batch trip visit',
);
/** An area or a surface that is a kind, and no size. */
export const isCategory =
  anyOf(`urban rural class(ification)? cat(egory)? kind cond(itions?)? name no nr num(ber)? cd police council local
  authority statistical census postal reporting patrol admin(istrative)? health road`);
/** Dates that come before the event, and would else be taken for it as the earliest. */
export const isEarlier =
  anyOf(`install.* deploy.* licen[cs].* hired? built manufactur.* planted expos(ed|ure) vaccin.*
  enrol.* prev(ious)? prior founded purchased?`);
/** What befalls a case after its start, each with a clock of its own. */
export const isOtherStage =
  anyOf(`admi[st].* hosp.* discharge.* death died notif.* visit.* consult.* outcome test(ed)? result
  lab arr(est.*)? not ingreso aufnahme.* entlass.* opname.*`);
export const isSighting = anyOf('obs observ.* sight.* seen detect.* symptoms? sintomas');
export const isYearMonth = anyOf('.*yearmonth .*yrmo .*yyyymm ym .*年月');
export const isStart = anyOf('start.* begin.* from fr debut inicio');
export const isStampName = anyOf('timestamp stamp ts epoch unix.* zeitstempel horodat.*');
export const isLater =
  anyOf(`creat.* report.* rptd? received entered added logged closed? cleared resolved cont(ained|ainment)?
  control.* out arriv.* dispatch.* melde.* erfass.* .*(報告|报告|届出|登録|신고|접수|등록).*`);
export const isOfEvent =
  anyOf(`event.* occ(ur.*)? origin.* start.* begin.* from fr onset ignition discover.* acq incident.*
  crash accident offen[cs]e tatzeit ereignis.* debut inicio ocorrencia .*(発生|发生|發生|发震|発症|发病|발생).*`);

export const TIME_PARTS = {
  year: anyOf(
    '(i|iso|epi|mmwr)?years? yr yyyy yy (u|melde)?jahr annee an ano anno anio jaar ar rok vuosi год yil tahun 年 년 연도 decyear decimalyear',
  ),
  quarter: anyOf('quarter qtr quartal trimestre kwartaal kvartal'),
  month: anyOf('i?months? mo mon mth mnth mm u?monat mois mes mese maand manad maned miesiac месяц 月 월'),
  day: anyOf('i?day da dy dd d tag jour dia giorno dag dzien день 日 일'),
  ordinal: anyOf('doy yday jday dayofyear julian(day)?'),
  week: anyOf('week wk kw woche semaine semana settimana'),
  hour: anyOf('hours? ho hr hh h stunde heure hora ora uur timme godzina час 時 时 시'),
  minute: anyOf('minutes? mins? mi mn mm m minuto minuten minuut minut 分 분'),
  second: anyOf('seconds? secs? se sc ss s sekunde sek seconde segundo secondo secondi sekund 秒 초'),
};
/** Weeks of the year, as epidemiologists and others name them. */
export const isWeekNumber =
  anyOf(`(epi|iso|mmwr|cdc|cal(endar)?|year|yr|report|onset)?(week|wk)s?(n[or]|num(ber)?|ofyear)? epiw ew woy
  kw (kalender|melde)?woche semaine sem(ana|epi.*)? se settimana vecka uke uge viikko tydzien tyden hafta minggu неделя 週 周 주 주차 .*週`);
export const isDayOfMonth = anyOf('dom mday monthday dayofmonth date');
export const isSundayWeek = anyOf('mmwr.* cdc.*');
export const isClockName = (name: string) =>
  [TIME_PARTS.hour, TIME_PARTS.minute, TIME_PARTS.second, isTimeName].some((test) => test(name));
export const isWeekday = anyOf('dow weekday dayofweek wochentag');

export const isMagnitude = anyOf(`mag magnitud[eo]? magnitudes mw ml mb md mwdef stae?rke магнитуда marks?`);
export const isSize = anyOf(
  `frp burn(t|ed).* area acres hectares ha flae?che .*brandflae?che superficie surface size intensity`,
);

/** The size of a survey, and not of what it found. */
export const isEffort = anyOf(
  'effort survey.* sampl(e|ing).* plot transect search.* buffer grid cell shape file',
);
const isCaseWord = anyOf(
  'count counts cases n freq(uency)? anzahl fae?lle casos casi cas aantal antal 件数 건수',
);
/** A number of events: "cases" or "case_count", but not "injured_count". */
export const isCases = (name: string) =>
  isCaseWord(name) &&
  wordsOf(name).every(
    (word) => isCaseWord(word) || /^(case|events?|new|num|number|no|of|nb|de|total)$/.test(word),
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
