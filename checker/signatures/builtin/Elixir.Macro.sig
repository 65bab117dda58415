# The walkers take any term as a leaf, and libraries do put structs in their trees. The specs say `Macro.t()`.
type step() = (dynamic() -> term())
type fold() = (dynamic(), dynamic() -> {term(), term()})

prewalk: (term(), step()) -> dynamic()
prewalk: (term(), term(), fold()) -> {dynamic(), dynamic()}
postwalk: (term(), step()) -> dynamic()
postwalk: (term(), term(), fold()) -> {dynamic(), dynamic()}
traverse: (term(), term(), fold(), fold()) -> {dynamic(), dynamic()}

role approximated: prewalk, postwalk, traverse
