"""For bench/fit-dcsbm.R. Usage: graph_tool_blocks.py LINKS [GROUPS]

Prints the description length of the GROUPS under the degree-corrected SBM. Without them it fits
that model, and prints the seconds that this took and then each node's group.
"""
import sys
import time

# Version 2.98 fails if its inference is imported first.
import graph_tool.all
import numpy
from graph_tool import inference

graph_tool.seed_rng(1)
numpy.random.seed(1)
graph = graph_tool.Graph(directed=False)
graph.add_edge_list(numpy.loadtxt(sys.argv[1], dtype=int))
if len(sys.argv) > 2:
    groups = graph.new_vertex_property("int", vals=numpy.loadtxt(sys.argv[2], dtype=int))
    print(inference.BlockState(graph, b=groups, deg_corr=True).entropy())
else:
    start = time.perf_counter()
    state = inference.minimize_blockmodel_dl(graph, state_args={"deg_corr": True})
    print(time.perf_counter() - start, *state.get_blocks().a, sep="\n")
