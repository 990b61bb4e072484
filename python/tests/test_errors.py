"""Bad input and limits: the right class, the command line's message, and no crash."""

import itertools
import pickle

import pytest

import igusa


@pytest.mark.parametrize(
    ("f", "p", "k", "kind", "status"),
    [
        ("x^2 + * 1", 3, 1, igusa.InputError, 2),
        ("x + xy", 3, 1, igusa.InputError, 2),
        ("x/3 + 1", 3, 1, igusa.InputError, 2),
        ("x^2 + O(3^2)", 3, 9, igusa.PrecisionError, 2),
        ("x - 9^9^9^9", 3, 1, igusa.LimitError, 3),
        ("x^2", 3, 10**17, igusa.LimitError, 3),
        ("(x + 1)^1000000000 + 3*x", 3, 2, igusa.LimitError, 3),
    ],
)
def test_causes_are_those_of_the_command_line(command, f, p, k, kind, status):
    with pytest.raises(kind) as raised:
        igusa.count(f, p, k)
    assert isinstance(raised.value, ValueError) == (status == 2)
    printed = command("count", f, "-p", str(p), "-k", str(k))
    assert printed.returncode == status
    cause = str(raised.value).split("; ")[0]
    assert cause in printed.stderr
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), copy.args, vars(copy)) == (kind, raised.value.args, vars(raised.value))


def test_a_composite_p_is_shown_factored():
    with pytest.raises(igusa.InputError, match=r"15 is not prime \(15 = 3 \* 5\)"):
        igusa.zeta("x", 15)


def test_a_syntax_error_has_its_column():
    with pytest.raises(igusa.InputError) as raised:
        igusa.zeta("x² + @", 3)
    assert raised.value.column == 6


@pytest.mark.parametrize(
    ("limit", "ask"),
    [
        ("nesting", lambda limits: igusa.zeta("(" * 9 + "x" + ")" * 9, 3, limits=limits)),
        ("degree", lambda limits: igusa.zeta("(x + 1)^90 + 3", 3, limits=limits)),
        ("integer_bits", lambda limits: igusa.count("x^2", 3, 900, limits=limits)),
        ("result_bits", lambda limits: igusa.zeta("x^2 - 3^90", 3, limits=limits).function),
        ("work", lambda limits: igusa.count("y^3 + y - x^4 - x", 1009, limits=limits)),
        ("listed_roots", lambda limits: igusa.roots("x^6 - 1", 7, limits=limits).list()),
        ("listed_roots", lambda limits: igusa.roots("x*y", 5, limits=limits).list()),
        ("listed_roots", lambda limits: igusa.roots("x^2", 3, 9, limits=limits).list()),
    ],
)
def test_each_limit_can_be_set(limit, ask):
    assert ask(igusa.Limits())
    with pytest.raises(igusa.LimitError) as raised:
        ask(igusa.Limits(**{limit: 4}))
    assert raised.value.limit == limit
    assert f"limits=igusa.Limits({limit}=...)" in str(raised.value)
    assert "--" not in str(raised.value)
    if hasattr(raised.value, "add_note"):
        assert f"Limits({limit}=...)" in raised.value.__notes__[0]


def test_too_many_classes_are_refused_but_their_components_are_not():
    found = igusa.roots("x^2 - 1", modulus={p: 1 for p, _ in igusa.sweep("x", range(3, 400), 0)})
    assert found.count == 2 ** len(found.components) == 2**77
    assert -1 in found
    with pytest.raises(igusa.LimitError, match="components"):
        _ = found.classes


@pytest.mark.parametrize(
    "ask",
    [
        lambda: igusa.zeta("x"),
        lambda: igusa.zeta("x", 3, over="Zq(9)"),
        lambda: igusa.zeta("x", 3.0),
        lambda: igusa.zeta("x", over="Zq(12)"),
        lambda: igusa.zeta("x", 3, method="fast"),
        lambda: igusa.zeta("x", over="Zq(9)", method="ideals"),
        lambda: igusa.zeta("x", 3, limits={"degree": 5}),
        lambda: igusa.zeta("x\ud800", 3),
        lambda: igusa.zeta([1, 0.5], 3),
        lambda: igusa.zeta({0: 1}, 3),
        lambda: igusa.zeta("x", 3).series(-1),
        lambda: igusa.zeta("x", 3).format("pdf"),
        lambda: igusa.count("x"),
        lambda: igusa.padic_roots("x", 3),
        lambda: igusa.count("x", 3, -1),
        lambda: igusa.count("x", 3, modulus=9),
        lambda: igusa.count("x", modulus=0),
        lambda: igusa.count("x", modulus={2: -1}),
        lambda: igusa.roots("x", k=1, over="Zq(9)").to_sympy(),
        lambda: igusa.tree("x", 3).format("csv"),
        lambda: igusa.Limits(degree=-1),
        lambda: igusa.Ring("Zq(9)", "a^2 - 1"),
    ],
)
def test_malformed_questions(ask):
    with pytest.raises(igusa.InputError):
        ask()


def test_odd_arguments_give_an_answer_or_one_of_our_errors():
    polynomials = ["0", "7", "x^2", "", "\0", [], [0], None, b"x", 10**5000, "x^2 + O(2^3)"]
    numbers = [-(10**5000), -1, 0, 1, 2, 10**30, 10**5000, None, "2", float("nan")]
    questions = [igusa.count, igusa.roots, igusa.padic_roots, igusa.ideals, igusa.greenberg]
    answered = 0
    for ask, f, n in itertools.product(questions, polynomials, numbers):
        for p, k in ((n, 2), (2, n)):
            try:
                answer = ask(f, p, k)
                assert isinstance(answer, int) or len(repr(answer)) < 1000
                answered += 1
            except (igusa.InputError, igusa.LimitError) as error:
                assert len(str(error)) < 1000
    assert answered > 100
