#include "checker/typing/format_directives.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

using core::Kind;

constexpr int kLargestField = 1'000'000;

bool is_one_of(char character, std::string_view characters) {
  return characters.find(character) != std::string_view::npos;
}

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// What `~s` takes, as far as its outermost list.
Type text_type(bool is_unicode) {
  const Type part = (is_unicode ? common().non_negative : common().byte) | kAnyBitstring | kAnyList;
  return of_kinds(types::kAtom | types::kBitstring | types::kEmptyList) |
         nonempty_list(part, types::empty_list() | kAnyBitstring);
}

/// `~Width.Precision.PadModifiersControl`, where `*` takes a value in place of any of the first three.
class Directive {
 public:
  /// `text` starts after the tilde.
  explicit Directive(std::string_view text) : text_(text) {
    is_left_ = skip("-");
    lacks_width_ = is_left_ && !at("*0123456789");
    width_ = field();
    if (skip(".")) precision_ = field();
    if (skip(".")) read_pad();
    while (at("tlkK")) {
      is_unicode_ = is_unicode_ || at("t");
      if (text_[next_++] == 'K') taken_.push_back(term());
    }
    if (next_ < text_.size()) control_ = text_[next_++];
    skip_rest_of_character();
  }

  std::size_t length() const { return next_; }
  bool gives_bytes() const { return !is_unicode_ && !has_any_pad_ && !is_one_of(control_, "xX"); }

  /// Nothing if it is invalid.
  std::optional<Types> taken() const {
    std::optional<Types> own = taken_by_control();
    if (!own || has_impossible_fields()) return std::nullopt;
    for (std::size_t index = 0; index < taken_.size(); ++index) own->insert(index, taken_[index]);
    return own;
  }

 private:
  bool at(std::string_view characters) const {
    return next_ < text_.size() && is_one_of(text_[next_], characters);
  }

  bool skip(std::string_view characters) {
    const bool is_there = at(characters);
    next_ += is_there ? 1 : 0;
    return is_there;
  }

  void skip_rest_of_character() {
    while (next_ < text_.size() && (static_cast<unsigned char>(text_[next_]) & 0xC0U) == 0x80U) ++next_;
  }

  std::optional<int> field() {
    std::optional<int> value;
    if (skip("*")) {
      taken_.push_back(kAnyInteger);
      return value;
    }
    while (at("0123456789")) value = std::min(value.value_or(0) * 10 + (text_[next_++] - '0'), kLargestField);
    return value;
  }

  void read_pad() {
    has_any_pad_ = at("*");
    if (has_any_pad_) taken_.push_back(term());
    next_ = std::min(next_ + 1, text_.size());
    skip_rest_of_character();
  }

  std::optional<Types> taken_by_control() const {
    if (is_one_of(control_, "n~")) return Types{};
    if (is_one_of(control_, "pwi")) return Types{term()};
    if (is_one_of(control_, "PW")) return Types{term(), kAnyInteger};
    if (is_one_of(control_, "cbB#+")) return Types{kAnyInteger};
    if (is_one_of(control_, "xX")) return Types{kAnyInteger, kAnyAtom | kAnyList};
    if (is_one_of(control_, "feg")) return Types{kAnyFloat};
    return control_ == 's' ? std::optional(Types{text_type(is_unicode_)}) : std::nullopt;
  }

  /// `~-s`, `~-8p`, `~.0f`, `~.40b`, `~3.5s`
  bool has_impossible_fields() const {
    if (lacks_width_ || (is_left_ && width_ > 0 && is_one_of(control_, "pPn"))) return true;
    if (!precision_) return false;
    if (is_one_of(control_, "fg")) return *precision_ < 1;
    if (control_ == 'e') return *precision_ < 2;
    if (is_one_of(control_, "bBxX#+")) return *precision_ < 2 || *precision_ > 36;
    return is_one_of(control_, "sc") && width_ && *width_ < *precision_;
  }

  std::string_view text_;
  std::size_t next_ = 0;
  Types taken_;  // before the control character
  std::optional<int> width_;
  std::optional<int> precision_;
  char control_ = '\0';
  bool is_left_ = false;
  bool lacks_width_ = false;
  bool has_any_pad_ = false;
  bool is_unicode_ = false;
};

}  // namespace

Directives read_directives(std::string_view format) {
  Directives found{.gives_bytes = std::none_of(format.begin(), format.end(), is_beyond_ascii)};
  for (std::size_t start = format.find('~'); start != std::string_view::npos && !found.invalid;) {
    const Directive directive(format.substr(start + 1));
    const std::string_view text = format.substr(start, directive.length() + 1);
    const std::optional<Types> taken = directive.taken();
    if (!taken) found.invalid = text;
    for (const Type type : taken.value_or(Types{})) found.parameters.push_back({text, type});
    found.gives_bytes = found.gives_bytes && directive.gives_bytes();
    start = format.find('~', start + text.size());
  }
  return found;
}

std::optional<std::string> literal_text(const core::Function& function, NodeId id) {
  const core::Node& node = function[id];
  if (node.kind == Kind::string || node.kind == Kind::binary) return function.texts[node.value];
  if (node.kind != Kind::list || node.has(core::has_tail)) return std::nullopt;
  std::string text;
  for (const NodeId child : function.children(id)) {
    if (function[child].kind != Kind::integer) return std::nullopt;
    const Integer character = function[child].integer();
    text += character >= 0 && character < 128 ? std::string(1, static_cast<char>(character.small())) : "…";
  }
  return text;
}

}  // namespace beamty::checker
