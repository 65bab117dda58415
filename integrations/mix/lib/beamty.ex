defmodule Mix.Tasks.Beamty do
  @shortdoc "Compiles the project and type-checks it with beamty"
  @moduledoc """
  Compiles the project, then runs `beamty` on the build of the current environment.

      mix beamty
      mix beamty --level gradual
      mix beamty audit --html audit.html

  The arguments and the exit status are those of `beamty`, which must be on the `PATH`.
  """
  use Mix.Task

  @impl true
  def run(arguments) do
    program = System.find_executable("beamty") || Mix.raise("beamty is not on the PATH")
    compile()

    # With :nouse_stdio, the program writes straight to the terminal.
    options = [:nouse_stdio, :exit_status, args: arguments ++ inputs(arguments)]
    port = Port.open({:spawn_executable, program}, options)

    receive do
      {^port, {:exit_status, 0}} -> :ok
      {^port, {:exit_status, status}} -> exit({:shutdown, status})
    end
  end

  # Standard output is kept for the findings.
  defp compile do
    leader = Process.group_leader()
    Process.group_leader(self(), Process.whereis(:standard_error))
    Mix.Task.run("compile")
    Process.group_leader(self(), leader)
  end

  defp inputs([command | _]) when command in ~w(dump explain generate help subtype), do: []
  defp inputs(_arguments), do: [Mix.Project.build_path()]
end
