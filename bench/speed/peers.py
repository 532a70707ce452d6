"""Times general solvers on one exported problem. Usage: peers.py FILE SETTINGS PEER...; prints one JSON object."""

import json
import sys
import time

import numpy as np
import scipy.sparse as sp

FACETS = 24


def read(path):
    """The problem without its empty rows and unused variables, and with rows of unit length."""
    with open(path) as file:
        data = json.load(file)
    n = len(data["q"])

    def matrix(triplets, rows):
        return sp.csr_matrix((triplets["values"], (triplets["rows"], triplets["columns"])), shape=(rows, n))

    A, P = matrix(data["A"], len(data["b"])), matrix(data["P"], n)
    L, K = (matrix(data[name]["matrix"], len(data[name]["limits"])) for name in ("linear", "conic"))
    used = L.getnnz(axis=0) + K.getnnz(axis=0) + P.getnnz(axis=0) > 0
    used[-1] |= n % 3 == 1
    A = A[:, used]
    norms = sp.linalg.norm(A, axis=1)
    kept = norms > 0
    scale = float(max(np.abs(data["q"]).max(), abs(P).max()))
    return {
        "A": (sp.diags(1 / norms[kept]) @ A[kept]).tocsc(),
        "b": np.array(data["b"])[kept] / norms[kept],
        "P": P[used][:, used].tocsc() / scale,
        "q": np.array(data["q"], dtype=float)[used] / scale,
        "L": L[:, used].tocsc(),
        "l": np.array(data["linear"]["limits"], dtype=float),
        "K": K[:, used].tocsc(),
        "k": np.array(data["conic"]["limits"], dtype=float),
        "scale": scale,
    }


def clarabel_with(method):
    def prepare(p, tolerance):
        import clarabel

        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.max_threads = 1
        settings.direct_solve_method = method
        settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = tolerance
        cones = [clarabel.ZeroConeT(len(p["b"])), clarabel.NonnegativeConeT(len(p["l"]))]
        cones += [clarabel.SecondOrderConeT(3)] * (len(p["k"]) // 3)
        data = sp.triu(p["P"]).tocsc(), p["q"], sp.vstack([p["A"], p["L"], p["K"]]).tocsc(), np.r_[p["b"], p["l"], p["k"]]

        def solve():
            result = clarabel.DefaultSolver(*data, cones, settings).solve()
            return result.obj_val, result.iterations, str(result.status)

        return solve

    return prepare


def ecos_peer(p, tolerance):
    import ecos

    q, A, G, h = p["q"], p["A"], sp.vstack([p["L"], p["K"]]), np.r_[p["l"], p["k"]]
    sizes = [3] * (len(p["k"]) // 3)
    if p["P"].nnz:
        # ECOS has no quadratic term: each block of P gets an epigraph variable t, with (t + 1/2, t - 1/2, U x) in a cone.
        count, labels = sp.csgraph.connected_components(p["P"], directed=False)
        dense, rows = p["P"].tolil(), []
        for members in np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1]):
            values, vectors = np.linalg.eigh(np.array([[dense[i, j] for j in members] for i in members]))
            rows.append((members, (vectors * np.sqrt(values.clip(0))).T))
        entries, limits = [], []
        for block, (members, root) in enumerate(rows):
            entries += [(len(limits) + k, len(q) + block, -1) for k in (0, 1)]
            entries += [(len(limits) + 2 + i, j, -value) for i, row in enumerate(root) for j, value in zip(members, row)]
            limits += [0.5, -0.5] + [0] * len(members)
            sizes.append(2 + len(members))
        i, j, values = zip(*entries)
        epigraphs = sp.csc_matrix((values, (i, j)), shape=(len(limits), len(q) + count))
        A, G = (sp.hstack([M, sp.csc_matrix((M.shape[0], count))]) for M in (A, G))
        q, G, h = np.r_[q, np.ones(count)], sp.vstack([G, epigraphs]), np.r_[h, limits]
    data = q, sp.csc_matrix(G), h, {"l": len(p["l"]), "q": sizes}, sp.csc_matrix(A), p["b"]

    def solve():
        info = ecos.solve(*data, verbose=False, feastol=tolerance, abstol=tolerance, reltol=tolerance, max_iters=200)["info"]
        return info["pcost"], info["iter"], info["infostring"]

    return solve


