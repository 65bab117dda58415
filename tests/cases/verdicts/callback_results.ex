# OTP rejects a result that it does not know. Any other behaviour only declares what it wants.

defmodule PressPlate do
  @callback ink(term()) :: {:ok, binary()}
end

defmodule PressCopper do
  @behaviour PressPlate
  def ink(_), do: :dry # expect: bad-callback; means: disagrees with callback PressPlate.ink/1 refuted
end

defmodule PressServer do
  use GenServer

  def init(sheets), do: {:ok, sheets}
  def handle_call(:count, _from, sheets), do: {:reply, length(sheets)} # expect: bad-callback; means: fails
end

defmodule PressSheet do
  defstruct [:title, pages: 0]
  @type t :: %__MODULE__{title: String.t(), pages: integer()}

  @spec bad_blank() :: t()
  def bad_blank, do: %__MODULE__{} # expect: bad-return; means: disagrees with type PressSheet.t/0 refuted

  def fails_on_unknown_field(%__MODULE__{} = sheet), do: Map.fetch!(sheet, :weight) # expect: bad-key; means: fails
  def fails_in_protocol, do: Enum.sum(7) # expect: bad-argument; means: fails
  def fails_in_library, do: String.pad_leading(:title, 8) # expect: bad-argument; means: fails
end
