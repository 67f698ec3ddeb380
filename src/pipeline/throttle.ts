// Reporting from inner loops. It reads the clock, but decides only when results are told, never what they are.

const PAUSE_MILLISECONDS = 100;
/** At most one part in so many of the time goes on reports, however large they grow. */
const SHARE = 10;
const MAX_STRIDE = 256;

/** A function that is cheap to call millions of times, and now and then runs `report`. */
export const throttled = (report: () => void): (() => void) => {
  let [calls, stride] = [0, 1];
  let lastLook = performance.now();
  let due = lastLook + PAUSE_MILLISECONDS;
  return () => {
    if (++calls < stride) return;
    const now = performance.now();
    stride = now - lastLook < 1 ? Math.min(2 * stride, MAX_STRIDE) : 1;
    [calls, lastLook] = [0, now];
    if (now < due) return;
    report();
    due = now + Math.max(PAUSE_MILLISECONDS, SHARE * (performance.now() - now));
  };
};
