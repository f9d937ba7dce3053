/**
 * A change in a tool's output must fail the build, not leave a page that cannot start.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(match: string, group: string) => string} replacement
 * @returns {string}
 */
export function replaced(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`the built files have nothing that matches ${pattern}`);
  return text.replace(pattern, replacement);
}
