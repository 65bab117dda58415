# Functions without a declared type get theirs from clauses and bodies.
defmodule FutureWork.Inferred do
  def l_or(x, y), do: if(x, do: x, else: y)

  def logged(value, label \\ "value") do
    IO.puts(label)
    value
  end

  def parse("on"), do: {:ok, true}
  def parse("off"), do: {:ok, false}
  def parse(other) when is_binary(other), do: {:error, other}

  def area({:square, side}), do: side * side
  def area({:label, _}), do: nil

  def title(post), do: post.title

  def depth([]), do: 0
  def depth([head | rest]), do: max(depth(head) + 1, depth(rest))
  def depth(_), do: 0

  defdelegate size_of(shape), to: __MODULE__, as: :area
end

defmodule FutureWork.InferredCaller do
  import FutureWork.Inferred

  def ok_first_operand, do: l_or(1, :none) + 1
  def ok_second_operand, do: l_or(nil, 1) + 1
  def ok_unknown_operand(x), do: l_or(x, :none) + 1
  def bad_first_operand, do: l_or(:none, 1) + 1 # expect: bad-argument
  def bad_second_operand, do: l_or(false, :none) + 1 # expect: bad-argument

  def ok_piped, do: %{id: 1} |> logged() |> Map.fetch!(:id)
  def bad_piped, do: logged(%{id: 1}).name # expect: bad-key

  def ok_by_tag, do: area({:square, 2}) + 1
  def ok_unknown_tag(shape), do: area(shape) + 1
  def bad_by_tag, do: area({:label, "a"}) + 1 # expect: bad-argument
  def bad_no_tag, do: area({:circle, 1}) # expect: bad-argument
  def bad_inside_tag, do: area({:square, "2"}) # expect: bad-argument
  def bad_delegated, do: size_of({:circle, 1}) # expect: bad-argument

  def ok_field, do: byte_size(title(%{title: "a", id: 1}))
  def bad_missing_field, do: title(%{name: "a"}) # expect: bad-argument
  def bad_field_type, do: title(%{title: "a"}) + 1 # expect: bad-argument

  def bad_recursive(tree), do: byte_size(depth(tree)) # expect: bad-argument

  def ok_only_success(text) do
    {:ok, flag} = parse(text)
    not flag
  end

  def bad_clause(text) do
    case parse(text) do
      {:ok, flag} -> flag
      {:error, _} -> false
      :error -> false # expect: dead-clause
    end
  end
end
