/** What a construct's static factory hands to its constructor, in the place of the public props. */
export class FromFactory<T> {
  /** Typed so that it fits any constructor. */
  static props<T>(value: T): never {
    return new FromFactory(value) as never;
  }

  /** What the factory handed over, and undefined for a user's props. */
  static in<T>(props: unknown): T | undefined {
    return props instanceof FromFactory ? (props.value as T) : undefined;
  }

  private constructor(private readonly value: T) {}
}
