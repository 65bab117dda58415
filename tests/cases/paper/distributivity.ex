# A union inside a tuple equals a union of tuples, as long as no combination is lost.
defmodule Paper.Distributivity do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "type packed() = {:credit or :debit, integer()}"
  @beamty "type spread() = {:credit, integer()} or {:debit, integer()}"
  @beamty "type mixed() = {:credit or :debit, integer() or float()}"
  @beamty "type paired() = {:credit, integer()} or {:debit, float()}"

  # ok_amend({:credit, 5}, fn {_, n} -> {:debit, n} end) returns {:debit, 5}
  @beamty "ok_amend: (spread(), (packed() -> packed())) -> spread()"
  def ok_amend(entry, change), do: change.(entry)

  # sig_bad_amend({:credit, 5}, fn {_, n} -> {:debit, n} end) returns {:debit, 5}; not a paired()
  @beamty "sig_bad_amend: (paired(), (mixed() -> mixed())) -> paired()"
  def sig_bad_amend(entry, change), do: change.(entry) # expect: bad-return
end
