# Anonymous functions, captures, default arguments, delegation and calls on module variables.

defmodule Report.Plain do
  @spec heading(String.t()) :: String.t()
  def heading(text), do: String.upcase(text)

  def extension, do: "txt"
end

defmodule Report.Markdown do
  @spec heading(String.t()) :: String.t()
  def heading(text), do: "# " <> text

  def extension, do: "md"
end

defmodule Report do
  alias Report.{Markdown, Plain}

  @spec indent(String.t(), non_neg_integer()) :: String.t()
  def indent(line, width), do: String.duplicate(" ", width) <> line

  # witness: bad_closure_arity(2) raises BadArityError
  def bad_closure_arity(rows) do
    area = fn width, height -> width * height end
    area.(rows) # expect: bad-call
  end

  # witness: bad_call_on_string_module("Report.Plain") raises ArgumentError
  def bad_call_on_string_module(format) when is_binary(format), do: format.heading("Totals") # expect: bad-call

  # witness: bad_undefined_arity("Totals") raises UndefinedFunctionError
  def bad_undefined_arity(text), do: Markdown.heading(text, 2) # expect: undefined-function

  # witness: bad_default_fails_guard("x") raises FunctionClauseError
  def bad_default_fails_guard(text, width \\ nil) when is_integer(width) do # expect: bad-argument
    String.pad_leading(text, width)
  end

  # witness: bad_pipe_into_wrong_position("x", 2) raises ArgumentError
  @spec bad_pipe_into_wrong_position(String.t(), non_neg_integer()) :: String.t()
  def bad_pipe_into_wrong_position(line, width), do: width |> indent(line) # expect: bad-argument

  @spec ok_default_arguments(String.t(), non_neg_integer(), String.t() | nil) :: String.t()
  def ok_default_arguments(line, width \\ 2, suffix \\ nil)
  def ok_default_arguments(line, width, nil), do: indent(line, width)
  def ok_default_arguments(line, width, suffix), do: indent(line, width) <> suffix

  @spec ok_keyword_options(String.t(), width: non_neg_integer(), loud: boolean()) :: String.t()
  def ok_keyword_options(line, opts) do
    line = if opts[:loud], do: String.upcase(line), else: line
    indent(line, Keyword.get(opts, :width, 2))
  end

  @spec ok_delegated(String.t()) :: String.t()
  defdelegate ok_delegated(text), to: Markdown, as: :heading

  @spec ok_module_chosen_at_run_time(boolean(), String.t()) :: {String.t(), String.t()}
  def ok_module_chosen_at_run_time(rich?, title) do
    format = if rich?, do: Markdown, else: Plain
    {format.heading(title), "report." <> format.extension()}
  end

  def ok_apply_triple({module, function, extra}, text),
    do: apply(module, function, [text | extra])

  @spec ok_list_of_captures(String.t()) :: String.t()
  def ok_list_of_captures(text) do
    steps = [&String.trim/1, &Plain.heading/1, &indent(&1, 4)]
    Enum.reduce(steps, text, fn step, acc -> step.(acc) end)
  end

  @spec loose_optional_callback(module()) :: String.t()
  def loose_optional_callback(format) do # allow gradual
    if function_exported?(format, :footer, 0), do: format.footer(), else: ""
  end
end
