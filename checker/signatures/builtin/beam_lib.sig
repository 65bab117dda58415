# OTP's own type names one entry, and the chunk is a list of them.
type literals() = [{non_neg_integer(), dynamic()}]
