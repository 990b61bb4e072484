#include "univariate/descent/descent.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "shared/field/census.hpp"
#include "univariate/descent/errors.hpp"
#include "univariate/descent/newton.hpp"
#include "univariate/descent/step.hpp"
#include "univariate/rings/padic.hpp"
#include "univariate/rings/power_series.hpp"
#include "univariate/rings/unramified.hpp"

namespace igusa::detail {
namespace {

enum class Outcome { finished, parts_refined, budget_spent };

[[noreturn]] void refuse_expansion(const Limits& limits) {
  throw LimitError(
      fmt::format("the roots of f lie so close that Z(t) is past the result size limit of {} bits; "
                  "ask for a count, a value ({}) or a few terms ({}) instead, or raise the limit "
                  "with {}",
                  limits.result_bits, name_of(Setting::value), name_of(Setting::series),
                  name_of(Setting::result_bits)),
      Setting::result_bits);
}

/// One depth-first walk over the balls, on an explicit stack.
template <LocalRing Ring>
class Descent {
 public:
  using Element = typename Ring::Element;

  Descent(const Ring& ring, Parts<Ring>& parts, const DescentRequest& request,
          const Options& options, Profile& profile)
      : ring_(ring), parts_(parts), request_(request), options_(options), profile_(profile) {}

  Outcome run() {
    if (!visit(whole_ring(), Node::no_parent)) return Outcome::budget_spent;
    while (!path_.empty()) {
      check_cancelled(options_);
      if (path_.back().pending.empty()) {
        path_.pop_back();
        continue;
      }
      std::optional<Ball<Element>> inner =
          Step(ring_, parts_, path_, request_.horizon, options_).take();
      if (!inner) return Outcome::parts_refined;
      Ball<Element>& outer = path_.back();
      outer.pending.pop_back();
      const std::size_t parent = record_chain(outer, *inner);
      // An only child takes its parent's place, so the path is no longer than the degree.
      if (outer.clusters == 1 && outer.level > 0) path_.pop_back();
      if (too_deep_to_expand(*inner)) {
        // Until the parts are squarefree, the depth may be that of a multiple root.
        if (parts_.refine(options_)) return Outcome::parts_refined;
        refuse_expansion(options_.limits);
      }
      if (!visit(*std::move(inner), parent)) return Outcome::budget_spent;
    }
    return Outcome::finished;
  }

 private:
  [[nodiscard]] bool naming() const { return static_cast<bool>(request_.root_digits); }

  /// Z(t) is summed from a term for each ball, over a power of q as high as the deepest level.
  [[nodiscard]] bool too_deep_to_expand(const Ball<Element>& ball) const {
    if (!request_.will_expand) return false;
    const auto level = static_cast<double>(ball.level);
    return level * level * log2(ring_.field().q()) >
           static_cast<double>(options_.limits.result_bits);
  }

  [[nodiscard]] Ball<Element> whole_ring() const {
    Ball<Element> ball{.weight = parts_.weight()};
    const std::uint64_t precision = parts_.first_precision();
    for (std::size_t i = 0; i < parts_.all().size(); ++i) {
      ball.locals.push_back({i, truncated(ring_, parts_[i].terms, precision), precision});
    }
    return ball;
  }

  std::size_t record(Node node, std::size_t parent, const Element& centre) {
    node.parent = parent;
    if (parent != Node::no_parent) node.entry = profile_[parent].last_weight() + 1;
    if (naming() && node.kind != Node::Kind::roots) {
      node.centre = ring_.code(centre, node.last_level());
    }
    profile_.push_back(std::move(node));
    return profile_.size() - 1;
  }

  /// Records the balls that a jump passed over, and returns the inner ball's parent.
  std::size_t record_chain(Ball<Element>& outer, const Ball<Element>& inner) {
    std::uint64_t slope = 0;
    if (inner.level == outer.level + 1) return outer.node;
    for (const LocalPart<Element>& local : inner.locals) {
      slope = add_weight(slope, parts_[local.part].multiplicity,
                         outer.local(local.part).residue_degree);
    }
    const std::uint64_t length = inner.level - outer.level - 1;
    return record({.kind = Node::Kind::chain,
                   .level = outer.level + 1,
                   .weight = checked_sum(outer.weight, slope),
                   .slope = checked_product(slope, length) / length,
                   .length = length},
                  outer.node, inner.centre);
  }

