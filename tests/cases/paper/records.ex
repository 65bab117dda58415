# Maps as records: the dot and the update need the key, fetch! needs only that it may be there.
defmodule Paper.Records do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  # ok_dot(%{pages: 9, title: "t"}) returns 9
  @beamty "ok_dot: %{required(:pages) => integer(), optional(term()) => term()} -> integer()"
  def ok_dot(book), do: book.pages

  # risky_dot(%{}) raises KeyError
  @spec risky_dot(%{optional(:pages) => integer()}) :: integer()
  def risky_dot(book), do: book.pages # expect gradual: bad-key

  # ok_fetch_possible_key(%{pages: 9}) returns 9
  @beamty "ok_fetch_possible_key: %{optional(:pages) => integer()} -> integer()"
  def ok_fetch_possible_key(book), do: Map.fetch!(book, :pages)

  # sig_bad_fetch_absent_key(%{words: 9}) raises KeyError
  @beamty "sig_bad_fetch_absent_key: %{words: integer()} -> _"
  def sig_bad_fetch_absent_key(book), do: Map.fetch!(book, :pages) # expect: bad-key

  # ok_update(%{pages: nil}) returns %{pages: 1}
  @spec ok_update(%{pages: nil}) :: %{pages: integer()}
  def ok_update(book), do: %{book | pages: 1}

  # risky_update(%{}) raises KeyError
  @spec risky_update(%{optional(:pages) => nil}) :: %{pages: integer()}
  def risky_update(book), do: %{book | pages: 1} # expect gradual: bad-key

  # ok_delete(%{draft: true, pages: 9}) returns %{pages: 9}
  @beamty "ok_delete: map() -> %{optional(:draft) => none(), ...}"
  def ok_delete(book), do: Map.delete(book, :draft)

  # sig_bad_delete(%{draft: true, pages: 9}) returns %{draft: true}; the key is still there
  @beamty "sig_bad_delete: map() -> %{optional(:draft) => none(), ...}"
  def sig_bad_delete(book), do: Map.delete(book, :pages) # expect: bad-return
end
