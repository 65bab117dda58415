# The types of this module are in signature_file.sig, where they replace any @spec.
defmodule Paper.SignatureFile do
  # ok_volume(%{muted: true, room: 1}) returns 0
  # ok_volume(%{muted: false, level: 7}) returns 7
  def ok_volume(%{muted: true}), do: 0
  def ok_volume(speaker), do: speaker.level

  # sig_bad_volume(%{muted: true}) raises KeyError
  @spec sig_bad_volume(term()) :: term()
  def sig_bad_volume(speaker), do: speaker.level # expect: bad-key
end
