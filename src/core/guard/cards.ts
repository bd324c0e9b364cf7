// Recognises the numbers of payment cards, by their grouping and the Luhn checksum. The exported functions take the digits
// as they stand in a text, with their spaces or dashes.

// How the numbers of the big card networks begin.
const NETWORK = /^(?:2[2-7]|3[04-8]|[45]|60(?:11|[6-8])|6[2-9])/;
// The first two groups name a bank, not a person, and a range of prices looks just the same.
const HARMLESS_DIGITS = 8;
const YEAR_OR_ROUND_NUMBER = /^(?:(?:19|20)\d\d|[1-9]\d\d0)$/;
// Most cards are printed in groups of 4-4-4-4, and American Express in 4-6-5.
const CARD_GROUPS = /^(?:\d{4} ){3}\d|^\d{4} \d{6} \d{3}/;
const FEWEST_DIGITS = 13;
const USUAL_DIGITS = 16;
// The longest number has 19 digits, and an expiry date adds four.
const MOST_DIGITS = 23;

export function mayBecomeCard(typed: string): boolean {
  const groups = groupsOf(typed);
  const isGrouped = groups.length > 1 && groups[0]?.length === 4;
  // A card that is typed in one piece is finished by a space. One in groups goes on after it.
  return NETWORK.test(typed) && groups.join("").length > HARMLESS_DIGITS && (isGrouped || /^\d+$/.test(typed));
}

export function isCard(typed: string): boolean {
  const groups = groupsOf(typed);
  const firstFour = groups.slice(0, 4);
  // Years, prices and model numbers also come in fours.
  if (firstFour.every((group) => YEAR_OR_ROUND_NUMBER.test(group))) return false;
  // With a typo in it, a number in a card's own groups still gives most of the card away.
  if (NETWORK.test(typed) && CARD_GROUPS.test(firstFour.join(" "))) return true;
  // An expiry date may follow, with or without a space.
  const starts = groups.map((_, index) => groups.slice(0, index + 1).join(""));
  return starts
    .filter((digits) => digits.length >= FEWEST_DIGITS && digits.length <= MOST_DIGITS)
    .some((digits) => passesLuhn(digits) || passesLuhn(digits.slice(0, USUAL_DIGITS)));
}

function groupsOf(typed: string): string[] {
  return typed.match(/\d+/g) ?? [];
}

/** The Luhn checksum: every second digit from the right is doubled, and all the digits must add up to a multiple of 10. */
function passesLuhn(digits: string): boolean {
  const fromRight = Array.from(digits, Number).reverse();
  let sum = 0;
  for (const [index, digit] of fromRight.entries()) {
    const term = index % 2 === 0 ? digit : 2 * digit;
    sum += Math.floor(term / 10) + (term % 10);
  }
  return sum % 10 === 0;
}
