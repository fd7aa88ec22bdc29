/** Letters that Unicode does not take apart. @type {Record<string, string>} */
const PLAIN = { ß: 'ss', ı: 'i', ł: 'l', ø: 'o', đ: 'd', ð: 'd', ħ: 'h', æ: 'ae', œ: 'oe', þ: 'th' };
/** As people write them on a keyboard that lacks them. @type {Record<string, string>} */
const SPELT_OUT = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };

/** @param {string} text @param {Record<string, string>} letters */
const swap = (text, letters) => text.replace(/[^ -~]/g, letter => letters[letter] ?? letter);

/** "Müller" as "muller" and as "mueller". @param {string} text */
function spellings(text) {
  const lower = text.normalize('NFKC').toLowerCase();
  return [lower, swap(lower, SPELT_OUT)].map(each => swap(each.normalize('NFD').replace(/[\u0300-\u036f]/g, ''), PLAIN));
}

/**
 * Tells whether a text holds every typed word, in any order and whatever its case and accents.
 * @param {string} typed
 * @returns {(text: string) => boolean}
 */
export function searchFor(typed) {
  const words = typed.split(/[\s,，]+/).filter(Boolean).map(spellings);
  return (text) => {
    const written = spellings(text).join('\n');
    return words.every(word => word.some(spelling => written.includes(spelling)));
  };
}
