/** The types by which types.ts has tsc compare two releases. `never` marks a member that is for Spits' own use. */

type Leaf = number | boolean | null | undefined | AbortSignal;

/** What a program may be given: a list of texts may have grown. */
export type Received<T> = [T] extends [never] ? unknown : ReceivedEach<T>;
type ReceivedEach<T> = T extends string
  ? string
  : T extends Leaf
    ? T
    : T extends (...values: never) => unknown
      ? (...values: never) => unknown
      : T extends Promise<infer Value>
        ? Promise<Received<Value>>
        : T extends object
          ? { [Key in keyof T]: Received<T[Key]> }
          : T;

/** What a program may hand in. Its callbacks receive. */
export type Sent<T> = T extends string | Leaf
  ? T
  : T extends (...values: infer Values) => infer Result
    ? (...values: Received<Values> & unknown[]) => Result
    : T extends object
      ? { [Key in keyof T]: Sent<T[Key]> }
      : T;

/** Every key at every depth, such as ".routes[].stops[].leg". Assignment alone overlooks a lost optional key. */
export type Keys<T, At extends string = ""> = T extends string | Leaf | ((...values: never) => unknown)
  ? never
  : T extends Promise<infer Value>
    ? Keys<Value, At>
    : T extends readonly (infer Item)[]
      ? Keys<Item, `${At}[]`>
      : { [Key in keyof T & string]: `${At}.${Key}` | Keys<T[Key], `${At}.${Key}`> }[keyof T & string];

export type Lost<Old, Now> = Exclude<Keys<Old>, Keys<Now>>;

export declare function some<T>(): T;
export declare function fits<T>(value: T): void;
