# An archive that does not exist is taken to have opened.
# Witness: Scrapbook.page(~c"no_such_album.zip", 0)
# Fails with: MatchError
defmodule Scrapbook do
  def page(album, number), do: album |> member(~c"pages/#{number + 1}.txt") |> String.split("\n")

  defp member(album, name) do
    options = [:memory, {:file_filter, fn entry -> elem(entry, 1) == name end}]
    {:ok, [{_name, text}]} = :zip.extract(album, options) # fault
    text # fault
    #+ case :zip.extract(album, options) do
    #+   {:ok, [{_name, text}]} -> text
    #+   _missing -> ""
    #+ end
  end
end
