#include "checker/types/recursion.hpp"

#include <map>
#include <mutex>
#include <stdexcept>
#include <unordered_set>

#include "checker/types/markers.hpp"

namespace beamty::types {
namespace detail {
namespace {

struct Definition {
  std::function<Type(Type)> define;
  bool is_derived = false;
};

/// Set in `Node::deep_flags` once they are known.
constexpr Flags kScanned = 1U << 7U;

/// The recursive types that this thread is unfolding, innermost first.
class Unfolding {
 public:
  explicit Unfolding(Type type) : type_(type), outer_(innermost) {
    for (const Unfolding* other = outer_; other != nullptr; other = other->outer_) {
      if (other->type_ == type) throw std::logic_error("a recursive type is needed to define itself");
    }
    innermost = this;
  }
  ~Unfolding() { innermost = outer_; }
  Unfolding(const Unfolding&) = delete;
  Unfolding& operator=(const Unfolding&) = delete;

  static const Definition& definition_of(Type type) {
    return *std::bit_cast<const Definition*>(words(type)[0]);
  }

  static bool includes_a_callers_definition() {
    const Unfolding* other = innermost;
    while (other != nullptr && definition_of(other->type_).is_derived) other = other->outer_;
    return other != nullptr;
  }

 private:
  static inline thread_local const Unfolding* innermost = nullptr;
  Type type_;
  const Unfolding* outer_;
};

/// The definition lasts as long as its node: until the process ends.
Type make_recursive(std::uint64_t identity, Definition definition) {
  const auto address = std::bit_cast<std::uint64_t>(new Definition(std::move(definition)));
  return intern_words({Form::recursive, kHasRecursive | kOuterRecursive, kAllKinds}, {&address, 1}, identity);
}

Type define(Type type) {
  const Unfolding unfolding(type);
  return Unfolding::definition_of(type).define(type);
}

Type expand_part(Part part) {
  Type result = part.descriptor;
  for (const Type literal : literals_of(part.cube)) {
    if (!is_negated(literal))
      result &= form(literal) == Form::recursive ? expand(literal) : values_of(literal);
  }
  for (const Type literal : literals_of(part.cube)) {
    if (is_negated(literal) && result != none()) result -= expand(values_of(subject_of(literal)));
  }
  return result;
}

Flags scan(Type root) {
  Flags found = 0;
  std::unordered_set<std::uint32_t> seen;
  Types pending{root};
  while (!pending.empty()) {
    const Type type = pending.pop();
    found |= flags(type) & kInherited;
    if (!reaches_recursive(type) || !seen.insert(strip_dynamic(type).handle()).second) continue;
    spend(1);
    if (const Flags known = node(type).deep_flags.load(std::memory_order_relaxed); known != 0) {
      found |= known;
    } else if (form(type) == Form::recursive) {
      pending.push_back(expand(strip_dynamic(type)));
    } else {
      pending.append(children(type));
    }
  }
  return found | kScanned;
}

}  // namespace

Type unfold_outer(Type type) {
  if (is_under_dynamic(type)) return gradual(unfold_outer(strip_dynamic(type)));
  return memoised(node(type).expanded, [&] {
    spend(1);
    if (form(type) == Form::recursive) return expand(define(type));
    Types members;
    for (const Part& part : parts_of(type)) members.push_back(expand_part(part));
    return union_of(members);
  });
}

Type derived(Type source, Type parameter, Type (*derive)(Type, Type)) {
  static std::mutex mutex;
  static std::map<std::pair<std::uint32_t, std::uint32_t>, Type> known;
  const std::lock_guard lock(mutex);
  Type& result = known[{source.handle(), parameter.handle()}];
  if (result == none()) {
    const auto definition = [=](Type) { return derive(expand(source), parameter); };
    result = make_recursive(hash_combine(hash_of(source), content_hash(parameter)), {definition, true});
  }
  return result;
}

bool is_defining() { return Unfolding::includes_a_callers_definition(); }

Flags deep_flags(Type type) {
  if (!reaches_recursive(type)) return flags(type) & kInherited;
  if (is_defining()) return kInherited;
  std::atomic<Flags>& memo = node(type).deep_flags;
  if (memo.load(std::memory_order_relaxed) == 0)
    memo.store(scan(strip_dynamic(type)), std::memory_order_relaxed);
  return (memo.load(std::memory_order_relaxed) | flags(type)) & kInherited;
}

}  // namespace detail

Type recursive(std::uint64_t identity, std::function<Type(Type)> define) {
  return detail::make_recursive(identity, {std::move(define)});
}

Kinds kinds_of(Type type) {
  using namespace detail;
  return kinds((type.handle() & kMarkedBit) == 0 || is_defining() ? type : expand(type));
}

}  // namespace beamty::types
