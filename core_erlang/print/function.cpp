// Prints function bodies in a syntax close to Erlang's. docs/core.md explains the differences.
#include <fmt/core.h>

#include <algorithm>

#include "beamreader/term.hpp"
#include "core_erlang/print/text.hpp"

namespace beamty::core::printing {
namespace {

using Nodes = std::span<const NodeId>;

// Deeper code is not indented further, or the output would grow with the square of its depth.
constexpr int kIndentationLimit = 40;

bool is_operator(const FunctionName& callee) {
  const std::string_view name = name_of(callee.name);
  return callee.module == "erlang"_atom && callee.arity >= 2 &&
         (callee.name == "andalso"_atom || callee.name == "orelse"_atom ||
          (!name.empty() && name.find_first_not_of("+-*/=<>:") == std::string_view::npos));
}

std::string segment_suffix(Segment segment) {
  static constexpr std::string_view kTypes[] = {"integer", "float", "binary", "bitstring",
                                                "utf8",    "utf16", "utf32"};
  const bool usual_unit = segment.unit == (segment.type == Segment::Type::binary ? 8 : 1);
  return fmt::format("/{}{}{}", kTypes[static_cast<std::size_t>(segment.type)],
                     segment.is_signed ? "-signed" : "",
                     usual_unit ? "" : fmt::format("-unit:{}", segment.unit));
}

class Printer {
 public:
  Printer(const Function& function, Atom module) : function_(function), module_(module) {}

  std::string take() {
    lines(function_.children(function_.root));
    return std::move(text_);
  }

 private:
  void add(std::string_view text) { text_ += text; }

  void new_line(std::string_view text = "") {
    text_.append("\n")
        .append(2 * static_cast<std::size_t>(std::min(level_, kIndentationLimit)), ' ')
        .append(text);
  }

  void lines(Nodes nodes) {
    ++level_;
    for (const NodeId node : nodes) {
      new_line();
      print(node);
    }
    --level_;
  }

  void body(NodeId node) {
    lines(function_[node].kind == Kind::block ? function_.children(node) : Nodes(&node, 1));
  }

  void section(std::string_view keyword, NodeId clauses) {
    if (function_.children(clauses).empty()) return;
    new_line(keyword);
    lines(function_.children(clauses));
  }

  void sequence(std::string_view opening, Nodes nodes, std::string_view separator, std::string_view closing) {
    add(opening);
    for (const NodeId& node : nodes) {
      if (&node != nodes.data()) add(separator);
      print(node);
    }
    add(closing);
  }

  /// Authorship is shown where it changes, and not for variables, constants and the parts of data.
  void print(NodeId id) {
    const Node& node = function_[id];
    const Node* const before = shown_;
    if (node.kind >= Kind::map_update || node.kind == Kind::bitstring) {
      if (authorship(node) != authorship(*before)) add(authorship(node));
      shown_ = &node;
    }
    if (node.child_count == 0 && add_leaf(node)) {
      shown_ = before;
      return;
    }
    if (node.kind < Kind::lambda) {
      print_data(node, function_.children(id));
    } else {
      print_control(id, function_.children(id));
    }
    shown_ = before;
  }

  static std::string_view authorship(const Node& node) {
    if (node.has(generated)) return "<generated> ";
    return node.has(expanded) ? "<expanded> " : "<written> ";
  }

  void add_variable(std::uint64_t slot) {
    const Atom name = function_.variables[slot];
    add(fmt::format("{}@{}", name == Atom{} ? "_" : variable_text(name), slot));
  }

  void add_atom(std::string_view before, Atom name) { text_.append(before).append(atom_text(name)); }

  void add_name(std::string_view before, Atom module, Atom name) {
    add(before);
    if (module != module_) add(atom_text(module) + ":");
    add(atom_text(name));
  }

  void add_record(const Node& node) {
    const RecordName& record = function_.records[node.value];
    if (record.name == Atom{}) return add("#_");
    add_name("#", record.module, record.name);
  }

  bool add_leaf(const Node& node) {
    static constexpr std::string_view kUnknown[] = {"anything",  "stacktrace", "pid",        "port",
                                                    "reference", "function",   "unsupported"};
    switch (node.kind) {
      case Kind::atom: add_atom("", node.atom()); break;
      case Kind::integer: add(node.integer().to_string()); break;
      case Kind::floating: add(beam::Term{beam::Term::Kind::floating, 0, node.value}.to_string()); break;
      case Kind::string: add(in_quotes(function_.texts[node.value])); break;
      case Kind::binary: add("~" + in_quotes(function_.texts[node.value])); break;
      case Kind::wildcard: add("_"); break;
      case Kind::bind:
      case Kind::variable: add_variable(node.value); break;
      case Kind::unknown: add(fmt::format("?{}", kUnknown[node.value])); break;
      case Kind::function_reference:
        add_name("fun ", function_.callees[node.value].module, function_.callees[node.value].name);
        add(fmt::format("/{}", function_.callees[node.value].arity));
        break;
      default: return false;
    }
    return true;
  }

  void print_data(const Node& node, Nodes parts) {
    switch (node.kind) {
      case Kind::list:
        if (!node.has(has_tail)) return sequence("[", parts, ", ", "]");
        sequence("[", parts.first(parts.size() - 1), ", ", " | ");
        return sequence("", parts.last(1), "", "]");
      case Kind::tuple: return sequence("{", parts, ", ", "}");
      case Kind::map: return sequence(node.has(struct_syntax) ? "%{" : "#{", parts, ", ", "}");
      case Kind::pair: return sequence("", parts, node.has(exact) ? " := " : " => ", "");
      case Kind::bitstring: return sequence("<<", parts, ", ", ">>");
      case Kind::segment:
        sequence("", parts, ":", "");
        return add(segment_suffix(Segment::unpack(node.value)));
      case Kind::record: add_record(node); return sequence("{", parts, ", ", "}");
      case Kind::field:
        add_atom(node.has(implicit) ? "implicit " : "", node.atom());
        return sequence(" = ", parts, "", "");
      case Kind::pin: return sequence("^", parts, "", "");
      case Kind::both: return sequence("(", parts, " = ", ")");
      case Kind::exception: return sequence("exception(", parts, ", ", ")");
      default: print_operation(node, parts);
    }
  }

