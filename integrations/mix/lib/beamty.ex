defmodule Mix.Tasks.Beamty do
  @shortdoc "Compiles the project and type-checks it with beamty"
  @moduledoc """
  Compiles the project, then runs `beamty` on the build of the current environment.

      mix beamty
      mix beamty lib/shop/cart.ex
      mix beamty --level gradual
      mix beamty audit --html audit.html

  The arguments and the exit status are those of `beamty`, which must be on the `PATH`.
  """
  use Mix.Task

  @impl true
  def run(arguments) do
    program = System.find_executable("beamty") || Mix.raise("beamty is not on the PATH")
    compile()

    # With :nouse_stdio, the program writes straight to the terminal. It gets the port's pipe as
    # descriptor 3, and stops watching when that closes.
    lifeline = {~c"BEAMTY_LIFELINE", ~c"3"}
    options = [:nouse_stdio, :exit_status, args: with_build(arguments), env: [lifeline]]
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

  defp with_build([command | _] = arguments) when command in ~w(dump explain generate help subtype),
    do: arguments

  defp with_build(arguments) do
    {options, operands} = Enum.split_while(arguments, &(&1 != "--"))
    options ++ ["--build", Mix.Project.build_path() | operands]
  end
end
