# Each finding's range is marked with guillemets, which the test takes out before it compiles this.
defmodule Marked do
  @moduledoc """
  Neither "this" nor #{inspect("} end")} is code.
  """
  defstruct [:name]
  @limit :unlimited
  @type item :: {:item, «Map.absent({:a, :b})», 1..2}

  defmacrop size_of(list), do: quote(do: length(unquote(list)))

  def call(x) when is_atom(x), do: {String.trim("a"), «String.trim(x)», String.trim("b")}
  def nested(x), do: abs(«length(abs(x))»)
  def bare(x) when is_atom(x), do: (_ = «String.pad_leading x, 2»; :ok)
  def inlined(x) when is_atom(x), do: {Map.keys(%{}), «Map.fetch(x, :a)»}
  def compiled_name(x) when is_atom(x), do: {Map.keys(%{}), «:maps.find(:a, x)»}
  def short_pipe(x), do: «x |> abs() |> String.upcase()» |> String.trim()

  def long_pipe(x) do
    x
    |> abs
    |> «String.split(",",
      trim: true
    )»
    |> Enum.count()
  end

  def operator(x, y) when is_atom(y), do: x * 2 + «(x + 1) * y»
  def match(text), do: («{:ok, _} = Integer.parse(text)»; :ok)
  def dot(x) when is_list(x), do: 1 + «x.size»
  def update(x), do: %{%{a: x} | a: 2, «b»: 3}
  def concatenation(x) when is_atom(x), do: "a" <> «x» <> "b"
  def interpolation(x) when is_tuple(x), do: "#{inspect(x)} } #{1 + 1} #{ «x» } \#{x}"
  def within_sigil(x) when is_atom(x), do: ~r/[)"]\/#{«abs(x)»}/iu
  def generator(x), do: for(y <- «abs(x)», y > 1.0e-3, do: y)
  def boolean(x), do: «abs(x)» and true
  def applied(f) when is_integer(f), do: «f.(1, ?))»
  def captured(x) when is_atom(x), do: &{&1, «abs(x)»}
  def macro(x) when is_atom(x), do: _ = «size_of(x)»
  def wide(x) when is_atom(x), do:	{"日本語 é 👩‍👩‍👧", ?é,	«abs(x)»}

  def within_heredoc(x) when is_atom(x) do
    """
    one " #{abs(1)}
    two #{«abs(x)»}
    """
  end

  def whole_case(x) do
    «case abs(x) do
      :a -> fn -> 1 end
      :b ->
        if x do 2 else 3 end
    end»
  end

  def head(x) when is_atom(x) do
    case x do
      :a -> 1
      «{:b, y}
      when y > 1» ->
        2
      _ -> 3
    end
  end

  def guard(_), do: 1
  def «guard(%Marked{name: name}) when is_atom(name)», do: 2

  def step(x) do
    with {:ok, y} <- Map.fetch(x, :a),
         «{:ok, z}» <- Integer.parse(y) do
      z
    end
  end

  @spec atom(term()) :: integer()
  def atom(x) do
    send(x, :error)
    «:error»
  end

  @spec first_branch(term()) :: {:ok, integer()}
  def first_branch(x), do: if(x, do: «{:ok, "one"}», else: {:ok, 1})

  @spec second_branch(term()) :: {:ok, integer()}
  def second_branch(x) do
    unless x do
      {:ok, 1}
    else
      «{:ok, "one"}»
    end
  end

  @spec no_else(term()) :: integer()
  def no_else(x), do: «if(x, do: 1)»

  @spec fallback(map()) :: integer()
  def fallback(x), do: x[:a] || «-1.5»

  @spec condition(term()) :: integer()
  def condition(x) do
    cond do
      x == 1 -> 1
      true ->
        «[a: 1, b: 2]»
    end
  end

  @spec rescued(term()) :: integer()
  def rescued(x) do
    String.to_integer(x)
  rescue
    ArgumentError ->
      «Shop.Unknown»
  end

  @spec attribute() :: integer()
  def attribute do
    «@limit»
  end

  @spec sigil() :: integer()
  def sigil do
    «~S(a #{ "b)»
  end

  @spec heredoc() :: integer()
  def heredoc do
    «"""
    one

    two \"""
    """»
  end

  @spec struct_literal(term()) :: integer()
  def struct_literal(x), do: «%__MODULE__{name: x}»
end

defimpl String.Chars, for: Marked do
  def to_string(marked) do
    if marked.name do
      send(self(), :named)
      «{:ok, "named"}»
    else
      "unnamed"
    end
  end
end
