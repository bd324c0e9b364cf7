// The stemmers and the stop words by which past questions are found. They come from @orama/stemmers and stopword.
import { stemmer as arabic } from "@orama/stemmers/arabic";
import { stemmer as armenian } from "@orama/stemmers/armenian";
import { stemmer as bulgarian } from "@orama/stemmers/bulgarian";
import { stemmer as danish } from "@orama/stemmers/danish";
import { stemmer as dutch } from "@orama/stemmers/dutch";
import { stemmer as english } from "@orama/stemmers/english";
import { stemmer as finnish } from "@orama/stemmers/finnish";
import { stemmer as french } from "@orama/stemmers/french";
import { stemmer as german } from "@orama/stemmers/german";
import { stemmer as greek } from "@orama/stemmers/greek";
import { stemmer as hungarian } from "@orama/stemmers/hungarian";
import { stemmer as indian } from "@orama/stemmers/indian";
import { stemmer as indonesian } from "@orama/stemmers/indonesian";
import { stemmer as irish } from "@orama/stemmers/irish";
import { stemmer as italian } from "@orama/stemmers/italian";
import { stemmer as lithuanian } from "@orama/stemmers/lithuanian";
import { stemmer as norwegian } from "@orama/stemmers/norwegian";
import { stemmer as portuguese } from "@orama/stemmers/portuguese";
import { stemmer as romanian } from "@orama/stemmers/romanian";
import { stemmer as russian } from "@orama/stemmers/russian";
import { stemmer as spanish } from "@orama/stemmers/spanish";
import { stemmer as swedish } from "@orama/stemmers/swedish";
import { stemmer as turkish } from "@orama/stemmers/turkish";
import { stemmer as ukrainian } from "@orama/stemmers/ukrainian";
import * as stopWords from "stopword";
import { STOP_WORDS } from "../text/match";

export interface Stemming {
  /** The Unicode name of its script. */
  script: string;
  stopWords: readonly string[];
  stem?: (word: string) => string;
}

/** The first language of each script is the fallback for text in that script whose language cannot be detected. */
export const STEMMINGS: readonly Stemming[] = [
  // The library's English list lacks words that most questions hold, such as "when" and "does".
  { script: "Latin", stopWords: [...stopWords.eng, ...STOP_WORDS], stem: english },
  { script: "Latin", stopWords: stopWords.spa, stem: spanish },
  { script: "Latin", stopWords: stopWords.por, stem: portuguese },
  { script: "Latin", stopWords: stopWords.fra, stem: french },
  { script: "Latin", stopWords: stopWords.deu, stem: german },
  { script: "Latin", stopWords: stopWords.ita, stem: italian },
  { script: "Latin", stopWords: stopWords.nld, stem: dutch },
  { script: "Latin", stopWords: stopWords.ind, stem: indonesian },
  { script: "Latin", stopWords: stopWords.tur, stem: turkish },
  { script: "Latin", stopWords: stopWords.fin, stem: finnish },
  { script: "Latin", stopWords: stopWords.swe, stem: swedish },
  { script: "Latin", stopWords: stopWords.dan, stem: danish },
  { script: "Latin", stopWords: stopWords.nob, stem: norwegian },
  { script: "Latin", stopWords: stopWords.hun, stem: hungarian },
  { script: "Latin", stopWords: stopWords.ron, stem: romanian },
  { script: "Latin", stopWords: stopWords.lit, stem: lithuanian },
  { script: "Latin", stopWords: stopWords.gle, stem: irish },
  { script: "Latin", stopWords: stopWords.pol },
  { script: "Latin", stopWords: stopWords.ces },
  { script: "Latin", stopWords: stopWords.vie },
  { script: "Cyrillic", stopWords: stopWords.rus, stem: russian },
  { script: "Cyrillic", stopWords: stopWords.ukr, stem: ukrainian },
  { script: "Cyrillic", stopWords: stopWords.bul, stem: bulgarian },
  { script: "Arabic", stopWords: stopWords.ara, stem: arabic },
  { script: "Arabic", stopWords: stopWords.fas },
  { script: "Devanagari", stopWords: stopWords.hin, stem: indian },
  { script: "Greek", stopWords: stopWords.ell, stem: greek },
  { script: "Armenian", stopWords: stopWords.hye, stem: armenian },
  { script: "Hebrew", stopWords: stopWords.heb },
  { script: "Hiragana", stopWords: stopWords.jpn },
  { script: "Han", stopWords: stopWords.zho },
  { script: "Hangul", stopWords: stopWords.kor },
  { script: "Thai", stopWords: stopWords.tha },
];
