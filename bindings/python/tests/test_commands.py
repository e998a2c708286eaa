import concurrent.futures
import contextlib
import html
import importlib.metadata
import json
import os
import pickle
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import jpype
import numpy as np
import scipy.sparse
from support import AXIS, EXAMPLES, OSCILLATOR, Case, least_gamma, peak, response

import polygain


@contextlib.contextmanager
def in_new_folder() -> Iterator[Path]:
    before = Path.cwd()
    with tempfile.TemporaryDirectory(prefix="it's ä ") as folder:
        os.chdir(folder)
        try:
            yield Path(folder)
        finally:
            os.chdir(before)


class SolveTest(Case):
    def test_gamma_bounds_the_true_norm_of_the_gain(self) -> None:
        result = polygain.solve(**OSCILLATOR)
        a, b1, b2, c, d = (np.array(matrix) for matrix in OSCILLATOR.values())

        true_norm = peak(response(a - b2 @ result.K, b1, c - d @ result.K, 0, AXIS))
        self.assertEqual((result.K.shape, result.K.dtype), ((1, 2), np.float64))
        self.assert_optimum(result.gamma, true_norm)

    def test_a_matrix_may_be_given_in_any_form(self) -> None:
        forms = [3, "3", [3], ((3,),), np.float32(3), np.array([[3]]), np.array(3 + 0j)]
        forms += [Fraction(3), scipy.sparse.csr_matrix([[3.0]]), np.array([["6/2"]], dtype=object)]
        for form in forms:
            with self.subTest(form=form):
                self.assert_optimum(polygain.solve(A=-1, B2=form).gamma, least_gamma(3))

    def test_vertices_may_be_given_in_any_form(self) -> None:
        vertices = [{"A": -1, "B2": 3}, {"A": -1, "B2": 2}]
        for result in (
            polygain.solve(vertices),
            polygain.solve(uncertainty={"vertices": vertices}),
            polygain.solve(A=-1, B2=np.stack([[[3]], [[2]]])),
            polygain.solve(A=-1, B2=[np.array([[3]]), np.array([[2]])]),
            polygain.solve({"A": -1, "B2": 9}, B2="b", uncertainty={"parameters": {"b": (2, 3)}}),
        ):
            self.assert_optimum(result.gamma, least_gamma(2))

    def test_every_number_arrives_to_the_last_bit(self) -> None:
        random = np.random.default_rng(1)
        for _ in range(20):
            a = random.normal(size=(3, 3)) * 10.0 ** random.integers(-8, 8, (3, 3))
            found = polygain.verify(A=a, B2=np.ones(3), gain=np.zeros(3), time_limit=0)
            np.testing.assert_array_equal(found.worst_plant.A, a)

    def test_options_are_the_flags(self) -> None:
        result = polygain.solve(
            A=-1, B2=1, gap=0.1, solver="sgs-admm", settings={"tolerance": 1e-7}, threads=1
        )
        self.assertEqual(result.solver, "sgs-admm")
        self.assertTrue(1.01 < result.gamma / least_gamma(1) <= 1.1)

    def test_paths_start_at_the_present_folder(self) -> None:
        polygain.solve(A=-1, B2=1)
        with in_new_folder() as folder:
            np.savetxt("B.csv", [2])
            Path("-p.yaml").write_text("A: -1\nB2: 3\n")

            result = polygain.solve(A=-1, B2=Path("B.csv"), out="gain.json")

            self.assert_optimum(result.gamma, least_gamma(2))
            self.assertEqual((folder / "gain.json").read_text(), result.to_json())
            self.assert_optimum(polygain.solve("-p.yaml").gamma, least_gamma(3))
            self.assertTrue(polygain.verify("-p.yaml", "gain.json").stable)

    def test_an_infeasible_problem_is_a_result_without_gamma(self) -> None:
        result = polygain.solve(A=1, B2=[[[1]], [[-1]]])
        self.assertEqual((result.status, result.K, result.gamma), ("infeasible", None, None))

    def test_threads_do_not_mix_their_designs(self) -> None:
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            gammas = list(pool.map(lambda b: polygain.solve(A=-1, B2=b).gamma, range(1, 13)))
        for b, gamma in enumerate(gammas, 1):
            self.assert_optimum(gamma, least_gamma(b))

    def test_java_and_numpy_both_do_large_work_in_one_process(self) -> None:
        # Debian's NumPy loads an OpenBLAS with the bundled one's name, and needs a deep stack.
        a = np.eye(130, k=1) / 4 - np.eye(130)
        found = polygain.norm(A=a, B=np.eye(130), C=np.eye(130), D=0)
        self.assertAlmostEqual(found.hinf, np.linalg.norm(np.linalg.inv(a), 2), places=5)

    def test_the_package_has_the_version_of_its_jar(self) -> None:
        polygain.solve(A=-1, B2=1)
        in_jar = jpype.JClass("org.polygain.experiments.Polygain").version()
        self.assertEqual(importlib.metadata.version("polygain"), str(in_jar))


