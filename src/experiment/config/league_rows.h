/* The first ten of results/league/README.md. `make league` writes both. */
#ifdef LEAGUE
LEAGUE("L-BFGS-DIAGONAL")
LEAGUE("L-BFGS-PROBE")
LEAGUE("L-BFGS(search=improved-wolfe(first=probe))")
LEAGUE("L-BFGS(search=approximate-wolfe-6)")
LEAGUE("CG-DESCENT-6")
LEAGUE("DAI-KOU")
LEAGUE("SSML-BFGS(precondition=diagonal, restart=dai-kou, search=parabola-wolfe)")
LEAGUE("HS+(search=improved-wolfe(first=probe))")
LEAGUE("HZ+(search=approximate-wolfe-6)")
LEAGUE("DK+(search=approximate-wolfe-6)")
#endif
