#include "cli/answer.hpp"

namespace igusa::cli {
namespace {

using report::Topic;
using report::Where;

/// Answers for one polynomial at some k; a visitor of Place.
class Answerer {
 public:
  Answerer(const Request& request, const Question& question, const Line::Parsed& parsed, Sink& sink)
      : request_(request),
        options_(request.options),
        line_(*question.line),
        ks_(*question.step.ks),
        f_(parsed.f),
        subject_(parsed.subject),
        sink_(sink),
        spaced_(request.format == report::Format::text && request.topic != Topic::count &&
                request.topic != Topic::root_list && request.several_results()) {}

  void operator()(EveryPrime /*unused*/) {
    attempt({}, [&] { emit(report::append_all_primes, zeta_all_primes(f_, options_)); });
  }

  void operator()(const Ring& ring) {
    attempt(ring, [&] {
      if (request_.topic == Topic::zeta) {
        emit(report::append_zeta, zeta(f_, ring, options_), request_.view);
      } else if (request_.topic == Topic::tree) {
        emit(report::append_tree, ring, tree(f_, ring, options_));
      } else if (request_.topic == Topic::count) {
        count_all(ring);
      } else if (request_.topic == Topic::greenberg) {
        const Greenberg g = greenberg(f_, ring, options_);
        for (const Integer& k : ks_) emit(report::append_greenberg, ring, k, g);
      } else {
        for (const Integer& k : ks_) attempt({ring, k}, [&] { answer_at(ring, k); });
      }
    });
  }

  void operator()(const PrimeRange& range) {
    // A prime that the sweep cannot answer goes the long way, which reports it as any other.
    const auto alone = [&](const Integer& p, const Error& /*unused*/) { (*this)(Ring(p)); };
    const auto write_zeta = [&](const Zeta& z) {
      attempt(z.ring(), [&] { emit(report::append_zeta, z, request_.view); });
    };
    std::vector<report::CountLines> lines;
    const auto write_counts = [&](const Integer& p, std::span<const Integer> counts) {
      for (std::size_t i = 0; i < counts.size(); ++i) {
        if (i == lines.size()) lines.emplace_back(subject_, ks_[i]);
        sink_.result([&](std::string& out) { lines[i].append(out, p, counts[i]); });
      }
    };
    const auto ask = [&](const Integer& p) { (*this)(Ring(p)); };
    attempt({}, [&] {
      if (request_.topic == Topic::zeta) {
        sweep_zeta(f_, range, write_zeta, options_, alone);
      } else if (request_.topic == Topic::count) {
        sweep_counts(f_, range, ks_, write_counts, options_, alone);
      } else {
        for_each_prime(range, ask, options_);
      }
    });
  }

  void operator()(const Modulus& modulus) {
    attempt(modulus, [&] {
      if (request_.topic == Topic::count) {
        emit(report::append_count, modulus, count(f_, modulus, options_));
      } else {
        write_roots(modulus, roots(f_, modulus, options_));
      }
    });
  }

  void operator()(const Interval& moduli) {
    for (Integer n = moduli.first; n <= moduli.last; ++n) {
      attempt({}, [&] { (*this)(Modulus::factor(n, options_)); });
    }
  }

 private:
  template <class Append, class... Values>
  void emit(const Append& append, const Values&... values) {
    sink_.result([&](std::string& out) {
      append(out, subject_, values...);
      if (spaced_) out += '\n';
    });
  }

  template <class Work>
  void attempt(const Where& where, const Work& work) {
    try {
      work();
    } catch (const std::exception&) {
      sink_.failure(describe(std::current_exception(), name(where)));
    }
  }

  /// Which of the run's questions this is: "line 3, p = 5, k = 2".
  [[nodiscard]] std::string name(const Where& where) const {
    std::string text = line_.name(request_);
    const auto add = [&](const char* label, const std::string& value) {
      text.append(text.empty() ? "" : ", ").append(label) += report::shortened(value, 40);
    };
    if (request_.several_places()) {
      if (where.p != nullptr) add("p = ", where.p->get_str());
      if (where.modulus != nullptr) add("mod ", where.modulus->to_string());
    }
    if (request_.several_exponents() && where.k != nullptr) add("k = ", where.k->get_str());
    return text;
  }

  void count_all(const Ring& ring) {
    std::vector<Integer> all;
    if (ks_.size() > 1) {
      // A limit or a precision may stop only some k, or only all of them together.
      try {
        all = counts(f_, ring, ks_, options_);
      } catch (const LimitError&) {
      } catch (const PrecisionError&) {
      }
    }
    for (std::size_t i = 0; i < ks_.size(); ++i) {
      const Where where(ring, ks_[i]);
      attempt(where, [&] {
        emit(report::append_count, where,
             all.empty() ? count(f_, ring, ks_[i], options_) : std::move(all[i]));
      });
    }
  }

  void answer_at(const Ring& ring, const Integer& k) {
    if (request_.topic == Topic::padic_roots) {
      emit(report::append_padic_roots, ring, k, padic_roots(f_, ring, k, options_));
    } else if (request_.topic == Topic::ideals) {
      emit(report::append_ideals, ring, k, split_ideals(f_, ring, k, options_));
    } else {
      write_roots({ring, k}, roots(f_, ring, k, options_));
    }
  }

  void write_roots(const Where& where, const RootSet& set) {
    if (request_.topic == Topic::roots) return emit(report::append_roots, where, set);
    if (!report::RootLines::suits(request_.format)) {
      return emit(report::append_root_list, where, set, options_.limits);
    }
    set.require_listable();
    const report::RootLines lines(subject_, where);
    const bool needs_heading = request_.several_results() || request_.extended;
    sink_.result([&](std::string& out) { out += needs_heading ? lines.heading() : ""; });
    for (const Integer& root : set) {
      sink_.result([&](std::string& out) { lines.append(out, root); });
    }
  }

  const Request& request_;
  const Options& options_;
  const Line& line_;
  const std::vector<Integer>& ks_;
  const Polynomial& f_;
  const report::Subject& subject_;
  Sink& sink_;
  /// Whether a blank line follows each result.
  bool spaced_;
};

}  // namespace

void answer(const Request& request, const Question& question, Sink& sink) {
  const Line::Parsed* parsed = question.line->parse(request);
  if (parsed == nullptr) {
    if (question.first) sink.failure(question.line->failure(request));
  } else if (question.step.ks) {
    std::visit(Answerer(request, question, *parsed, sink), question.step.place);
  }
}

}  // namespace igusa::cli
