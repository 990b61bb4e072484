"""Results as values: comparison, pickles, repr, notebooks and formats."""

import copy
import pickle
from pathlib import Path
from xml.etree import ElementTree

import pytest

import igusa
from igusa import _values

STORED = Path(__file__).parent / "pickles"
F = "x^2*(x - 3)*(x^2 + 2)"


def samples():
    """What pickles/ holds. A stored file is never rewritten: give a new class a new file."""
    ring = igusa.Ring("GF(9)[[T]]", "a^2 + 1")
    zeta, roots = igusa.zeta(F, 3), igusa.roots(F, modulus=2**70 * 9)
    padic_roots, ideals, tree = igusa.padic_roots(F, 3, 50), igusa.ideals(F, 3, 4), igusa.tree(F, 3)
    every = igusa.zeta_all_primes(f"{F}/5")
    return {
        "AllPrimes": every,
        "Greenberg": igusa.greenberg(F, 3, 4),
        "IrreducibleFactor": igusa.IrreducibleFactor("x^2 + 2", 1),
        "Limits": igusa.Limits(degree=77),
        "PadicRoot": padic_roots[-1],
        "PadicRoots": padic_roots,
        "RationalFunction": zeta.poincare,
        "ResidueClass": roots.classes[-1],
        "Ring": ring,
        "RootComponent": roots.components[0],
        "RootGroup": zeta.roots[0],
        "RootSet": roots,
        "RootSet-series": igusa.roots("x^2 - a^2*T^2", k=4, over=ring),
        "SplitIdeal": ideals.ideals[0],
        "SplitIdeals": ideals,
        "Tree": tree,
        "TreeNode": tree.nodes[-1],
        "Zeta": zeta,
        "Zeta-inexact": igusa.zeta("x^2 - 17 + O(2^10)", 2),
        "Zeta-unramified": igusa.zeta("x^2*(x - 3*a)", over="Zq(9)"),
    }


def test_every_public_class_has_a_sample():
    classes = {value for value in vars(igusa).values() if isinstance(value, type)}
    assert {type(value) for value in samples().values()} == {
        kind for kind in classes if not issubclass(kind, Exception)
    }


def expect_same(found, value):
    assert (type(found), found, hash(found)) == (type(value), value, hash(value))
    assert (repr(found), str(found)) == (repr(value), str(value))


def test_stored_pickles_still_open():
    for name, value in samples().items():
        expect_same(pickle.loads((STORED / f"{name}.v1.pickle").read_bytes()), value)


def test_pickles_and_copies():
    for value in samples().values():
        expect_same(copy.deepcopy(value), value)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            expect_same(pickle.loads(pickle.dumps(value, protocol)), value)


def test_a_pickle_keeps_the_meaning_of_typed_text(cases):
    for case in cases("inputs"):
        if "same_as" in case:
            z = igusa.zeta(case["typed"], int(case["p"]))
            expect_same(pickle.loads(pickle.dumps(z)), z)


def test_a_pickle_from_a_later_release_is_refused(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(_values, "PICKLE_VERSION", _values.PICKLE_VERSION + 1)
        pickles = [pickle.dumps(value) for value in samples().values()]
    for stored in pickles:
        with pytest.raises(igusa.InputError, match="later release; upgrade igusa"):
            pickle.loads(stored)


def test_results_compare_by_value():
    assert len(set(samples().values()) | set(samples().values())) == len(samples())
    assert igusa.zeta("x^2 - 9", 3) == igusa.zeta("(2*y + 1)^2 - 9", 3) != igusa.zeta("x^2 - 3", 3)
    assert igusa.zeta("1", 3) != igusa.zeta("1", 5)
    assert igusa.roots("x^2", 3, 4) == igusa.roots("9*x", modulus=81) != igusa.roots("x^2", 3, 3)
    assert igusa.roots("x", 3, 0) == igusa.roots("x", modulus=1)
    assert igusa.tree("x^2 - 9", 3) == igusa.tree([-9, 0, 1], 3) != igusa.tree("x^2 - 81", 3)


def test_huge_results_have_short_reprs():
    k = 20_000
    deep, found = igusa.zeta("x^2 - 2^60000", 2), igusa.roots("x^2 - 17", 2, k)
    huge = [
        deep,
        found,
        found.classes[0],
        found.components[0],
        igusa.zeta([1 << 100_000] * 40 + [1], 3),
        igusa.zeta("x^2 - 2^3000", 2).function,
        igusa.padic_roots("x^2 - 17", 2, k),
        igusa.greenberg("x^2", 2, 1 << k),
        igusa.ideals("0", 2, k),
        igusa.tree("(x - 3^9999)*(x - 3^9999 - 2^20000)", 2),
    ]
    for value in huge:
        assert len(repr(value)) < 1200
        assert len(getattr(value, "_repr_latex_", str)() or "") < 11_000
        assert pickle.loads(pickle.dumps(value, 0)) == value


def test_notebooks_get_latex():
    for value in samples().values():
        if hasattr(value, "_repr_latex_") and not isinstance(value, igusa.Tree):
            latex = value._repr_latex_()
            assert latex[0] == latex[-1] == "$"
            assert latex.count("$") == 2
            assert "\\[" not in latex
            assert latex.count("{") == latex.count("}")
    assert "Z(t) = \\frac{" in igusa.zeta(F, 3)._repr_latex_()


@pytest.mark.parametrize("graphviz", [True, False])
def test_a_tree_is_a_picture(monkeypatch, graphviz):
    if not graphviz:
        monkeypatch.setenv("PATH", "")
    tree = igusa.tree(F, 3)
    picture = ElementTree.fromstring(tree._repr_svg_())
    assert picture.tag.endswith("svg")
    drawn = picture.findall(".//*[@class='node']")
    assert len(drawn) == (len(tree.nodes) if graphviz else 0)
    assert graphviz or [row.text for row in picture[1:]] == str(tree).splitlines()


@pytest.mark.parametrize(
    ("ask", "arguments"),
    [
        (lambda: igusa.zeta(F, 3), "zeta -p 3"),
        (lambda: igusa.zeta(F, over="Zq(9)"), "zeta --over Zq(9)"),
        (lambda: igusa.zeta_all_primes(F), "zeta --all-primes"),
        (lambda: igusa.roots(F, 3, 4), "roots -p 3 -k 4"),
        (lambda: igusa.roots(F, modulus=72), "roots --mod 72"),
        (lambda: igusa.roots(F, k=3, over="GF(4)[[T]]"), "roots -k 3 --over GF(4)[[T]]"),
        (lambda: igusa.padic_roots(F, 3, 4), "padic-roots -p 3 -k 4"),
        (lambda: igusa.ideals(F, 3, 4), "ideals -p 3 -k 4"),
        (lambda: igusa.greenberg(F, 3, 4), "greenberg -p 3 -k 4"),
        (lambda: igusa.tree(F, 3), "tree -p 3"),
    ],
)
def test_formats_are_those_of_the_command_line(command, ask, arguments):
    result = ask()
    for name in ["text", "json", "csv", "latex", "gp", "sage", "magma", "dot"]:
        printed = command(*arguments.split(), F, "--format", name)
        if printed.returncode == 0:
            assert result.format(name) + "\n" == printed.stdout
        else:
            with pytest.raises(igusa.InputError, match="choose one of"):
                result.format(name)