def highs_with(method):
    def prepare(p, tolerance):
        """Each cone becomes the polygon round it, which keeps an upper bound an upper bound."""
        import highspy

        angles = 2 * np.pi * np.arange(FACETS) / FACETS
        facets = sp.kron(sp.identity(len(p["k"]) // 3), np.c_[np.ones(FACETS), np.cos(angles), np.sin(angles)])
        matrix = sp.vstack([p["A"], p["L"], facets @ p["K"]]).tocsc()
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = matrix.shape
        lp.col_cost_ = p["q"]
        lp.col_lower_, lp.col_upper_ = np.full(lp.num_col_, -np.inf), np.full(lp.num_col_, np.inf)
        lp.row_lower_ = np.r_[p["b"], np.full(lp.num_row_ - len(p["b"]), -np.inf)]
        lp.row_upper_ = np.r_[p["b"], p["l"], facets @ p["k"]]
        lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
        options = {"output_flag": False, "threads": 1, "solver": method, "run_crossover": "off", "time_limit": 120.0}
        options |= {f"{name}_tolerance": tolerance for name in ("primal_feasibility", "dual_feasibility", "ipm_optimality")}

        def solve():
            highs = highspy.Highs()
            for name, value in options.items():
                highs.setOptionValue(name, value)
            highs.passModel(lp)
            highs.run()
            info = highs.getInfo()
            iterations = max(info.ipm_iteration_count, info.simplex_iteration_count)
            return info.objective_function_value, iterations, highs.modelStatusToString(highs.getModelStatus())

        return solve

    return prepare


def cholmod_with(supernodal):
    def prepare(p, _tolerance):
        """The numeric factorisation alone, of A H A' with a dense 3 x 3 H for each point: the pattern of every iteration."""
        import cvxopt
        import cvxopt.cholmod as cholmod

        A = p["A"][:, :-1]
        _, labels = sp.csgraph.connected_components(abs(p["L"]).T @ abs(p["L"]) + abs(p["K"]).T @ abs(p["K"]))
        points = sp.csr_matrix((np.ones(A.shape[1]), (np.arange(A.shape[1]), labels[:-1])))
        M = sp.tril(A @ (sp.identity(A.shape[1]) + 0.3 * points @ points.T) @ A.T + 1e-9 * sp.identity(A.shape[0])).tocoo()
        matrix = cvxopt.spmatrix(M.data, M.row.astype(int), M.col.astype(int))
        cholmod.options["supernodal"] = supernodal
        factor = cholmod.symbolic(matrix)

        def solve():
            cholmod.numeric(matrix, factor)
            return 0, 1, "factorised"

        return solve

    return prepare


PEERS = {
    "clarabel-qdldl": clarabel_with("qdldl"),
    "clarabel-faer": clarabel_with("faer"),
    "ecos": ecos_peer,
    "highs-ipm": highs_with("ipm"),
    "highs-simplex": highs_with("simplex"),
    "cholmod-supernodal": cholmod_with(2),
    "cholmod-simplicial": cholmod_with(0),
}


def timed(solve, scale, repeats):
    """The processor time of every repeat, by the rule of REPEATS in bench/timing.ts."""
    times = []
    while len(times) < repeats["fewest"] or (len(times) < repeats["most"] and sum(times) < repeats["seconds"]):
        start = time.process_time()
        objective, iterations, status = solve()
        times.append(time.process_time() - start)
    return {"seconds": times, "objective": objective * scale, "iterations": int(iterations), "status": status}


if __name__ == "__main__":
    problem, settings = read(sys.argv[1]), json.loads(sys.argv[2])
    solvers = ((name, PEERS[name](problem, settings["tolerance"])) for name in sys.argv[3:])
    print(json.dumps({name: timed(solve, problem["scale"], settings["repeats"]) for name, solve in solvers}))
