/** Where an answer does not hold what a recorded one held. Objects may have gained keys. */
export function answerBreaks(old, now, tolerance = 1e-9, at = "answer") {
  const differs = [`${at} was ${JSON.stringify(old)}, and is ${JSON.stringify(now)}`];
  if (typeof old === "number" && typeof now === "number")
    return Math.abs(now - old) <= tolerance * Math.abs(old) ? [] : differs;
  if (typeof old !== "object" || typeof now !== "object" || !old || !now) return old === now ? [] : differs;
  if (Array.isArray(old) !== Array.isArray(now) || (Array.isArray(old) && old.length !== now.length)) return differs;
  return Object.keys(old).flatMap((key) => answerBreaks(old[key], now[key], tolerance, `${at}.${key}`));
}
