# Struct fields against @type t.

defmodule Club.Member do
  # The defaults of :name and :age are nil, which t() does not allow.
  defstruct [:name, :age, nickname: nil, role: :guest, tags: []]

  @type t :: %__MODULE__{
          name: String.t(),
          age: integer(),
          nickname: String.t() | nil,
          role: :guest | :regular | :admin,
          tags: [atom()]
        }
end

defmodule Club do
  alias Club.Member

  # witness: bad_default_left_nil("Ada").age returns nil
  @spec bad_default_left_nil(String.t()) :: Member.t()
  def bad_default_left_nil(name), do: %Member{name: name} # expect: bad-return

  # witness: bad_role_outside_union(%Club.Member{name: "Ada", age: 36}).role returns :administrator
  @spec bad_role_outside_union(Member.t()) :: Member.t()
  def bad_role_outside_union(member), do: %{member | role: :administrator} # expect: bad-return

  # witness: bad_field_used_as_text(%Club.Member{name: "Ada", age: 36}) raises ArgumentError
  @spec bad_field_used_as_text(Member.t()) :: String.t()
  def bad_field_used_as_text(member), do: member.name <> ", aged " <> member.age # expect: bad-segment

  # witness: bad_field_known_only_by_spec(%Club.Member{name: "Ada", age: 36}) raises KeyError
  @spec bad_field_known_only_by_spec(Member.t()) :: String.t()
  def bad_field_known_only_by_spec(member), do: member.email # expect: bad-key

  # witness: bad_plain_map_for_struct("Ada", 36) |> is_struct() returns false
  @spec bad_plain_map_for_struct(String.t(), integer()) :: Member.t()
  def bad_plain_map_for_struct(name, age) do
    %{name: name, age: age, nickname: nil, role: :guest, tags: []} # expect: bad-return
  end

  # witness: risky_optional_field(%Club.Member{name: "Ada", age: 36}) raises FunctionClauseError
  @spec risky_optional_field(Member.t()) :: String.t()
  def risky_optional_field(member), do: String.upcase(member.nickname) # expect gradual: bad-argument

  # witness: risky_nil_copied_to_required_field(%Club.Member{name: "Ada", age: 36}).name returns nil
  @spec risky_nil_copied_to_required_field(Member.t()) :: Member.t()
  def risky_nil_copied_to_required_field(member), do: %{member | name: member.nickname} # expect gradual: bad-return

  # witness: risky_role_not_covered(%Club.Member{name: "Ada", age: 36}) raises FunctionClauseError
  @spec risky_role_not_covered(Member.t()) :: integer()
  def risky_role_not_covered(%Member{role: :admin}), do: 0 # expect gradual: non-exhaustive
  def risky_role_not_covered(%Member{role: :regular}), do: 20

  @spec ok_constructor(String.t(), integer()) :: Member.t()
  def ok_constructor(name, age), do: %Member{name: name, age: age}

  @spec ok_filled_in_steps(String.t(), integer()) :: Member.t()
  def ok_filled_in_steps(name, age) do
    blank = %Member{}
    named = %{blank | name: name}
    %Member{named | age: age, tags: [:new | named.tags]}
  end

  @spec ok_field_narrowed_by_earlier_clause(Member.t()) :: String.t()
  def ok_field_narrowed_by_earlier_clause(%Member{nickname: nil, name: name}), do: name
  def ok_field_narrowed_by_earlier_clause(%Member{nickname: nickname}), do: String.trim(nickname)

  @spec loose_built_from_options(keyword()) :: Member.t()
  def loose_built_from_options(fields), do: struct!(Member, fields) # allow gradual
end
