defmodule Worded do
  @type t :: %__MODULE__{name: String.t(), size: integer()}
  defstruct name: "", size: 0

  @type event ::
          %{kind: :click, x: integer(), y: integer(), button: :left | :right}
          | %{kind: :key, code: integer(), shift: boolean(), control: boolean()}

  @spec wrong_value() :: event()
  def wrong_value, do: %{kind: :key, code: "a", shift: false, control: false}
  ## message: by the type Worded.event/0, the result of wrong_value/0 has the wrong type: key :code is binary(), not integer()

  @spec wrong_keys() :: event()
  def wrong_keys, do: %{kind: :click, x: 1, y: 2, mouse: :left}
  ## expected: event()
  ## note: a map type takes no keys but its own, unless it has optional(any()) => any()
  ## message: by the type Worded.event/0, the result of wrong_keys/0 has the wrong type: it lacks the key :button, and has the key :mouse, which is not expected

  @spec open_map(term()) :: t()
  def open_map(item), do: %{item | size: nil}
  ## message: by the type Worded.t/0, the result of open_map/1 must be t(), but is %{size: nil, ...}
  ## differs: key :size is nil, not integer()

  @spec declared_name() :: {:ok, String.t()}
  def declared_name, do: :none
  ## message: by its spec, the result of declared_name/0 must be {:ok, String.t()}, but is :none

  @spec empty_map() :: %{}
  def empty_map, do: %{size: 1}
  ## note: %{} is only the empty map; any map is map()

  @spec enumerable() :: Enumerable.t(integer()) | nil
  def enumerable, do: 1
  ## expected: Enumerable.t(integer()) | nil

  def age(person), do: person.age
  def dotted, do: age(1)
  ## expected: %{age: term(), ...}

  def string_key(name) when is_binary(name) do
    case %{"name" => name} do
      %{"name" => nil} -> :none
      ## note: no map that is given has nil under "name"
      _ -> :some
    end
  end

  def unknown_option, do: Base.encode16("", padding: false)
  ## given: [padding: false]
end
