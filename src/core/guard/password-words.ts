// The words that stand around a password, in the commonest languages. Case and accents do not matter.
import { anyOf } from "./rule";

/** Names for a password. They may end a longer word, as in PGPASSWORD or Routerpasswort. */
export const LABELS = anyOf(
  "pass word, passwd, pass phrase, pass code, api key, api token, api secret, access key, access token, auth token, " +
    "refresh token, bearer token, secret key, client secret, private key, license key, product key, seed phrase, " +
    "recovery phrase, pin code, card number, " +
    "Passwort, Kennwort, mot de passe, contraseña, senha, palavra passe, wachtwoord, lösenord, hasło, haslo, şifre, " +
    "şifrem, şifresi, kata sandi, mật khẩu, пароль, паролем, пароля, كلمة المرور, كلمة السر, رمز عبور, पासवर्ड, " +
    "পাসওয়ার্ড, รหัสผ่าน, 密码, 密碼, 口令, パスワード, 暗証番号, 비밀번호, 비번, 암호",
);

/** Names for a password that count only as words of their own. */
export const SHORT_LABELS = anyOf("pw, pwd, psk, mdp, cvv, cvc");

/** Names for a password that are everyday words too. */
export const VAGUE_LABELS = anyOf("token, secret, pass, pin, key, clave, parola, parolam, credentials");

export const IS = anyOf(
  "is, was, are, ist, war, lautet, est, c'est, était, es, era, é, è, jest, är, adalah, là, это, هي, هو",
);

/** The word "is" in scripts that put no space before it. */
export const IS_UNSPACED = anyOf("是, 为, 為, は, が, 는, 은, 가, คือ");

/** Words that lead from a label to what the password is for. */
export const FOR = anyOf(
  "for, of, on, to, at, für, von, de, del, du, do, da, pour, para, per, voor, от, для, к, của, saya",
);

/** Words that lead to the place where a password is used. */
export const PLACE = anyOf("in, on, under, using, en, dans, sur, unter, no, na, nel, op, di, в");

/** Words that may stand between "is" and the password. */
export const FILLERS = anyOf(
  "now, still, just, simply, only, currently, actually, set to, jetzt, ahora, agora, maintenant",
);

/**
 * What people say of a password, as in "my password is wrong". Any other word in that place is taken to be the password,
 * since "sunshine" is one. Words of three letters or fewer need not be listed.
 */
export const ORDINARY = anyOf(
  // English
  "about, after, again, already, also, always, argument, available, been, before, being, below, best, better, between, " +
    "blank, both, broken, case, change, common, correct, currently, default, different, does, easier, easiest, easy, " +
    "email, empty, enough, error, even, ever, example, false, field, file, flag, forgot, forgotten, found, free, from, " +
    "gone, good, hard, harder, hardest, help, here, hidden, important, inactive, incorrect, insecure, instead, " +
    "into, invalid, just, kept, known, last, length, less, like, likely, login, long, longer, lost, made, mandatory, " +
    "mean, meaning, means, more, most, much, necessary, never, none, null, okay, only, option, optional, over, " +
    "parameter, possible, pretty, probably, public, quite, really, reset, right, safe, safer, safest, same, secure, " +
    "sent, short, shorter, should, shown, simple, slow, still, stolen, string, strong, stronger, strongest, stuck, " +
    "such, than, that, their, them, there, this, true, undefined, under, unique, unknown, unsafe, used, user, " +
    "username, using, usually, valid, very, visible, vulnerable, weak, what, when, where, which, will, with, within, " +
    "without, work, works, would, written, wrong, your, " +
    "accepted, accepting, added, allowed, appearing, asked, asking, blocked, breached, cached, called, case sensitive, " +
    "case insensitive, changed, changing, checked, coming, compromised, considered, copied, corrupted, cracked, " +
    "created, declined, deleted, denied, deprecated, disabled, disappearing, displayed, enabled, encoded, encrypted, " +
    "entered, expired, expiring, exposed, failed, failing, flagged, generated, getting, giving, going, guessed, hacked, " +
    "hashed, ignored, included, leaked, leaking, locked, logged, marked, masked, matching, missing, needed, passed, " +
    "prompted, protected, provided, recognised, recognized, recommended, refused, rejected, removed, requested, " +
    "required, resetting, reused, revoked, salted, saved, saving, saying, shared, showing, something, stored, " +
    "supposed, synced, syncing, typed, updated, verified, working, " +
    "adding, altered, assigned, attached, becoming, belonging, breaking, captured, causing, cleared, clearing, combined, " +
    "compared, complicated, configured, confirmed, containing, converted, creating, decrypted, defined, derived, " +
    "detected, discovered, doing, embedded, emailed, ending, escaped, exceeding, expected, exported, filled, filling, " +
    "forced, forgetting, handled, hardcoded, harvested, having, hashing, imported, inserted, intercepted, invalidated, " +
    "keeping, limited, linked, listed, loaded, loading, locking, looking, looping, making, managed, matched, mismatched, " +
    "misspelled, mistyped, modified, nothing, outdated, pasted, pending, phished, popping, posted, preventing, printed, " +
    "processed, pwned, received, recorded, recovered, remembered, renewed, repeated, replaced, reported, requiring, " +
    "restored, restricted, retrieved, returned, returning, revealed, reverting, rotated, running, secured, selected, " +
    "sending, specified, starting, stopped, stopping, submitted, suggested, supplied, supported, taking, telling, " +
    "throwing, timing, transmitted, treated, truncated, trying, turned, unchanged, unencrypted, updating, validated, " +
    // German, French, Spanish, Portuguese, Italian, Dutch, Russian, Indonesian
    "abgelaufen, falsch, kann, nicht, richtig, sicher, ungültig, unsicher, vergessen, welches, " +
    "comment, expiré, faible, invalide, oublié, refusé, sécurisé, trop, " +
    "cómo, correcta, débil, demasiado, incorrecta, inválida, segura, usuario, " +
    "errada, forte, fraca, incorreta, muito, " +
    "errata, sbagliata, scaduta, sicura, fout, niet, onjuist, verlopen, veilig, " +
    "неверный, неправильный, почему, salah, tidak",
);
