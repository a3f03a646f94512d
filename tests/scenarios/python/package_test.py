"""The Python package, against SciPy's and NetworkX's own searches."""

import tempfile
import unittest
import warnings
from pathlib import Path

import networkx
import numpy
import parpath
import scipy.sparse
import scipy.sparse.csgraph


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("ignore")

    def test_an_array_gives_an_array(self) -> None:
        cost = numpy.array([[1, 3, 1], [5, numpy.nan, 2]])
        result = parpath.run(cost=cost, radius=0, sources=[(0, 0)], native=True)
        numpy.testing.assert_allclose(result.distances, [[0, 2, 4], [3, numpy.inf, 5.5]])
        self.assertEqual(result.reached, 5)

    def test_a_sparse_matrix_is_numbered_from_0(self) -> None:
        graph = scipy.sparse.random(60, 60, density=0.05, random_state=1)
        expected = scipy.sparse.csgraph.dijkstra(graph)
        result = parpath.run(graph=graph, sources=[7], ranks=3)
        numpy.testing.assert_allclose(result.distances, expected[7])
        self.assertEqual(len(result.ranks["idle_s"]), 3)
        numpy.testing.assert_allclose(parpath.all_pairs(graph=graph, ranks=2).distances, expected)

    def test_a_networkx_graph_keeps_its_nodes(self) -> None:
        graph = networkx.grid_2d_graph(3, 3)
        self.assertEqual(
            parpath.paths(graph=graph, sources=[(0, 0)], targets=[(2, 2)], epsilon=0).path_count, 6
        )
        graph.add_edge((2, 2), "far", weight=0.5)
        result = parpath.run(graph=graph, sources="far", targets=[(2, 0)], report=True, ranks=2)
        self.assertEqual((result.cost, result.path), (2.5, ["far", (2, 2), (2, 1), (2, 0)]))
        self.assertIn("<iframe", result._repr_html_())

    def test_sites_give_a_labelled_frame(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            sites = Path(folder, "sites.csv")
            sites.write_text("name,x,y\nwest,0.5,0.5\neast,3.5,0.5\n")
            result = parpath.all_pairs(cost=numpy.ones((2, 4)), sites=sites, ranks=2)
        self.assertEqual(result.costs.loc["west", "east"], 3)

    def test_an_error_is_the_programs_own(self) -> None:
        with self.assertRaisesRegex(parpath.Error, "did you mean --ranks") as raised:
            parpath.run(rnaks=4)
        self.assertEqual(raised.exception.status, 2)

    def test_explore_and_study_give_frames(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            found = parpath.explore(termination="double-token", schedules=20, out=folder)
        self.assertGreater(len(found.failures["kind"]), 0)
        result = parpath.study("quickstart", set={"vertices": 100, "queries": 1, "ranks": [2, 4]})
        self.assertEqual(set(result.runs["rank_count"]), {2, 4})
        self.assertIn("fastest", result.verdict["text"])


if __name__ == "__main__":
    unittest.main()
