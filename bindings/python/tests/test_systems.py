"""SciPy's systems, and python-control's: the real ones where it is installed, or else stand-ins."""

import importlib.util
import unittest
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy import signal
from support import AXIS, Case, least_gamma, peak, response

import polygain

HAS_CONTROL = importlib.util.find_spec("control") is not None

if HAS_CONTROL:
    from control import ss, tf
else:

    def ss(a: Any, b: Any, c: Any, d: Any, dt: Any = 0, **names: list[str]) -> Any:
        matrices = dict(zip("ABCD", map(np.atleast_2d, (a, b, c, d)), strict=True))
        labels = {f"{kind[:-1]}_labels": listed for kind, listed in names.items()}
        return SimpleNamespace(**matrices, **labels, dt=dt, isdtime=lambda: bool(dt))

    def tf(num: Any, den: Any, dt: Any = 0) -> Any:
        def table(value: Any) -> Any:
            rows = value if isinstance(value[0], list) else [[value]]
            return [[np.array(entry) for entry in row] for row in rows]

        return SimpleNamespace(num=table(num), den=table(den), dt=dt, isdtime=lambda: bool(dt))


def with_parts(system: Any, **parts: Any) -> Any:
    vars(system).update(parts)
    return system


def lag(b: float, **names: list[str]) -> Any:
    """Returns dx/dt = -x + w + b u with z = (x, u), and the inputs (w, u)."""
    return ss(-1, [[1, b]], [[1], [0]], [[0, 0], [0, 1]], **names)


class NormTest(Case):
    def test_a_resonance_has_the_same_norms_in_every_form(self) -> None:
        damping = 0.1
        den = [1, 2 * damping, 1]
        matrices = signal.tf2ss([1], den)
        for system in (
            tf([1], den),
            ss(*matrices),
            signal.lti([1], den),
            signal.lti(*matrices),
            signal.lti([], np.roots(den), 1),
            {"num": [1], "den": den},
        ):
            with self.subTest(system=system):
                found = polygain.norm(system)
                self.assertAlmostEqual(found.hinf, 1 / (2 * damping * np.sqrt(1 - damping**2)), 5)
                self.assertAlmostEqual(found.h2, np.sqrt(1 / (4 * damping)))
                self.assertEqual((found.stable, found.states, found.sample_time), (True, 2, None))

    def test_discrete_time_is_kept(self) -> None:
        for system, period in (
            (tf([1], [1, -0.5], 0.1), 0.1),
            (ss(0.5, 1, 1, 0, True), 1),
            (signal.dlti([1], [1, -0.5], dt=0.2), 0.2),
            (signal.dlti([], [0.5], 1), 1),
        ):
            found = polygain.norm(system)
            self.assertAlmostEqual(found.hinf, 2, 5)
            self.assertEqual(found.sample_time, period)

    def test_a_keyword_does_not_replace_a_systems_sample_time(self) -> None:
        sampled = signal.dlti([1], [1, -0.5], dt=0.1)
        for system, keys in (
            (signal.StateSpace(0.5, 1, 1, 0), {"sampleTime": 0.1}),
            (sampled, {"sample_time": 0}),
            (sampled, {"dt": 0.2}),
        ):
            with self.assertRaisesRegex(polygain.InputError, "one sample time"):
                polygain.norm(system, **keys)
        for system in (sampled, signal.dlti([1], [1, -0.5]), tf([1], [1, -0.5], None)):
            found = polygain.norm(system, sample_time=0.1)
            self.assertAlmostEqual(found.hinf, 2, 5)
            self.assertEqual(found.sample_time, 0.1)

    def test_several_inputs_and_outputs(self) -> None:
        row = tf([[[3], [8]]], [[[1, 1], [1, 2]]])
        column = signal.lti([[3], [4]], [1, 1])
        for system in (row, column):
            self.assertAlmostEqual(polygain.norm(system).hinf, 5, 5)

    def test_a_small_gain_is_not_taken_for_zero(self) -> None:
        found = polygain.norm(signal.lti([-1, -1], [-2, -2], 1e-15))
        self.assertAlmostEqual(found.hinf * 1e15, 1, 5)

    def test_an_unstable_system_has_no_norm(self) -> None:
        found = polygain.norm(A=1, B=1, C=1, D=0)
        self.assertEqual((found.stable, found.hinf, found.h2), (False, None, None))


