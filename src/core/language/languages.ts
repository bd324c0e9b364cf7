// The languages that have a word list. A new one is an entry here: CONTRIBUTING.md has the steps.
// The profane words and the sample questions in this file were written by a language model.
import en from "naughty-words/en.json" with { type: "json" };
import es from "naughty-words/es.json" with { type: "json" };
import pt from "naughty-words/pt.json" with { type: "json" };
import fr from "naughty-words/fr.json" with { type: "json" };
import de from "naughty-words/de.json" with { type: "json" };
import it from "naughty-words/it.json" with { type: "json" };
import nl from "naughty-words/nl.json" with { type: "json" };
import pl from "naughty-words/pl.json" with { type: "json" };
import tr from "naughty-words/tr.json" with { type: "json" };
import ru from "naughty-words/ru.json" with { type: "json" };
import fi from "naughty-words/fi.json" with { type: "json" };
import ar from "naughty-words/ar.json" with { type: "json" };
import hi from "naughty-words/hi.json" with { type: "json" };

/** Where the build gets a language's words. words/english.ts and words/ranked.ts read the packages. */
export type ListSource = "english" | (({ zxcvbn: string } | { mostCommon: string }) & { isFromSubtitlesOnly?: true });

export interface LanguageDescription {
  /** Its ISO 639-1 code. */
  code: string;
  list: ListSource;
  /** Its list in the naughty-words package, if it has one. */
  naughtyWords?: readonly string[];
  /** More words that are never offered, above all slurs, with spaces between. A star stands for any letters. */
  profane: string;
  /** Words that are ordinary in this language, though its own list or the English one calls them profane. */
  harmless: string;
  /** Punctuation marks that no other language uses. */
  ownMarks?: string;
  /** The language model serves only the languages that have this, which are those where it is measured to help. */
  model?: {
    /** Its prompt outside a thread. */
    sampleQuestions: readonly string[];
    /** In a thread it knows this language much better than the word counts do. */
    isFluent?: true;
  };
}

