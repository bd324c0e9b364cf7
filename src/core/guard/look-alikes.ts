// Recognises ordinary text that looks like an API key or a link, so that the guard lets it pass.

const ELEMENTS = new Set(
  (
    "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb " +
    "Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au " +
    "Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm"
  ).split(" "),
);
// An element and its count. A count is never 1, and never begins with 0.
const ATOMS = /([A-Z][a-z]?)(?:[1-9]\d{1,5}|[2-9])?/g;
const COEFFICIENT = /^\d{1,2}/;

/** One chemical formula, or several with + or / between them. */
export function isChemistry(run: string): boolean {
  // B, C and F are elements, and hexadecimal digits too.
  if (/^[\dA-F]+$/.test(run)) return false;
  return run.split(/[+/]/).every((formula) => {
    const atoms = formula.replace(COEFFICIENT, "");
    return atoms.replace(ATOMS, (whole, element: string) => (ELEMENTS.has(element) ? "" : whole)) === "";
  });
}

// Each is a degree, a unit or one of Microsoft's frameworks, and no site that people link to.
const ABBREVIATIONS = new Set(
  (
    "b.sc m.sc d.sc b.ed m.ed d.ed b.com m.com b.ba m.ba b.ca m.ca m.ch b.ph m.ph " +
    "sq.ft sq.in sq.yd sq.mi sq.km sq.cm sq.mm cu.ft cu.in cu.yd cu.cm ft.lb in.lb fl.oz kw.hr " +
    "asp.net ado.net vb.net ml.net"
  ).split(" "),
);
const SHORT_WORDS = /^[a-z./#+]{0,20}\W{0,2}$/;

/** An abbreviation and a word with a slash between them, as in "m.sc/ph.d", which look like a site and its path. */
export function isAbbreviatedPair(link: string): boolean {
  const [first = "", ...others] = link.toLowerCase().split("/");
  return ABBREVIATIONS.has(first) && SHORT_WORDS.test(others.join("/"));
}
