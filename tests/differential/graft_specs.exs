# elixir graft_specs.exs SPECS FOLDER
# Does for Elixir modules what graft_specs.erl does. Their sources are not installed, so the specs are compiled
# in a stub of the same name, types and function heads, and then moved into the original's debug info.
defmodule GraftSpecs do
  def main([specs, folder]) do
    {:ok, modules} = :file.consult(specs)
    Code.compiler_options(ignore_module_conflict: true, debug_info: true)
    for {file, text} <- modules, do: graft(file, text, folder)
  end

  defp graft(file, text, folder) do
    {:ok, module, chunks} = :beam_lib.all_chunks(file)
    {:debug_info_v1, backend, {version, info, forms}} = debug_info(chunks)
    {:ok, _, stub_chunks} = :beam_lib.all_chunks(compile_stub(module, file, info, text))
    {_, _, {_, _, stub_forms}} = debug_info(stub_chunks)
    specs = for {:attribute, _, :spec, {{name, _}, _}} = form <- stub_forms, name != :__info__, do: form
    grafted = :erlang.term_to_binary({:debug_info_v1, backend, {version, info, forms ++ specs}})
    {:ok, beam} = :beam_lib.build_module(List.keyreplace(chunks, ~c"Dbgi", 0, {~c"Dbgi", grafted}))
    File.write!(Path.join(folder, Path.basename(file)), beam)
  end

  defp debug_info(chunks), do: chunks |> List.keyfind(~c"Dbgi", 0) |> elem(1) |> :erlang.binary_to_term()

  defp compile_stub(module, file, info, text) do
    {:ok, types} = Code.Typespec.fetch_types(File.read!(file))

    # All is made public, because the compiler drops what is private and unused.
    declarations =
      for {_kind, type} <- types, do: quote(do: @type(unquote(Code.Typespec.type_to_quoted(type))))

    struct = if info.struct, do: [quote(do: Kernel.defstruct(unquote(Enum.map(info.struct, & &1.field))))], else: []

    heads =
      for {{name, arity}, kind, _, _} <- info.definitions,
          struct == [] or name != :__struct__,
          do: head(kind, name, arity)

    specs = Code.string_to_quoted!(text, file: "specs of #{inspect(module)}", warnings: false)

    body =
      quote do
        # The original may be part of the running compiler.
        @compile {:autoload, false}
        import Kernel, only: [@: 1, def: 2, defmacro: 2]
        unquote_splicing(struct ++ declarations ++ heads)
        unquote(specs)
      end

    {:module, _, beam, _} = Module.create(module, body, file: "stub.ex")
    beam
  end

  defp head(kind, name, arity) do
    call = quote(do: unquote(name)(unquote_splicing(List.duplicate({:_, [], nil}, arity))))
    {if(kind in [:def, :defp], do: :def, else: :defmacro), [], [call, [do: nil]]}
  end
end

GraftSpecs.main(System.argv())
