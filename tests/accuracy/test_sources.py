"""Finds the lines of a function in both languages. Each line that belongs to `total` is marked with a bar."""

import unittest
from pathlib import Path

from sources import function_lines

ERLANG = """\
 subtotal(_) -> 0.
|-spec total(list()) ->
|          1..9.
 other() ->
     total([]).
|total([]) -> $.
|    ;
|% Not the end.
|total(Items) ->
|    length(Items). % the end
 total_of(_) -> 0."""
ELIXIR = """\
 defmodule Cart do
|  @spec total(list) ::
|          integer
   @doc false
|  def total([]), do: 0
|
|  def total(
|        items
|      ) do
|# Not the end.
|    length(items)
|  rescue
|    _ -> 0
|  end
   def total!(items), do: total(items)
|  defp total(_, _), do: 0
 end"""


class FunctionLines(unittest.TestCase):
    def test_all_clauses_and_the_spec_are_found(self) -> None:
        for file, text in (("cart.erl", ERLANG), ("cart.ex", ELIXIR)):
            with self.subTest(file):
                rows = text.split("\n")
                marked = {number for number, row in enumerate(rows, start=1) if row.startswith("|")}
                self.assertEqual(function_lines(Path(file), [row[1:] for row in rows], "total"), marked)
