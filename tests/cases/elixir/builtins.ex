# Operators, built-in functions and binaries, typed by guards and patterns.

defmodule Meter do
  def double(n) when is_integer(n), do: n * 2

  def caption(reading), do: "reading " <> reading

  # witness: bad_plus_on_strings("a", "b") raises ArithmeticError
  def bad_plus_on_strings(site, unit) when is_binary(site) and is_binary(unit), do: site + unit # expect: bad-argument

  # witness: bad_concat_integer(3) raises ArgumentError
  def bad_concat_integer(count) when is_integer(count), do: "readings: " <> count # expect: bad-segment

  # witness: bad_length_of_string("abc") raises ArgumentError
  def bad_length_of_string(serial) when is_binary(serial), do: length(serial) == 12 # expect: bad-argument

  # witness: bad_rem_of_quotient(90) raises ArithmeticError
  def bad_rem_of_quotient(seconds), do: rem(seconds / 60, 60) # expect: bad-argument

  # witness: bad_index_past_end({1, 2}) raises ArgumentError
  def bad_index_past_end({_low, _high} = band), do: elem(band, 2) # expect: bad-index

  # witness: bad_inferred_result_as_argument(4) raises ArgumentError
  def bad_inferred_result_as_argument(n), do: n |> double() |> caption() # expect: bad-argument

  # witness: bad_two_uses_of_one_field(%{level: 3}) raises ArgumentError
  def bad_two_uses_of_one_field(sample) do
    next = sample.level + 1
    {next, Atom.to_string(sample.level)} # expect: bad-argument
  end

  # witness: bad_string_in_integer_segment("hi") raises ArgumentError
  def bad_string_in_integer_segment(payload) when is_binary(payload) do
    <<byte_size(payload)::16, payload>> # expect: bad-segment
  end

  # witness: bad_strict_and_on_count([1], true) raises BadBooleanError
  def bad_strict_and_on_count(samples, active), do: length(samples) and active # expect: bad-argument

  @spec ok_frame_round_trip(binary()) :: {non_neg_integer(), binary()}
  def ok_frame_round_trip(payload) do
    frame = <<byte_size(payload)::16, payload::binary, 0>>
    <<size::16, body::binary-size(size), _pad>> = frame
    {size, body}
  end

  def ok_interpolate_then_compare(config, value) do
    note = "limit is #{config.limit}"
    if value > config.limit, do: {:over, note}, else: {:within, note}
  end

  @spec ok_rebinding_changes_type(String.t()) :: float()
  def ok_rebinding_changes_type(value) do
    value = String.trim(value)
    value = String.to_integer(value)
    value / 10
  end
end
