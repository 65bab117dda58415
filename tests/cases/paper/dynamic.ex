# dynamic() becomes whatever each use needs; term() does not, nor do the static parts of a type.
defmodule Paper.Dynamic do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_each_use(4, true) returns 1
  # ok_each_use("abc", false) returns 3
  @beamty "ok_each_use: (dynamic(), boolean()) -> integer()"
  def ok_each_use(x, numeric), do: if(numeric, do: rem(x, 3), else: byte_size(x))

  # sig_bad_each_use("abc", true) raises ArithmeticError
  @beamty "sig_bad_each_use: (term(), boolean()) -> integer()"
  def sig_bad_each_use(x, numeric), do: if(numeric, do: rem(x, 3), else: byte_size(x)) # expect: bad-argument

  # ok_dynamic_arrow(&Atom.to_string/1) returns 4
  @beamty "ok_dynamic_arrow: (dynamic() -> dynamic()) -> integer()"
  def ok_dynamic_arrow(hook), do: byte_size(hook.(:ping))

  # sig_bad_dynamic_arrow(&Atom.to_string/1) raises ArgumentError
  @beamty "sig_bad_dynamic_arrow: (dynamic() -> dynamic()) -> integer()"
  def sig_bad_dynamic_arrow(hook), do: byte_size(hook) # expect: bad-argument

  # ok_function_argument() returns 4
  def ok_function_argument, do: ok_dynamic_arrow(&Atom.to_string/1)

  # bad_function_argument() raises BadFunctionError
  def bad_function_argument, do: ok_dynamic_arrow({Atom, :to_string}) # expect: bad-argument
end