  std::vector<ResiduePolynomial> reduce_mod_uniformizer(Ball<Element>& ball) const {
    std::vector<ResiduePolynomial> residues(ball.locals.size());
    for (std::size_t i = 0; i < residues.size(); ++i) {
      residues[i].reserve(ball.locals[i].g.size());
      for (const Term<Element>& term : ball.locals[i].g) {
        Int code = ring_.code(term.coefficient, 1);
        if (!code.is_zero()) residues[i].push_back({term.exponent, std::move(code)});
      }
      ball.locals[i].residue_degree = degree(residues[i]);
    }
    return residues;
  }

  /// Records a ball and its lone roots, and puts it on the path if it has clusters.
  /// Returns false if the splitting budget ran out.
  bool visit(Ball<Element> ball, std::size_t parent) {
    Node node{.level = ball.level, .weight = ball.weight};
    const std::vector<ResiduePolynomial> residues = reduce_mod_uniformizer(ball);
    if (ball.weight >= request_.horizon || !is_certain(ring_, parts_, ball, naming())) {
      node.kind = Node::Kind::open;
      record(std::move(node), parent, ball.centre);
      return true;
    }
    std::optional<Census> census =
        take_census(ring_.field(), residues, {naming(), request_.splitting_budget}, options_);
    if (!census) return false;

    node.live = census->clusters.size();
    for (const LoneRoots& lone : census->lone) node.live = checked_sum(node.live, lone.count);
    ball.has_lone_roots = node.live > census->clusters.size();
    ball.node = record(std::move(node), parent, ball.centre);
    for (std::size_t i = 0; i < census->lone.size(); ++i) {
      if (census->lone[i].count > 0) record_roots(ball, ball.locals[i], census->lone[i]);
    }
    ball.pending = std::move(census->clusters);
    ball.clusters = ball.pending.size();
    if (ball.clusters > 0) path_.push_back(std::move(ball));
    return true;
  }

  void record_roots(const Ball<Element>& ball, const LocalPart<Element>& local,
                    const LoneRoots& lone) {
    const Factor<Element>& part = parts_[local.part];
    Node node{.kind = Node::Kind::roots,
              .level = ball.level,
              .weight = ball.weight,
              .count = naming() ? 1 : lone.count,
              .slope = part.multiplicity};
    if (!naming()) {
      record(std::move(node), ball.node, {});
      return;
    }
    const std::uint64_t digits = std::max(request_.root_digits(node), ball.level + 1);
    named_bits_ +=
        static_cast<double>(lone.count) * static_cast<double>(digits) * log2(ring_.field().q());
    require_result_bits(named_bits_, options_.limits, "naming the roots", "count them instead");
    for (const Int& residue : lone.residues) {
      const Element root = lift_root(ring_, part.terms,
                                     displaced(ring_, ball.centre, ball.level, ring_.lift(residue)),
                                     ball.level, local.removed, digits, options_);
      node.centre = ring_.code(root, digits);
      if (!part.errors.empty()) {
        // An error moves the root by its own size over the part's slope there.
        node.certain_digits =
            certain_digits(ring_, part, root, digits) - (local.removed - ball.level);
      }
      record(node, ball.node, {});
    }
  }

  const Ring& ring_;
  Parts<Ring>& parts_;
  const DescentRequest& request_;
  const Options& options_;
  Profile& profile_;
  Path<Element> path_;
  double named_bits_ = 0;
};

}  // namespace

template <LocalRing Ring>
std::optional<Profile> descend(const Ring& ring, Parts<Ring>& parts, const DescentRequest& request,
                               const Options& options) {
  while (true) {
    Profile profile;
    profile.reserve(4);
    const Outcome outcome = Descent(ring, parts, request, options, profile).run();
    if (outcome == Outcome::finished) return profile;
    if (outcome == Outcome::budget_spent) return std::nullopt;
  }
}

template std::optional<Profile> descend(const Padic&, Parts<Padic>&, const DescentRequest&,
                                        const Options&);
template std::optional<Profile> descend(const Unramified&, Parts<Unramified>&,
                                        const DescentRequest&, const Options&);
template std::optional<Profile> descend(const PowerSeries&, Parts<PowerSeries>&,
                                        const DescentRequest&, const Options&);

}  // namespace igusa::detail
