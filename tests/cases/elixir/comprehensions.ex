# `for` with filters, :into, :reduce, :uniq and bitstring generators.

defmodule Pixels do
  # witness: bad_integers_into_string([1]) raises ArgumentError
  def bad_integers_into_string(levels) do
    for level <- levels, into: "", do: level * 2 # expect: bad-argument
  end

  @spec ok_pattern_filters_elements([{:lit, integer()} | :off]) :: [integer()]
  def ok_pattern_filters_elements(cells),
    do: for({:lit, level} <- cells, uniq: true, do: level + 1)

  @spec ok_bitstring_generator(binary()) :: binary()
  def ok_bitstring_generator(image) do
    for <<red, green, blue <- image>>, into: <<>>, do: <<div(red + green + blue, 3)>>
  end

  @spec ok_into_map_and_reduce(keyword(integer())) ::
          {%{optional(String.t()) => integer()}, integer()}
  def ok_into_map_and_reduce(channels) do
    named = for {name, level} <- channels, into: %{}, do: {Atom.to_string(name), level}

    total =
      for {_name, level} <- named, level > 0, reduce: 0 do
        sum -> sum + level
      end

    {named, total}
  end

  def ok_body_may_never_run(levels, gain) do
    scaled = for level <- levels, do: level * gain

    case gain do
      nil -> :unset
      _number -> scaled
    end
  end
end
