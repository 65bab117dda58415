# toolchain: otp 27
defmodule DecodedJson do
  def bad_atom_key(text) do
    %{name: name} = JSON.decode!(text) # expect: no-match
    name
  end

  def ok_string_key(text) do
    {:ok, %{"name" => name, "tags" => [tag | _]}} = JSON.decode(text)
    name <> tag
  end
end
