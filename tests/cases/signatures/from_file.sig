# Declarations for from_file.erl, with faulty ones among them.

module :from_file
type id() = pos_integer()
ok_next: id() -> id()
broken: [id() -> id() # expect: bad-signature
sig_bad_previous: id() ->
  id()
unknown: id() ->
  identifer() # expect: bad-signature
absent: id() -> id() # expect: bad-signature
ignore ignored/0 bad-argument
vague: () -> binary()

module :from_file_raised
level gradual

# A library's spec can be corrected too.
module :calendar
is_leap_year: 1900..2100 -> boolean()
