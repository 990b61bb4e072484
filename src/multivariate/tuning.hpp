// The thresholds in several variables, each with its reason. None of them changes a result.
#pragma once

#include <cstddef>
#include <cstdint>

namespace igusa::detail {

// Polynomials

/// FLINT's Kronecker substitution pays once each term of a product collects this many pairs. Its
/// own choice overlooks the size of the coefficients.
constexpr double dense_product_pairs = 16;
/// A sparse product takes each pair of terms through a heap, and allocates its coefficient.
constexpr double steps_per_product_term = 50;
/// With more powers of a variable than this, substituting each on its own may beat Horner's rule.
constexpr std::size_t least_termwise_powers = 32;

// Number fields

/// The digits of an embedding at which a valuation is first sought. Most valuations are smaller,
/// and for a small p the arithmetic stays in one word.
constexpr std::uint64_t first_embedding_digits = 16;

/// From this degree in y on, a resultant is interpolated modulo primes. Below it FLINT's
/// subresultants need at most three divisions, and they keep sparse coefficients sparse.
constexpr std::uint64_t interpolated_resultant_degree = 4;

// Plane curves

/// A mark is blown up along its whole Newton fan if a divisor's orders on the two axes add up to
/// this. Single blow-ups keep track of the marks, but each adds a factor to Z(t)'s denominator that
/// must cancel again, and x^2 - y^n takes n/2 of them.
constexpr std::uint64_t long_newton_polygon = 20;

/// What a small chart in two variables costs, in steps of Limits::work: some tens of microseconds.
constexpr double steps_per_curve_chart = 30'000;

/// A chart's residue points are visited one by one if that takes no more than counting its loci and
/// listing the bad points would. Below this prime the table of powers stays in the cache.
constexpr double survey_steps_a_stratum = 50'000;
constexpr double survey_steps_a_term = 5'000;
constexpr std::uint64_t most_surveyed_prime = 256;

/// After so many strips in a row, the branches are likely to stay together for long, and Newton's
/// iteration for their centre costs less than further strips.
constexpr std::uint64_t long_run_of_strips = 3;

/// Away from its marks, a chart of so many terms is truncated. A smaller one gains little, and
/// stays exact however deep it goes. The first try keeps the coefficients within a word.
constexpr std::size_t least_truncated_terms = 12;
constexpr std::uint64_t first_truncation_bits = 48;
constexpr std::uint64_t fewest_digits = 8;

/// Before a search for marks that takes this long, about 2 ms, the divisors are factored, and then
/// this share of the search's cost is staked on the guess that all marks lie on the axes.
constexpr double costly_elimination_steps = 1e6;
constexpr double share_for_guessed_marks = 1.0 / 8;
/// Past this degree factoring can take longer than it saves, and it cannot be interrupted.
constexpr std::uint64_t most_factored_curve_degree = 256;

// Three and more variables. A step is about 2 ns.

/// What a chart costs beside its counts and its polyhedra: copies, residues and comparisons.
constexpr double steps_per_chart = 50'000;
constexpr double steps_per_chart_term = 2'000;
/// FLINT's factoring cannot be interrupted, so it is kept to what takes a few hundredths of a
/// second.
constexpr std::size_t most_factored_terms = 3'000;
constexpr std::uint64_t most_factored_total_degree = 100;
constexpr double steps_per_factored_term = 2'000;

/// Homogeneity takes a chart for each unit of weight. It is worth many where it leads to curves,
/// and elsewhere only as many as a Newton fan would make.
constexpr std::uint64_t most_dilation_charts = 400;
constexpr std::uint64_t most_reduced_charts = 16;
/// The least weights are an extreme ray. Past a millisecond there are exponentially many of those.
constexpr double least_weights_steps = 5e5;

/// A Newton fan is tried on the chance that it settles a chart. Its size is exponential in the
/// number of variables, so larger ones wait until a centre has been found.
constexpr std::size_t most_tried_fan_variables = 8;
constexpr double tried_fan_steps = 1e8;

/// The search for a centre on one set of divisors: its steps, the nodes that it may have beyond one
/// for each variable, and the branches of each kind at a node. Centres that were found at all were
/// found well within these.
constexpr double centre_search_steps = 3e7;
constexpr std::size_t spare_centre_nodes = 30;
constexpr std::size_t most_centre_branches = 4;
constexpr std::size_t most_divisor_sets = 32;
constexpr std::size_t most_derived_factors = 12;
/// Each round takes repeated factors out of a Groebner basis. Few radicals need more.
constexpr std::size_t most_sharpening_rounds = 4;
constexpr double sharpening_steps = 1e7;
constexpr double most_resultant_steps = 3e5;

/// One unit of Limits::search_effort gives each of four plans this much, and at least so many
/// moves.
constexpr double steps_of_a_plan = 4e8;
constexpr double fewest_moves_of_a_plan = 16;
/// Single moves can cost far more, and their counts of points grow with p. So the whole search
/// stops after this many times p + 2 plans' worth.
constexpr double most_plans_worth_per_residue = 2;
/// Showing that f is smooth or non-degenerate, which lifts the bound on the search.
constexpr double sure_plan_steps = 3e8;

// Newton polyhedra

/// A face of lower dimension has too few faces of its own to pass a limit.
constexpr std::size_t least_foreseen_dimension = 16;
/// A curve with so few terms is tried on its polygon, which takes no longer for large exponents, as
/// blow-ups do. At the origin only edges are tested for degeneracy, so multiplying out is the only
/// cost. Over the plane, four terms are the most that are tested in closed form.
constexpr double most_polygon_terms_at_origin = 1e6;
constexpr double most_polygon_terms = 4;

// The formula for all primes. These decide how a result is stated, never whether it is true.

/// Larger polynomials in one variable are named as they are, since their factors are seldom linear.
constexpr std::uint64_t most_factored_degree = 256;
/// A curve's discriminants take about degree^9 steps, which is a few tenths of a second here. Past
/// it a face is left as a condition, and a curve is not tested for being rational.
constexpr std::uint64_t most_eliminated_degree = 12;
/// A face whose bad primes would take longer than a moment to find is left as a condition too.
constexpr double most_circuit_bits = 20'000;
constexpr std::uint64_t most_listed_face_bits = 96;
/// Two projections of a curve can share a large bad prime by a symmetry; three hardly do. Those
/// after the first are left out if they cost more than about a second.
constexpr int most_projections = 3;
constexpr std::uint64_t most_spare_shear_degree = 24;
constexpr double most_for_spare_projection = 1e8;
/// Each bad prime gets this part of Limits::work, so that a large one cannot hold up the rest.
constexpr std::uint64_t bad_prime_work_shares = 64;

// Points mod p. A step is about 2 ns.

/// Below this, trying every point is quicker than even putting a locus in order.
constexpr double evaluate_at_once_steps = 20'000;
/// A move of elimination costs about this many passes over the locus.
constexpr double cost_of_a_move = 3;
/// The cost of elimination or of lifting cannot be foreseen, so it is judged after this share of
/// Limits::work, and at least so many nodes. That keeps a refusal to a few seconds.
constexpr double elimination_share = 1.0 / 32;
constexpr double least_paced_nodes = 4;
/// Larger patches are worth this much elimination even where visiting would be quicker.
constexpr double least_elimination_steps = 1e7;
/// From here on, two more counts cost less than a slice for each value of a variable.
constexpr std::uint64_t least_unsliced_prime = 32;
/// Loci that may wait to be merged with equal ones, at about a kilobyte each.
constexpr std::size_t most_waiting_loci = 20'000;
/// Starting a thread costs a twentieth of this.
constexpr double least_steps_a_thread = 1e6;
/// A table of powers pays while it stays in the processor's cache.
constexpr std::uint64_t most_tabulated_powers = std::uint64_t{1} << 15U;
/// A term's product, with its share of the powers and reductions, costs this many sums mod p.
constexpr double additions_in_a_product = 4;
/// Fibres of one degree that go to the lanes together: many blocks, and still within the cache.
constexpr std::size_t fibres_in_batch = 256;
/// These keep the tables of a convolution, and of the cosets in F_p, within about 250 MB.
constexpr std::uint64_t most_convolved_prime = std::uint64_t{1} << 21U;
constexpr std::uint64_t most_tabulated_prime = std::uint64_t{1} << 28U;

// Congruences

/// Lifting gets this long before Z(t) is tried, which takes about as long on a small question.
constexpr double quick_lifting_steps = 2e7;
/// What is kept only to save work stays within 32 MB.
constexpr double most_remembered_bits = 0x1p28;
/// Solving for the last variable, or testing a class of a small system, takes about this long.
constexpr double candidate_steps = 1e4;
/// A listing first tightens a cover after wasting this much, about a dozen candidates.
constexpr double first_refinement_steps = 1e5;
/// A count that would take longer is no way to exclude a branch of a listing: walking it is.
constexpr double solvability_steps = 3e7;

}  // namespace igusa::detail
