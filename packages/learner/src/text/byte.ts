/** ASCII codes that parsers look for. The compiler inlines them: V8 reloads an imported constant at every use. */
export enum Byte {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Apostrophe = 39,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  LowerE = 101,
  Bar = 124,
}
