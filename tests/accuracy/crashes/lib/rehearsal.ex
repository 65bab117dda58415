# A rescued exception is taken to have one of two sets of fields, and a third has neither.
# Witness: Rehearsal.attempt("raise Rehearsal.Absent, player: :oboe")
# Fails with: CaseClauseError
defmodule Rehearsal.Absent do
  defexception [:player]
  def message(absent), do: "#{absent.player} is absent"
end

defmodule Rehearsal do
  def attempt(passage) do
    Code.compile_string(passage)
    :ok
  rescue
    mishap ->
      kind = mishap.__struct__ |> Module.split() |> List.last()

      text =
        case mishap do
          %{line: line, description: description} -> "#{kind} at #{line}: #{description}"
          %{message: message} -> "#{kind}: #{message}"
          #+ _other -> "#{kind}: #{Exception.message(mishap)}"
        end

      {:error, text}
  end
end
