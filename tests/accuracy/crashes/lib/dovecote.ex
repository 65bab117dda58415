# A parser throws its error, which a server takes for the callback's result.
# Witness: {:ok, loft} = GenServer.start_link(Dovecote, []); GenServer.cast(loft, {:landed, %{note: "a<b"}}); GenServer.call(loft, :notes)
# Fails with: bad return value
defmodule Dovecote.Cipher do
  def read(text), do: {:ok, letters(text, [])}

  defp letters(<<>>, read), do: read |> Enum.reverse() |> List.to_string()
  defp letters(<<?<, _::binary>>, _read), do: throw({:error, ~c"stray bracket"})
  defp letters(<<letter, rest::binary>>, read), do: letters(rest, [letter | read])
end

defmodule Dovecote do
  use GenServer

  def init(notes), do: {:ok, notes}

  def handle_call(:notes, _from, notes), do: {:reply, notes, notes}

  def handle_cast({:landed, pigeon}, notes) do
    {:noreply, [decipher(pigeon) | notes]}
  rescue
    _ -> {:noreply, notes}
  #+ catch
  #+   {:error, _} -> {:noreply, notes}
  end

  defp decipher(pigeon) do
    {:ok, note} = Dovecote.Cipher.read(pigeon.note)
    note
  end
end
