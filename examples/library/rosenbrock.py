"""The run of rosenbrock.c, through SciPy."""
from scipy.optimize import minimize, rosen, rosen_der

import cgbench

options = {"method": "HZ(eta=0.1)", "search": "approximate-wolfe", "tolerance": 1e-8}
result = minimize(rosen, [-1.2, 1], jac=rosen_der, method=cgbench.minimize, options=options)
if not result.success:
    raise SystemExit(result.message)
print(f"x = ({result.x[0]:.6f}, {result.x[1]:.6f}) after {result.nit} steps")
