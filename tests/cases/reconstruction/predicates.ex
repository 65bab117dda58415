# The paper's precise types for `filter` and `l_or`, and narrowing through predicates that have no declared type.
defmodule FutureWork.Predicates do
  Module.register_attribute(__MODULE__, :beamty, accumulate: true, persist: true)

  @beamty "ok_filter: ((a and b -> true) and (a and not b -> false), [a]) -> [a and b] when a: term(), b: term()"
  def ok_filter(_fun, []), do: []
  def ok_filter(fun, [h | t]), do: if(fun.(h), do: [h | ok_filter(fun, t)], else: ok_filter(fun, t))

  @beamty "sig_bad_filter: ((a and b -> true) and (a and not b -> false), [a]) -> [a and b] when a: term(), b: term()"
  def sig_bad_filter(_fun, list), do: list # expect: bad-return

  @beamty "ok_filtered: [integer() or binary()] -> [binary()]"
  def ok_filtered(items), do: ok_filter(&is_binary/1, items)

  @beamty "ok_filtered_by_lambda: [integer() or nil] -> [integer()]"
  def ok_filtered_by_lambda(items), do: ok_filter(fn x -> x != nil end, items)

  @beamty "sig_bad_filtered: [integer() or binary()] -> [integer()]"
  def sig_bad_filtered(items), do: ok_filter(&is_binary/1, items) # expect: bad-return

  @beamty "ok_l_or: ((a, term()) -> a) and ((false or nil, b) -> b) when a: not (false or nil), b: term()"
  def ok_l_or(x, y), do: if(x, do: x, else: y)

  @beamty "sig_bad_l_or: ((a, term()) -> a) and ((nil, b) -> b) when a: not nil, b: term()"
  def sig_bad_l_or(x, y), do: x || y # expect: bad-return

  @beamty "ok_defaulted: integer() or nil -> integer()"
  def ok_defaulted(count), do: ok_l_or(count, 0)

  def blank?(x), do: x in [nil, ""]
  def success?(result), do: match?({:ok, _}, result)
  def named?(row), do: is_map_key(row, :name)

  @spec ok_blank(binary() | nil) :: integer()
  def ok_blank(text), do: if(blank?(text), do: 0, else: byte_size(text))

  @spec risky_blank(binary() | nil) :: integer()
  def risky_blank(text), do: if(blank?(text), do: byte_size(text), else: 0) # expect gradual: bad-argument

  @spec ok_match({:ok, integer()} | :error) :: integer()
  def ok_match(result), do: if(success?(result), do: elem(result, 1), else: 0)

  def bad_match(result), do: if(success?(result), do: result.value, else: 0) # expect: bad-key

  @spec ok_key(%{optional(:name) => binary()}) :: binary()
  def ok_key(row), do: if(named?(row), do: row.name, else: "")

  @spec ok_field(%{note: binary() | nil}) :: binary()
  def ok_field(row), do: if(blank?(row.note), do: "", else: row.note)

  @spec ok_early_raise(binary() | nil) :: binary()
  def ok_early_raise(text) do
    if blank?(text), do: raise(ArgumentError)
    text
  end

  @spec ok_cond(binary() | nil | {:ok, binary()}) :: binary()
  def ok_cond(x) do
    missing = blank?(x)

    cond do
      missing -> ""
      success?(x) -> elem(x, 1)
      true -> x
    end
  end

  @spec ok_with(binary() | nil) :: binary() | true
  def ok_with(text), do: with(false <- blank?(text), do: text)

  @spec ok_reject([binary() | nil]) :: [binary()]
  def ok_reject(texts), do: Enum.reject(texts, &blank?/1)

  @spec ok_local_lambda(binary() | nil) :: binary()
  def ok_local_lambda(text) do
    text? = &is_binary/1
    if text?.(text), do: text, else: ""
  end
end
