# OTP's own type makes the measurement per call an integer, but it is a quotient.
type profile_line() = {atom(), {atom(), arity()}, pos_integer(), non_neg_integer(), dynamic() and number(), float()}
