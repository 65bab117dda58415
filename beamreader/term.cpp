#include "beamreader/term.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "common/unicode.hpp"

namespace beamty::beam {
namespace {

std::string_view description_of(Term::Kind kind) {
  static constexpr std::array<std::string_view, 14> kDescriptions = {
      "an atom", "an integer", "a float", "a binary", "a bitstring", "a list",      "an improper list",
      "a tuple", "a map",      "a fun",   "a pid",    "a port",      "a reference", "a native record"};
  return kDescriptions.at(static_cast<std::size_t>(kind));
}

bool is_bare_atom(std::string_view name) {
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  return !name.empty() && is_lower(name.front()) && std::all_of(name.begin(), name.end(), [&](char letter) {
    return is_lower(letter) || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
           letter == '_' || letter == '@';
  });
}

std::string quoted(std::string_view text, char quote) {
  std::string result(1, quote);
  for (const char letter : text) {
    const auto byte = static_cast<std::uint8_t>(letter);
    if (byte < ' ' || byte == 0x7F) {
      result += fmt::format("\\x{:02X}", byte);
      continue;
    }
    if (letter == quote || letter == '\\') result += '\\';
    result += letter;
  }
  return result + quote;
}

std::string atom_text(Atom atom) {
  const std::string_view name = name_of(atom);
  return is_bare_atom(name) ? std::string(name) : quoted(name, '\'');
}

std::string float_text(double value) {
  std::string text = fmt::format("{}", value);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  return text;
}

std::string bytes_text(std::string_view bytes, std::string_view ending) {
  if (!bytes.empty() && ending.empty() &&
      std::all_of(bytes.begin(), bytes.end(), [](char byte) { return byte >= ' ' && byte <= '~'; })) {
    return "<<" + quoted(bytes, '"') + ">>";
  }
  std::string text = "<<";
  for (const char byte : bytes) {
    if (text.size() > 2) text += ',';
    text += std::to_string(static_cast<std::uint8_t>(byte));
  }
  return text.append(ending) + ">>";
}

/// Prints with a stack of its own, since terms may nest deeper than the machine's stack allows.
class Printer {
 public:
  explicit Printer(std::size_t limit) : limit_(limit == 0 ? std::string::npos : limit) {}

  std::string print(const Term& root) {
    open(root);
    while (!open_.empty() && text_.size() <= limit_) advance();
    if (text_.size() <= limit_) return std::move(text_);
    std::size_t end = limit_;
    while ((static_cast<std::uint8_t>(text_[end]) & 0xC0U) == 0x80) --end;
    return text_.substr(0, end) + "...";
  }

 private:
  struct Open {
    const Term* term;
    std::size_t first;
    std::size_t next;
    char closing;
  };

  void open(const Term& term) {
    switch (term.kind) {
      case Term::Kind::atom: text_ += atom_text(term.atom()); break;
      case Term::Kind::integer: text_ += term.integer().to_string(); break;
      case Term::Kind::floating: text_ += float_text(term.floating()); break;
      case Term::Kind::binary: text_ += bytes_text(term.bytes().substr(0, limit_), ""); break;
      case Term::Kind::bitstring:
        text_ += bytes_text(
            std::string_view(std::bit_cast<const char*>(term.payload), term.count).substr(0, limit_), ":_");
        break;
      case Term::Kind::list:
      case Term::Kind::improper_list: push(term, "[", ']', 0); break;
      case Term::Kind::tuple: push(term, "{", '}', 0); break;
      case Term::Kind::map: push(term, "#{", '}', 0); break;
      case Term::Kind::record: push(term, "#" + qualified_name(term) + "{", '}', 2); break;
      case Term::Kind::function:
        text_ +=
            term.count == 0 ? "#Fun<>" : "fun " + qualified_name(term) + "/" + term[2].integer().to_string();
        break;
      case Term::Kind::pid: text_ += "#Pid<>"; break;
      case Term::Kind::port: text_ += "#Port<>"; break;
      case Term::Kind::reference: text_ += "#Ref<>"; break;
    }
  }

  static std::string qualified_name(const Term& term) {
    return atom_text(term[0].atom()) + ":" + atom_text(term[1].atom());
  }

  void push(const Term& term, std::string_view opening, char closing, std::size_t first) {
    text_ += opening;
    open_.push_back({&term, first, first, closing});
  }

  static std::string_view separator_before(const Term& term, std::size_t index) {
    if (term.kind == Term::Kind::improper_list && index + 1 == term.count) return "|";
    if (term.kind == Term::Kind::map && index % 2 == 1) return " => ";
    if (term.kind == Term::Kind::record && index % 2 == 1) return " = ";
    return ",";
  }

  void advance() {
    Open& top = open_.back();
    if (top.next == top.term->count) {
      text_ += top.closing;
      open_.pop_back();
      return;
    }
    if (top.next > top.first) text_ += separator_before(*top.term, top.next);
    open((*top.term)[top.next++]);
  }

  std::size_t limit_;
  std::string text_;
  std::vector<Open> open_;
};

}  // namespace

const Term* Term::find(Atom key) const {
  const std::span<const Term> items = is_map() ? elements() : list();
  if (is_map()) {
    for (std::size_t index = 0; index < items.size(); index += 2) {
      if (items[index].is(key)) return &items[index + 1];
    }
    return nullptr;
  }
  for (const Term& item : items) {
    if (item.is_tagged(key, 2)) return &item[1];
  }
  return nullptr;
}

std::string Term::text() const {
  if (is_atom()) return std::string(name_of(atom()));
  if (is_binary()) return is_utf8(bytes()) ? std::string(bytes()) : from_latin1(bytes());
  if (!is_list()) reject("text");
  std::string result;
  for (const Term& item : list()) {
    const Integer code = item.integer();
    if (code < 0 || code > 0x10FFFF) reject("text");
    append_utf8(result, static_cast<char32_t>(code.small()));
  }
  return result;
}

std::string Term::to_string(std::size_t limit) const { return Printer(limit).print(*this); }

void Term::reject(Kind wanted) const { reject(description_of(wanted)); }

void Term::reject(std::string_view wanted) const {
  throw FormatError(fmt::format("expected {}, found {}", wanted, to_string(60)));
}

}  // namespace beamty::beam