  void print_operation(const Node& node, Nodes parts) {
    if (node.kind == Kind::call) return print_call(function_.callees[node.value], parts);
    if (node.kind == Kind::dynamic_reference) return sequence("fun(", parts, ":", ")");
    print(parts[0]);
    const Nodes rest = parts.subspan(1);
    switch (node.kind) {
      case Kind::map_update:
        if (node.value != 0) add_atom("%", node.atom());
        return sequence(node.value != 0 ? "{" : "#{", rest, ", ", "}");
      case Kind::dot: return add_atom(".", node.atom());
      case Kind::record_update: add_record(node); return sequence("{", rest, ", ", "}");
      case Kind::record_access: add_record(node); return sequence(".", rest, "", "");
      case Kind::apply: return sequence(".(", rest, ", ", ")");
      default: sequence(":", rest.first(1), "", ""); return sequence("(", rest.subspan(1), ", ", ")");
    }
  }

  void print_call(const FunctionName& callee, Nodes arguments) {
    if (is_operator(callee))
      return sequence("(", arguments, " " + std::string(name_of(callee.name)) + " ", ")");
    add_name("", callee.module, callee.name);
    sequence("(", arguments, ", ", ")");
  }

  void print_control(NodeId id, Nodes parts) {
    static constexpr std::string_view kFilters[] = {"when ", "if ", "if truthy "};
    const Node& node = function_[id];
    switch (node.kind) {
      case Kind::match: return sequence("", parts, " = ", "");
      case Kind::clause: return print_clause(id);
      case Kind::step:
      case Kind::generator: return print_arrow(node, parts);
      case Kind::zip: return sequence("", parts, " && ", "");
      case Kind::filter: return sequence(kFilters[node.value], parts, "", "");
      case Kind::case_of: print_case(node, parts); break;
      case Kind::receive: print_receive(parts); break;
      case Kind::try_catch: print_try(parts); break;
      case Kind::with: print_with(parts); break;
      case Kind::comprehension: print_comprehension(node, parts); break;
      case Kind::lambda:
        add(node.value != 0 ? "fun " : "fun");
        if (node.value != 0) add_variable(node.value - 1);
        lines(parts);
        break;
      default: add("begin"); lines(parts);
    }
    new_line("end");
  }

  void print_head(NodeId clause, std::string_view opening, std::string_view closing) {
    sequence(opening, function_.patterns(clause), ", ", closing);
    if (!function_.guards(clause).empty()) sequence(" when ", function_.guards(clause), "; ", "");
  }

  void print_clause(NodeId clause) {
    print_head(clause, "(", ")");
    add(" ->  % line ");
    add(std::to_string(function_[clause].line));
    body(function_.body(clause));
  }

  void print_arrow(const Node& node, Nodes parts) {
    static constexpr std::string_view kSources[] = {"list ", "bits ", "map ", "enumerable "};
    print_head(parts[1], "", "");
    if (node.kind == Kind::step) return sequence(" ?= ", parts.first(1), "", "");
    add(node.has(strict) ? " <:- " : " <- ");
    sequence(kSources[node.value], parts.first(1), "", "");
  }

  void print_case(const Node& node, Nodes parts) {
    static constexpr std::string_view kKeywords[] = {"case ", "if", "condition ", "boolean "};
    const std::size_t subjects = function_.patterns(parts.back()).size();
    sequence(kKeywords[node.value], parts.first(subjects), ", ", subjects > 0 ? " of" : "");
    lines(parts.subspan(subjects));
  }

  void print_receive(Nodes parts) {
    add("receive");
    lines(function_.children(parts[0]));
    if (parts.size() == 1) return;
    new_line();
    sequence("after ", parts.subspan(1, 1), "", " ->");
    body(parts[2]);
  }

  void print_try(Nodes parts) {
    add("try");
    body(parts[0]);
    section("of", parts[1]);
    section("catch", parts[2]);
    if (parts.size() == 3) return;
    new_line("after");
    body(parts[3]);
  }

  void print_with(Nodes parts) {
    add("with");
    lines(parts.first(parts.size() - 2));
    new_line("do");
    body(parts[parts.size() - 2]);
    section("else", parts.back());
  }

  void print_comprehension(const Node& node, Nodes parts) {
    static constexpr std::string_view kCollectors[] = {"collect list", "collect bits", "collect map", "into ",
                                                       "reduce "};
    add("for");
    lines(parts.first(parts.size() - 1));
    new_line(kCollectors[node.value]);
    const Nodes collected = function_.children(parts.back());
    if (node.as<Collector>() < Collector::into) return lines(collected);
    print(collected[0]);
    if (node.as<Collector>() == Collector::into) return body(collected[1]);
    lines(function_.children(collected[1]));
  }

  static constexpr Node kWritten{};

  const Function& function_;
  Atom module_;
  std::string text_;
  int level_ = 0;
  const Node* shown_ = &kWritten;  // the enclosing node whose authorship is in force
};

}  // namespace

std::string body_text(const Function& function, Atom module) { return Printer(function, module).take(); }

}  // namespace beamty::core::printing
