// Each function takes digits with whatever parts them, as they stand in a text.

// How the numbers of the big card networks begin.
const NETWORK = /^(?:2[2-7]|3[04-8]|[45]|60(?:11|[6-8])|6[2-9])/;
// The first two groups name a bank, not a person, and a range of prices looks just the same.
const HARMLESS_DIGITS = 8;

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
  if (firstFour.every((group) => /^(?:(?:19|20)\d\d|[1-9]\d\d0)$/.test(group))) return false;
  // With a slip in it, a number in a card's own groups still gives most of the card away.
  if (NETWORK.test(typed) && /^(?:\d{4} ){3}\d|^\d{4} \d{6} \d{3}/.test(firstFour.join(" "))) return true;
  // An expiry date may follow, with or without a space.
  const starts = groups.map((_, index) => groups.slice(0, index + 1).join(""));
  return starts.some(
    (digits) => digits.length >= 13 && digits.length <= 23 && [digits, digits.slice(0, 16)].some(passesLuhn),
  );
}

function groupsOf(typed: string): string[] {
  return typed.match(/\d+/g) ?? [];
}

function passesLuhn(digits: string): boolean {
  const sum = Array.from(digits, Number)
    .reverse()
    .reduce((total, digit, index) => total + (index % 2 === 0 ? digit : ((digit * 2) % 10) + Number(digit > 4)), 0);
  return sum % 10 === 0;
}
