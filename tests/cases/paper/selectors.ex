# A test on a field narrows the variable that holds the field.
defmodule Paper.Selectors do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "type paid() = %{step: :paid, receipt: binary()}"
  @beamty "type void() = %{step: :open, terms: :void}"
  @beamty "type due() = %{step: :open, terms: {:days, integer()}}"

  # ok_follow_up(%{step: :paid, receipt: "r1"}) returns {:file, "r1"}
  # ok_follow_up(%{step: :open, terms: :void}) returns :void
  # ok_follow_up(%{step: :open, terms: {:days, 30}}) returns {:wait, 30}
  @beamty "ok_follow_up: (paid() -> {:file, binary()}) and (void() -> :void) and (due() -> {:wait, integer()})"
  def ok_follow_up(bill) when bill.step == :paid, do: {:file, bill.receipt}
  def ok_follow_up(bill) when is_atom(bill.terms), do: bill.terms
  def ok_follow_up(bill), do: {:wait, elem(bill.terms, 1)}

  # sig_bad_follow_up(%{step: :open, terms: :void}) raises ArgumentError
  @beamty "sig_bad_follow_up: paid() or void() or due() -> _"
  def sig_bad_follow_up(bill) when bill.step == :paid, do: {:file, bill.receipt}
  def sig_bad_follow_up(bill), do: {:wait, elem(bill.terms, 1)} # expect: bad-argument

  # ok_case_on_field(%{step: :paid, receipt: "r1"}) returns 2
  # ok_case_on_field(%{step: :open, terms: {:days, 30}}) returns 30
  @beamty "ok_case_on_field: paid() or due() -> integer()"
  def ok_case_on_field(bill) do
    case bill.step do
      :paid -> byte_size(bill.receipt)
      :open -> elem(bill.terms, 1)
    end
  end

  # sig_bad_case_on_field(%{step: :paid, receipt: "r1"}) raises KeyError
  @beamty "sig_bad_case_on_field: paid() or due() -> integer()"
  def sig_bad_case_on_field(bill) do
    case bill.step do
      :open -> byte_size(bill.receipt) # expect: bad-key
      :paid -> elem(bill.terms, 1) # expect: bad-key
    end
  end
end
