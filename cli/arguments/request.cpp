#include "cli/arguments/request.hpp"

#include "cli/input/encoding.hpp"
#include "cli/scheduling/resources.hpp"

namespace igusa::cli {
namespace {

using report::Topic;

void forbid_together(const Arguments& given, const char* a, const char* b) {
  if (given.has(a) && given.has(b)) {
    throw InputError(std::string(a) + " and " + b + " do not go together; leave one out");
  }
}

void require_with(const Arguments& given, const char* flag, const char* needed) {
  if (given.has(flag) && !given.has(needed)) {
    throw InputError(std::string(flag) + " needs " + needed + " as well");
  }
}

[[noreturn]] void missing(const Command& command, const std::string& what) {
  throw InputError(std::string(command.name) + " needs " + what + "; for example: " +
                   std::string(command.examples.substr(0, command.examples.find('\n'))));
}

void check_operands(const Arguments& given) {
  for (const std::string& operand : given.operands) {
    const bool flag_like = operand.size() == 2 && operand[0] == '-' && operand[1] > '9';
    if (flag_like && given.operands.size() > 2 - given.values.count("--input")) {
      throw InputError("there is no option " + cited(operand) + "; igusa --help lists them");
    }
  }
  if (given.operands.size() > 1) {
    throw InputError("expected one polynomial, but " + cited(given.operands[1]) + " follows " +
                     cited(given.operands[0]) +
                     "; put a polynomial in quotes, and a prime after -p");
  }
  if (given.has("--input") && !given.operands.empty()) {
    throw InputError("the polynomial " + cited(given.operands[0]) +
                     " and --input do not go together; leave one out");
  }
  if (!given.has("--input") && given.operands.empty()) {
    missing(*given.command, "a polynomial, or --input FILE");
  }
}

void check_flags(const Arguments& given) {
  const Command& command = *given.command;
  for (const Flag& flag : flags) {
    if (given.has(flag.name) && !flag.suits(command)) {
      throw InputError(std::string(command.name) + " takes no " + std::string(flag.name) +
                       ", which is for: " + std::string(flag.only));
    }
  }
  forbid_together(given, "-p", "--over");
  for (const char* flag : {"-p", "-k", "--over"}) forbid_together(given, "--mod", flag);
  for (const char* flag : {"-p", "--over", "--at", "--terms"}) {
    forbid_together(given, "--all-primes", flag);
  }
  require_with(given, "--minimal-polynomial", "--over");
  require_with(given, "--column", "--input");
  if (given.has("--mod") || given.has("--all-primes")) return;
  if (!given.has("-p") && !given.has("--over")) missing(command, "a prime, given with -p");
  if (!given.has("-k") && command.topic != Topic::zeta && command.topic != Topic::tree) {
    missing(command, "an exponent, given with -k");
  }
}

/// Whether the flag's value is `second` rather than `first`.
bool chooses_second(const Arguments& given, const std::string& flag, const std::string& first,
                    const std::string& second) {
  const std::string& value = *given.find(flag);
  if (value != first && value != second) {
    throw InputError(flag + " is " + first + " or " + second + ", not " + cited(value));
  }
  return value == second;
}

Options read_options(const Arguments& given) {
  Options options;
  const auto read = [&](std::string_view flag, std::uint64_t& limit) {
    if (const std::string* text = given.find(flag)) limit = read_word(flag, *text, 0);
  };
  read("--max-nesting", options.limits.nesting);
  read("--max-degree", options.limits.degree);
  read("--max-integer-bits", options.limits.integer_bits);
  read("--max-result-bits", options.limits.result_bits);
  read("--max-listed-roots", options.limits.listed_roots);
  read("--factoring-effort", options.limits.factoring_effort);
  if (given.has("--method") && chooses_second(given, "--method", "auto", "ideals")) {
    options.method = Method::ideals;
  }
  return options;
}

void read_places(const Arguments& given, Request& request) {
  const Options& options = request.options;
  if (const std::string* text = given.find("-k")) {
    request.exponents = read_exponents(*text, options.limits);
  }
  if (const std::string* primes = given.find("-p")) {
    request.places = read_primes(*primes, options, request.rejected);
  } else if (const std::string* moduli = given.find("--mod")) {
    request.places = read_moduli(*moduli, options, request.rejected);
    request.modular = true;
  } else if (const std::string* name = given.find("--over")) {
    const std::string* minimal = given.find("--minimal-polynomial");
    const Ring ring = Ring::parse(*name, minimal != nullptr ? *minimal : "", options.limits);
    request.places = {ring};
    request.extended = ring.kind() != Ring::Kind::padic;
    if (request.extended) request.parsing.over = ring;
  } else {
    request.places = {EveryPrime{}};
  }
}

}  // namespace

bool Request::several_places() const {
  return places.size() + rejected.size() > 1 || std::holds_alternative<PrimeRange>(places[0]) ||
         std::holds_alternative<Interval>(places[0]);
}

bool Request::several_exponents() const {
  return exponents.size() > 1 || (!exponents.empty() && exponents[0].first != exponents[0].last);
}

Request make_request(const Arguments& given) {
  if (given.command == nullptr) {
    throw InputError(
        "a command is needed, as in: igusa zeta 'x^2 - 9' -p 3; igusa --help lists them");
  }
  check_operands(given);
  check_flags(given);

  Request request;
  request.topic = given.has("--all-primes") ? Topic::all_primes
                  : given.has("--list")     ? Topic::root_list
                                            : given.command->topic;
  if (const std::string* name = given.find("--format")) {
    request.format = report::parse_format(lowercase(*name));
  }
  report::require_format(request.topic, request.format);

  request.options = read_options(given);
  request.parsing.limits = request.options.limits;
  if (given.has("--coefficients")) {
    request.parsing.coefficients =
        chooses_second(given, "--coefficients", "ascending", "descending")
            ? CoefficientOrder::descending
            : CoefficientOrder::ascending;
  }
  if (const std::string* t = given.find("--at")) {
    request.view.at = read_fraction("--at", *t, request.options.limits);
  }
  if (const std::string* n = given.find("--terms")) {
    request.view.terms = read_word("--terms", *n, 1);
  }
  const std::string* jobs = given.find("--jobs");
  request.jobs = jobs != nullptr ? usable_jobs(read_word("--jobs", *jobs, 1)) : usable_jobs({});

  if (const std::string* path = given.find("--input")) {
    request.input = *path;
  } else {
    request.polynomial = given.operands.front();
  }
  if (const std::string* name = given.find("--column")) request.column = to_utf8(*name);
  read_places(given, request);
  return request;
}

}  // namespace igusa::cli
