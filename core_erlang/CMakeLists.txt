add_library(beamty_core STATIC
  attributes.cpp builder.cpp lower.cpp typespecs.cpp
  elixir/authorship.cpp elixir/calls.cpp elixir/control.cpp elixir/data.cpp elixir/definitions.cpp
  elixir/syntax.cpp
  erlang/calls.cpp erlang/control.cpp erlang/data.cpp erlang/forms.cpp erlang/macros.cpp erlang/records.cpp
  erlang/syntax.cpp
  print/function.cpp print/module.cpp print/text.cpp)
target_link_libraries(beamty_core PUBLIC beamty_beamreader)
