defmodule Hinted.Store.Shelf do
  @type t :: %__MODULE__{width: integer(), label: String.t()}
  defstruct width: 0, label: ""
  def count, do: 1
end

defmodule Hinted do
  alias Hinted.Store

  @spec lacks_alias(Shelf.t()) :: :ok
  def lacks_alias(_), do: :ok
  ## hint: did you mean Hinted.Store.Shelf.t()?

  def call_lacks_alias, do: Shelf.count()
  ## hint: did you mean Hinted.Store.Shelf.count/0?

  def misspelt_field, do: %Store.Shelf{}.widht
  ## hint: did you mean :width?

  def brackets_on_struct, do: %Store.Shelf{}[:width]
  ## hint: read the field with .width

  def brackets_for_no_field, do: %Store.Shelf{}[:depth]
  ## message: %Hinted.Store.Shelf{} does not implement Access, so it cannot be read with []

  def dot_on_keywords do
    options = [port: 80]
    options.port
    ## given: [port: 80]
    ## hint: read a keyword list with [:port]
  end

  def string_for_atom_key, do: Map.fetch!(%{port: 80}, "port")
  ## hint: did you mean :port?

  def interpolated_tuple, do: "at #{:erlang.date()}"
  ## hint: turn it into a string with inspect/1

  @spec bare_exception() :: {:ok, struct()} | {:error, term()}
  def bare_exception, do: %ArgumentError{message: "no"}
  ## expected: {:error, term()} | {:ok, struct()}

  def swapped_enumerable(items) when is_list(items), do: Enum.take(3, items)
  ## hint: arguments 1 and 2 fit once they are swapped: are they in the wrong order?

  def binary_for_enumerable(name) when is_binary(name), do: Enum.count(name)
  ## given: binary()

  def dates(%Date{} = left, %Date{} = right), do: left < right
  ## hint: use Date.compare/2

  @spec string_in_elixir() :: string()
  def string_in_elixir, do: "name"
  ## expected: string(), which is charlist()
  ## given: binary()

  @beamty "maybe_absent: (binary() or nil) -> binary()"
  Module.register_attribute(__MODULE__, :beamty, persist: true)
  def maybe_absent(name), do: String.upcase(name)
  ## hint: handle nil first
end
