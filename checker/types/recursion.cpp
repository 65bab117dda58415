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
  Type source;  // of a derived type
  Derivation derivation;
  TypeLabel label;
};

const Definition& definition_of(Type type) { return *std::bit_cast<const Definition*>(words(type)[0]); }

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

  Type run() {
    const Definition& definition = definition_of(type_);
    runs_callers_code_ = definition.source == none();
    const Type body = definition.define(type_);
    runs_callers_code_ = false;
    return expand(body);
  }

  static bool any_runs_callers_code() {
    const Unfolding* other = innermost;
    while (other != nullptr && !other->runs_callers_code_) other = other->outer_;
    return other != nullptr;
  }

 private:
  static inline thread_local const Unfolding* innermost = nullptr;
  Type type_;
  const Unfolding* outer_;
  bool runs_callers_code_ = false;
};

/// The definition lasts as long as its node: until the process ends.
Type make_recursive(std::uint64_t identity, Definition definition) {
  const auto address = std::bit_cast<std::uint64_t>(new Definition(std::move(definition)));
  return intern_words({Form::recursive, kHasRecursive | kOuterRecursive, kAllKinds}, {&address, 1}, identity);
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

/// Derived types are not unfolded, since unfolding them asks for these very flags.
Flags scan(Type root) {
  struct Visit {
    Type type;
    Flags wanted;
  };
  Flags found = kScanned;
  std::unordered_set<std::uint64_t> seen;
  SmallVector<Visit> pending{{root, kInherited}};
  while (!pending.empty()) {
    const auto [type, wanted] = pending.pop();
    found |= flags(type) & wanted;
    if (!reaches_recursive(type) || !seen.insert(std::uint64_t{type.handle()} << 8U | wanted).second)
      continue;
    spend(1);
    if (const Flags known = node(type).deep_flags.load(std::memory_order_relaxed); known != 0) {
      found |= known & wanted;
    } else if (form(type) != Form::recursive) {
      for (const Type child : children(type)) pending.push_back({child, wanted});
    } else if (const Definition& definition = definition_of(type); definition.source != none()) {
      found |= definition.derivation.added & wanted;
      pending.push_back({definition.source, static_cast<Flags>(wanted & ~definition.derivation.removed)});
    } else {
      pending.push_back({expand(strip_dynamic(type)), wanted});
    }
  }
  return found;
}

}  // namespace

TypeLabel label_of(Type type) {
  return form(type) == Form::recursive ? definition_of(strip_dynamic(type)).label : TypeLabel{};
}

Type body_of(Type type) {
  const Definition& definition = definition_of(type);
  return definition.source != none() ? body_of(definition.source) : definition.define(type);
}

Type unfold_outer(Type type) {
  if (is_under_dynamic(type)) return gradual(unfold_outer(strip_dynamic(type)));
  return memoised(expansion_of(type), [&] {
    spend(1);
    if (form(type) == Form::recursive) return Unfolding(type).run();
    Types members;
    for (const Part& part : parts_of(type)) members.push_back(expand_part(part));
    return union_of(members);
  });
}

Type derived(Type source, Type parameter, Derivation derivation) {
  static std::mutex mutex;
  static std::map<std::pair<std::uint32_t, std::uint32_t>, Type> known;
  const std::lock_guard lock(mutex);
  Type& result = known[{source.handle(), parameter.handle()}];
  if (result == none()) {
    const auto definition = [=](Type) { return derivation.derive(expand(source), parameter); };
    result = make_recursive(hash_combine(hash_of(source), content_hash(parameter)),
                            {definition, source, derivation, label_of(source)});
  }
  return result;
}

bool is_defining() { return Unfolding::any_runs_callers_code(); }

Flags deep_flags(Type type) {
  if (!reaches_recursive(type)) return flags(type) & kInherited;
  if (is_defining()) return kInherited;
  std::atomic<Flags>& memo = node(type).deep_flags;
  if (memo.load(std::memory_order_relaxed) == 0)
    memo.store(scan(strip_dynamic(type)), std::memory_order_relaxed);
  return (memo.load(std::memory_order_relaxed) | flags(type)) & kInherited;
}

}  // namespace detail

Type recursive(std::uint64_t identity, std::function<Type(Type)> define, TypeLabel label) {
  return detail::make_recursive(identity, {std::move(define), none(), {}, label});
}

bool has_recursion(Type type) { return detail::reaches_recursive(type); }

Kinds kinds_of(Type type) {
  using namespace detail;
  return kinds((type.handle() & kMarkedBit) == 0 || is_defining() ? type : expand(type));
}

}  // namespace beamty::types