class VerifyAndSparsifyTest(Case):
    def test_a_gain_has_the_norm_of_its_closed_form(self) -> None:
        for gain in (3, np.array([[3]]), {"K": [3]}):
            found = polygain.verify({"A": -1, "B2": 1}, gain)
            self.assertAlmostEqual(found.worst_norm, np.sqrt(10) / 4)
            self.assert_optimum(found.gamma, np.sqrt(10) / 4)

    def test_an_unstable_loop_has_no_gamma(self) -> None:
        found = polygain.verify(A=1, B2=1, gain=0.5)
        self.assertEqual((found.stable, found.gamma, found.worst_norm), (False, None, None))

    def test_a_design_is_verified_as_it_is(self) -> None:
        for name in ("paper-2.yaml", "output-feedback.yaml"):
            design = polygain.solve(EXAMPLES / name)
            self.assertLessEqual(polygain.verify(EXAMPLES / name, design).worst_norm, design.gamma)

    def test_a_sweep_holds_designs(self) -> None:
        sweep = polygain.sparsify(**OSCILLATOR)

        self.assertIn("nonzeros", str(sweep))
        self.assertGreater(len(sweep.designs), 1)
        for design in sweep.designs:
            self.assertEqual(np.count_nonzero(design.K), design.nonzeros)
        last = sweep.designs[-1]
        self.assertLessEqual(polygain.verify(OSCILLATOR, last).worst_norm, last.gamma)


class ResultTest(Case):
    def test_every_key_of_the_json_is_there(self) -> None:
        result = polygain.solve(EXAMPLES / "paper-2.yaml")

        self.assertLessEqual(set(json.loads(result.to_json())), set(result))
        self.assertEqual(result.gamma_lower_bound, result["gammaLowerBound"])
        self.assertEqual(result.vertices.total, "256")
        self.assertIn("gamma_lower_bound", dir(result))
        self.assertFalse(hasattr(result, "gama"))

    def test_it_prints_as_the_summary_and_tells_its_notices(self) -> None:
        with self.assertLogs("polygain") as logged:
            result = polygain.solve(A=-1, B2=1, name="lag γ")  # noqa: RUF001

        self.assertRegex(str(result), r"(?s)^lag .: optimal\n.*gamma +0\.707.*K, for u = -K x")
        self.assertEqual(len(logged.output), len(result.notices))
        self.assertTrue(any("B1" in notice for notice in result.notices))

    def test_a_notebook_gets_the_report_and_names_stay_text(self) -> None:
        result = polygain.solve(A=-1, B2=1, name='"><script>')
        shown = result._repr_html_()

        self.assertIn("data:image/svg+xml", result.report())
        self.assertIn(html.escape(result.report()), shown)
        self.assertNotIn("<script", shown + result.report())

    def test_it_can_be_pickled(self) -> None:
        result = polygain.solve(A=-1, B2=1)
        copy = pickle.loads(pickle.dumps(result))

        self.assertEqual((str(copy), copy.gamma), (str(result), result.gamma))
        self.assertIsNone(copy.report())
        self.assertIn("optimal", copy._repr_html_())


class BadInputTest(Case):
    def test_the_message_names_the_place(self) -> None:
        endless: list[object] = []
        endless.append(endless)
        for keys, message in (
            ({"B2": [1, 2, 3]}, "problem: B2: "),
            ({"A": [[0, 1], [np.nan, 0]]}, r"problem: A\[2\]\[1\]: 'NaN' is not a finite"),
            ({"A": np.eye(2) * 1j}, "problem: A: it holds complex numbers"),
            ({"A": np.ma.masked_equal(np.eye(2), 0)}, "problem: A: some entries are masked"),
            ({"A": endless}, "nested deeper"),
            ({"poles": {"decay": {1, 2}}}, "problem: poles.decay: a set cannot stand here"),
            ({"uncertainity": {}}, "did you mean uncertainty?"),
            ({"solver": "best"}, "unknown solver 'best'"),
            ({"gap": -1}, "gap"),
        ):
            with self.subTest(message), self.assertRaisesRegex(polygain.InputError, message):
                polygain.solve(OSCILLATOR, **keys)

    def test_what_is_no_problem_or_gain_is_refused(self) -> None:
        for call, message in (
            (lambda: polygain.solve(np.eye(2)), "ndarray is no problem"),
            (lambda: polygain.solve("absent.yaml"), "absent.yaml"),
            (lambda: polygain.solve(EXAMPLES / "h2.yaml", A=1), "put it in the file"),
            (lambda: polygain.verify(OSCILLATOR), "gain: there is none"),
            (lambda: polygain.verify(OSCILLATOR, [1, 2, 3]), "gain: K: "),
        ):
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                call()