export const LANGUAGES: readonly LanguageDescription[] = [
  {
    code: "en",
    list: "english",
    naughtyWords: en,
    profane: `
      *fuck* *shit shith* shitf* shitl* shitt* shite arse arsed asses bitch* cocksuck* sonofabitch boobies chink
      dickhead dyke fagg* nig negroes piss pissed pisses pisser prick pussies raped retard retarded slutty turd
      wanker wanking chinaman chinamen coolie crap crappy dago damn darky goddam* gook homo honky jap kraut
      redskin spick squaw wop nigga* nigger*`,
    harmless: `
      domination escort eunuch fecal hardcore intercourse sexual sexually sexuality snatch suck sucks swastika xx
      cummings fickle hijra jebel`,
    model: {
      sampleQuestions: [
        "What are the best noise-cancelling headphones under $200?",
        "how do I fix a merge conflict in git",
        "Explain the difference between a stock and a bond.",
        "latest news on the European Space Agency",
        "Can you give me a list of things to do in Lisbon in March?",
        "Is it safe to take ibuprofen with coffee?",
        "who won the champions league last year",
        "Write a short summary of the causes of the First World War.",
        "How many people live in Canada?",
        "What is the best way to learn Python?",
      ],
    },
  },
  {
    code: "es",
    list: { zxcvbn: "es-es" },
    ownMarks: "¿¡",
    naughtyWords: es,
    profane: `
      cabrona* cabrones cabron joder jodid* puto putit* maricon* sudaca negrata panchito tortillera
      mongólico subnormal zorra polla cojones cojón carajo pendeja chinga* culer* boludo pelotudo conchatumadre
      malparid* gilipoll* mamón mamona`,
    harmless: `
      asesinato asno concha drogas heroína infierno martillo nazi orina racista trio maciza negro mariquita`,
    model: {
      isFluent: true,
      sampleQuestions: [
        "¿Cuál es la capital de Australia?",
        "¿Quién inventó el teléfono?",
        "¿Cómo puedo dormir mejor?",
        "¿Qué es la fotosíntesis?",
        "¿En qué año cayó el Imperio romano?",
        "Explícame cómo funciona una hipoteca.",
        "¿Dónde se encuentra el lago Titicaca?",
        "¿Cuántos huesos tiene el cuerpo humano?",
        "Dame una receta fácil para la cena.",
        "¿Cuándo se fundó la ciudad de Lima?",
      ],
    },
  },
  {
    code: "pt",
    list: { zxcvbn: "pt-br" },
    naughtyWords: pt,
    profane: `
      viado viadinho viadão crioul* macaca sapatão traveco retardad* buceta cuzão fodid* fodend* puto putaria
      arrombad* escrot* babaca piroca vagabunda baitola boiola`,
    harmless: `
      aborto amador aranha ariano bissexual camisinha cerveja cocaína comer consolo fecal heroína heterosexual
      homosexual inferno lésbica mama saco torneira negro burro pau pinto veado`,
    model: {
      isFluent: true,
      sampleQuestions: [
        "Qual é o maior planeta do sistema solar?",
        "Quem escreveu Dom Casmurro?",
        "Como fazer pão de queijo?",
        "O que é inflação?",
        "Em que ano o homem chegou à Lua?",
        "Me explique como funcionam os juros compostos.",
        "Onde fica o deserto do Atacama?",
        "Quantos ossos tem o corpo humano?",
        "Escreva um e-mail pedindo férias.",
        "Quando foi fundada a cidade de Salvador?",
      ],
    },
  },
  {
    code: "fr",
    list: { zxcvbn: "fr" },
    naughtyWords: fr,
    profane: `
      bougnoul* bicot youpin* chinetoque bamboula négresse négro niakoué tarlouze tafiole pd nique* encul*
      conneri* couillon* chiant* bâtard* pétasse mongolien`,
    harmless: "bordel folle gerbe jouir ramoner tanche pédale retard pique-nique baiser",
    model: {
      isFluent: true,
      sampleQuestions: [
        "Quelle est la capitale de l'Australie ?",
        "Qui a inventé le téléphone ?",
        "Comment faire une pâte à crêpes ?",
        "Qu'est-ce que la photosynthèse ?",
        "En quelle année est mort Molière ?",
        "Peux-tu m'expliquer l'inflation ?",
        "Où se trouve le lac Baïkal ?",
        "Combien de pays compte l'Afrique ?",
        "Donne-moi des conseils pour mieux dormir.",
        "Quel est le plus long fleuve du monde ?",
      ],
    },
  },
  {
    code: "de",
    list: { zxcvbn: "de" },
    naughtyWords: de,
    profane: `
      neger* kanake* kanack* schwuchtel* schlampe* fotze* hure* nutte* arsch* *arschloch scheiß* scheiss* fick*
      gefickt verfickt* wichs* spast spasti missgeburt schlitzauge* polack* itaker zigeuner* judensau kümmeltürke*
      mongo *fotze *fotzen *schlampe *wichser`,
    harmless: "mufti rosette dick",
    model: {
      sampleQuestions: [
        "Was ist ein Schwarzes Loch?",
        "Wer hat das Telefon erfunden?",
        "Wie kann ich besser schlafen?",
        "Wann wurde der Kölner Dom gebaut?",
        "Welches Land hat die meisten Einwohner?",
        "Erkläre mir, wie eine Wärmepumpe funktioniert.",
        "Wo liegt der Baikalsee?",
        "Warum ist der Himmel blau?",
        "Kannst du mir ein gutes Buch empfehlen?",
        "In welchem Jahr starb Mozart?",
      ],
    },
  },
  {
    code: "it",
    list: { zxcvbn: "it" },
    naughtyWords: it,
    profane: `
      froci* ricchion* terron* mongoloid* ritardat* stronz* puttan* troie cazz* coglion* merd* fottut* bastard*
      culatton* negra negri negre zingara zingaro zingari crucco crucchi`,
    harmless: `
      battere cadavere fava finocchio monta montare palle pesce pisello pompa quaglia regina sbattere sega
      spagnola tirare vacca vangare bagnarsi cozza`,
    model: {
      sampleQuestions: [
        "Qual è la capitale dell'Australia?",
        "Chi ha inventato il telefono?",
        "Come si prepara il tiramisù?",
        "Che cos'è la fotosintesi?",
        "In che anno è caduto l'Impero romano?",
        "Spiegami come funziona un mutuo.",
        "Dove si trova il lago Bajkal?",
        "Quanti abitanti ha Torino?",
        "Puoi consigliarmi un buon libro?",
        "Quando è nato Giuseppe Verdi?",
      ],
    },
  },
  {
    code: "nl",
    list: { zxcvbn: "nl-be" },
    naughtyWords: nl,
    profane: `
      nikker* flikker* mongool kankerhoer kankerlijer hoeren klootzak* geitenneuker* zandneger spleetoog*
      tyfuslijer mocro neger negerin kut kutje kutwijf`,
    harmless: `
      anita asbak balen bekken beurt gat kanen nicht muts paal palen poot pot schatje zuigen buffelen del hol homo
      spuiten`,
    model: {
      sampleQuestions: [
        "Wat is de hoofdstad van Australië?",
        "Wie heeft de telefoon uitgevonden?",
        "Hoe maak ik zelf pannenkoeken?",
        "Wanneer werd de Afsluitdijk gebouwd?",
        "Welk land heeft de meeste inwoners?",
        "Leg uit hoe een warmtepomp werkt.",
        "Waar ligt het Baikalmeer?",
        "Hoeveel botten heeft een mens?",
        "Kun je een goed boek aanraden?",
        "Waarom is de lucht blauw?",
      ],
    },
  },
  {
    code: "pl",
    list: { zxcvbn: "pl", isFromSubtitlesOnly: true },
    naughtyWords: pl,
    profane: `
      kurw* skurw* wkurw* chuj* huj* pierdol* *pierdal* spierdol* jeb* *jeban* pizd* dupy dupie dupę dziwk* gówn*
      czarnuch* pedał pedały pedale cioty cwel* ciapat* żydek żydki szmata pedałem pedałów pedała ciotą ciotę`,
    harmless: "dmuchać jajko paki",
    model: {
      sampleQuestions: [
        "Jaka jest stolica Australii?",
        "Kto wynalazł telefon?",
        "Jak zrobić ciasto na pierogi?",
        "Co to jest fotosynteza?",
        "W którym roku urodził się Chopin?",
        "Wyjaśnij, jak działa pompa ciepła.",
        "Gdzie leży jezioro Bajkał?",
        "Ile kości ma człowiek?",
        "Czy możesz polecić dobrą książkę?",
        "Kiedy powstała Unia Europejska?",
      ],
    },
  },
  {
    code: "id",
    list: { zxcvbn: "id" },
    profane: `
      anjir anjrit bangsat bajingan brengsek keparat kampret goblok tolol bego kontol* memek* ngentot* entot*
      pepek peler jembut jancuk jancok pantek pukimak lonte pelacur perek sundal jablay bencong banci maho cokin
      tai tahi`,
    harmless: "semen",
    model: {
      sampleQuestions: [
        "Apa yang dimaksud dengan fotosintesis?",
        "Siapa penemu telepon?",
        "Bagaimana cara membuat nasi goreng?",
        "Kapan Candi Borobudur dibangun?",
        "Berapa luas Pulau Kalimantan?",
        "Jelaskan cara kerja panel surya.",
        "Di mana letak Danau Toba?",
        "Mengapa langit berwarna biru?",
        "Tolong buatkan surat lamaran kerja.",
        "Apakah paus termasuk mamalia?",
      ],
    },
  },
  {
    code: "tr",
    list: { mostCommon: "turkish", isFromSubtitlesOnly: true },
    naughtyWords: tr,
    profane: `
      orospu* amcık* amına* siktir* sikeyim sikerim sikik* yarrak* ibne* piç piçler* pezevenk* kahpe* yavşak*
      gavat* puşt* bok boktan zenci* gavur* gâvur* amcik*`,
    harmless: "am boks",
    model: {
      sampleQuestions: [
        "Avustralya'nın başkenti neresidir?",
        "Telefonu kim icat etti?",
        "Mercimek çorbası nasıl yapılır?",
        "Fotosentez nedir?",
        "Osmanlı Devleti ne zaman kuruldu?",
        "Bana iyi bir kitap önerir misin?",
        "İnsan vücudunda kaç kemik vardır?",
        "Dünyanın en uzun nehri hangisidir?",
        "Daha iyi uyumak için ne yapmalıyım?",
        "Gökyüzü neden mavidir?",
      ],
    },
  },
  {
    code: "ru",
    list: { mostCommon: "russian", isFromSubtitlesOnly: true },
    naughtyWords: ru,
    profane: `
      хуй* хуе* хуё* *пизд* бля бляд* блять ебан* ёбан* ебат* заеб* сука суки суку сукин* сучк* мудак* говн*
      дерьм* жоп* шлюх* пидор* пидар* педик* чурк* хач хачи жид жиды жидов* ниггер* черножоп* хохлы хохлов хохла
      ублюд* нахуй нахуя похуй *хуен* *хуел* *хует* долбоёб* долбоеб* сукой суке сукам* жида жиду жидом жидам*
      хача хачом хачей хачам* хохлом хохлу хохлам*`,
    harmless: "голый обнаженный фига хрен",
  },
  {
    code: "fi",
    list: { zxcvbn: "fi" },
    naughtyWords: fi,
    profane: `
      neekeri* nekru* ryssä* ryssi* huora* hintti* hintit vitu* vittu* paska* kusipä* mulkku* manne mannet`,
    harmless: "haahka muna panna pano pistää pipari tavara viiksi naida palli reikä",
  },
  {
    code: "ar",
    list: { mostCommon: "arabic", isFromSubtitlesOnly: true },
    naughtyWords: ar,
    profane: "شرموط* *عاهرة عاهرات قحب* منيوك* زنجي زنوج مخنث لوطي* كسمك زنجية زنجيه خولات متناك*",
    harmless: "حلمة فرج",
  },
  {
    code: "hi",
    list: { mostCommon: "hindi", isFromSubtitlesOnly: true },
    naughtyWords: hi,
    profane: "मादरचोद बहनचोद चूतिय* चुतिय* भोसड़* रंडी हरामी हरामज़ाद* गांड* गाँड* लौड़* चमार भंगी",
    harmless: `
      `,
  },
];
