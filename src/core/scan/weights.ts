/**
 * What a doubt about the text does to the odds of reading it one way. None is zero: the bytes have the last word.
 * Text that raises no doubt has the weight 1.
 */
export const WEIGHT = {
  /** It takes a common habit, such as dropping leading zeros. */
  habit: 0.8,
  /** The text suits another reading as well as this one. */
  ambiguous: 0.4,
  /** The text suits another reading better. */
  secondGuess: 0.15,
  /** It takes a slip, a coincidence or an odd habit. */
  slip: 0.04,
  /** It has the shape of something else, such as a date: it counts only with a convincing value. */
  lookalike: 0.004,
  /** A word or its shape marks it as something else, such as a hash: it is kept to be shown on request. */
  marked: 1e-4,
  /** Its shape leaves next to no doubt that it is something else, as that of a UUID does. */
  unmistakable: 1e-9,
};

/** Below this weight, a run is a remote possibility. */
const FAINT = 0.01;

/** A run that counts as data only if it gives a convincing value. */
export const isFaint = ({ weight }: { weight: number }): boolean => weight < FAINT;
