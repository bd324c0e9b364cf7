// Ordinary text that has the shape of a key or of a link.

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

const ABBREVIATED_PAIRS = [
  // Both sides have a dot: "b.com/m.com", "a.m./p.m.".
  /^[a-z]{1,2}\.[a-z]{2,3}\/[a-z]{1,2}\.(?!html?|php|pdf)[a-z]{1,5}\b\W{0,2}(?:$|\/)/i,
  // A degree or a unit, and then a short word: "m.sc/phd", "sq.ft/year".
  /^[a-z]{1,2}\.(?:sc|ed|ch|ft|yd|lb|in|mm|cm|km|hr)\/[a-z./]{0,16}\W{0,2}$/i,
  // Microsoft's frameworks: "asp.net/c#".
  /^(?:asp|ado|vb|ml)\.net\/[a-z#+]{0,10}\W{0,2}$/i,
];

/** Two short forms with a slash between them, which look like a site and its path. */
export function isAbbreviatedPair(link: string): boolean {
  return ABBREVIATED_PAIRS.some((form) => form.test(link));
}