class PlantTest(Case):
    def test_indices_count_from_zero_and_names_are_found(self) -> None:
        swapped = ss(-1, [[3, 1]], [[1], [0]], [[0, 0], [1, 0]])
        named = lag(3, inputs=["w", "u"], outputs=["x", "effort"])
        for plant, controls in ((lag(3), [1]), (lag(3), 1), (lag(3), [-1]), (swapped, [0])):
            self.assert_optimum(polygain.solve(plant, controls=controls).gamma, least_gamma(3))
        for controls in ("u", ["u"], np.array([1]), range(1, 2), np.s_[-1:], np.s_[1:2]):
            self.assert_optimum(
                polygain.solve(plant=named, controls=controls).gamma, least_gamma(3)
            )

    def test_a_slice_picks_what_it_picks_from_a_list(self) -> None:
        gains = [1, 2, 3, 4, 5]
        plant = ss(1, [gains], 1, [[0] * 5])
        for part in np.s_[1::2, ::2, :6:2, -4:-1:2, :0:-1, 3::-2, -2:-5:-2, 1:3]:
            with self.subTest(part):
                chosen = gains[part]
                found = polygain.verify(
                    plant, np.zeros((len(chosen), 1)), controls=part, measured=slice(0, 0)
                )
                self.assertEqual(np.ravel(found["worstPlant"]["B2"]).tolist(), chosen)

    def test_a_list_of_systems_is_vertices(self) -> None:
        self.assert_optimum(polygain.solve([lag(3), lag(2)], controls=1).gamma, least_gamma(2))

    def test_the_serial_numbers_in_generated_labels_do_not_count(self) -> None:
        pair = [lag(b, inputs=["w", "u"], states=[f"sys[{b}]_x[0]"]) for b in (3, 2)]
        self.assert_optimum(polygain.solve(pair, controls="u").gamma, least_gamma(2))

    def test_a_controller_goes_into_the_loop_with_negative_feedback(self) -> None:
        loop = {"G": tf([1], [1, -1]), "weights": {"S": signal.lti([0.5, 1], [1, 0.1]), "KS": 0.1}}
        result = polygain.solve(loop, gap=0.01)
        controller = result.controller.to_scipy()

        k = response(controller.A, controller.B, controller.C, controller.D, AXIS)
        s = AXIS[:, None, None]
        sensitivity = 1 / (1 + k / (s - 1))
        outputs = [(0.5 * s + 1) / (s + 0.1) * sensitivity, 0.1 * k * sensitivity]
        true_norm = peak(np.concatenate(outputs, axis=1))
        self.assertIsNone(result.K)
        self.assertTrue(0.98 * result.gamma <= true_norm <= result.gamma)
        for gain in (result, result.controller, controller, controller.to_tf()):
            self.assertAlmostEqual(polygain.verify(loop, gain).worst_norm / true_norm, 1, 3)

    def test_a_discrete_controller_has_its_sample_time(self) -> None:
        result = polygain.solve(G=tf([1], [1, -0.9], 0.1), weights={"S": "0.1/(z - 0.95)", "KS": 1})
        self.assertEqual(result.controller.to_scipy().dt, 0.1)

    @unittest.skipUnless(HAS_CONTROL, "python-control is not installed")
    def test_python_control_closes_the_same_loop(self) -> None:
        import control

        plant = ss(1, [[1, 0, 1]], [[1], [0], [1]], [[0, 0, 0], [0, 0, 1], [0, 1, 0]])
        result = polygain.solve(plant, controls=-1, measured=-1, structure={"order": "full"})
        closed = plant.lft(-result.controller.to_control())
        self.assertLess(closed.poles().real.max(), 0)
        self.assertLessEqual(peak(response(*control.ssdata(closed), AXIS)), result.gamma)


class RefusalTest(Case):
    def test_what_would_change_the_plant_is_never_dropped(self) -> None:
        matrices = {"A": -1, "B": 1, "C": 1, "D": 0}
        for system, message in (
            (with_parts(tf([1], [1, 1]), input_delay=[0.5]), "G: this system has a delay"),
            (with_parts(ss(-1, 1, 1, 0), tau=np.array([0, 1])), "G: this system has a delay"),
            (with_parts(ss(-1, 1, 1, 0), E=[[2]]), "G: this system has E"),
            (SimpleNamespace(**matrices), "has no dt"),
            (SimpleNamespace(omega=[1], frdata=[1], dt=0), "no matrices and no transfer function"),
            (signal.lti([], [-1 + 1j], 1), "G.den: it holds complex numbers"),
            ([tf([1], [1, 1]), tf([2], [1, 1])], "G: a list of systems"),
            (tf([1], [1, 0.5], 0.1), "bring all systems to one sample time"),
        ):
            with self.subTest(message), self.assertRaisesRegex(polygain.InputError, message):
                polygain.solve(G=system, weights={"S": tf([1], [1, 1]), "KS": 1})

    def test_vertices_whose_labels_differ_are_not_paired_by_position(self) -> None:
        for kind, message in (("inputs", "input 1 is 'a'"), ("outputs", "output 1 is 'a'")):
            pair = [lag(1, **{kind: ["a", "b"]}), lag(2, **{kind: ["b", "a"]})]
            with self.assertRaisesRegex(polygain.InputError, message):
                polygain.solve(pair, controls=1)
        loops = [
            {"G": ss(-np.eye(2), [[1], [2]], [[1, 0]], 0, states=names)}
            for names in (["x", "v"], ["v", "x"])
        ]
        with self.assertRaisesRegex(polygain.InputError, "state 1 is 'x' at vertex 1 but 'v'"):
            polygain.solve(loops, weights={"S": 1})

    def test_vertices_share_their_sample_time(self) -> None:
        pair = [ss(0.5, [[1, 1]], 1, [[0, 1]], period) for period in (0.1, 0.2)]
        with self.assertRaisesRegex(polygain.InputError, "one sample time"):
            polygain.solve(pair, controls=1)

    def test_a_continuous_system_is_not_read_in_z(self) -> None:
        with self.assertRaisesRegex(polygain.InputError, "continuous"):
            polygain.solve(G=signal.lti([1], [1, 0.5]), weights={"S": 1}, sample_time=0.1)

    def test_no_delay_and_an_identity_change_nothing(self) -> None:
        system = with_parts(ss(-2, 1, 1, 0), input_delay=np.zeros(1), E=np.eye(1))
        self.assertAlmostEqual(polygain.norm(system).hinf, 0.5, 5)

    def test_a_signal_that_is_not_there_is_refused_in_pythons_terms(self) -> None:
        for controls, message in (
            ([2], "controls.*the first is 0"),
            (["v"], "controls: .*w, u"),
            ("1:2", "indices from 0"),
            ([False, True], "indices from 0"),
            (slice(0, 2, 0), "a step other than 0"),
            (slice(0, 3, 2), "is no input"),
        ):
            with self.assertRaisesRegex(polygain.InputError, message):
                polygain.solve(lag(1, inputs=["w", "u"]), controls=controls)
