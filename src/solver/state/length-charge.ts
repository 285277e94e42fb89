/**
 * Where the work is shared, what a route costs on top for being about as long as the longest. The longest route alone
 * would give the search nothing to go by, since most changes leave it as it is.
 */
export class LengthCharge {
  // They start as -0, so that V8 expects fractions.
  private freeSeconds: number = -0;
  private steepness: number = -0;

  /** The charge begins `margin` seconds short of the longest day, and there reaches `weight` times that margin. */
  aim(longestSeconds: number, margin: number, weight: number): void {
    this.freeSeconds = longestSeconds - margin;
    this.steepness = weight / margin;
  }

  of(daySeconds: number): number {
    const over = daySeconds - this.freeSeconds;
    return over > 0 ? this.steepness * over * over : 0;
  }
}
