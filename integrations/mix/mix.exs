defmodule Beamty.MixProject do
  use Mix.Project

  def project, do: [app: :beamty, version: "0.1.0", elixir: "~> 1.12"]
end
