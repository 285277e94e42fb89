/** Ids and names that the store finds things by. */
import { InputError } from "../model/errors.js";
import { FILE_LIMITS } from "../model/limits.js";

/** Why a text cannot be a key, if so. Half a surrogate pair would come back from the store as another character. */
export function keyMistake(text: string): string | undefined {
  if (text.length > FILE_LIMITS.keyCharacters)
    return `has ${text.length} characters, and the most is ${FILE_LIMITS.keyCharacters}. Shorten it`;
  return /\p{Cs}/u.test(text) ? "holds half of a Unicode character (a lone surrogate). Remove that" : undefined;
}

/** `subject` is the file or the request, and `path` the field in it. */
export function checkKey(text: string | undefined, subject: string, path: string): void {
  const message = text === undefined ? undefined : keyMistake(text);
  if (message) throw new InputError(`${subject} is not valid`, [{ path, message }]);
}
