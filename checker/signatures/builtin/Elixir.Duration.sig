# Elixir's own type leaves out negative microseconds, which negating or subtracting gives.
type t() = %Duration{year: integer(), month: integer(), week: integer(), day: integer(), hour: integer(),
  minute: integer(), second: integer(), microsecond: {integer(), 0..6}}
