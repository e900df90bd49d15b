/* The first ten of results/league/README.md. `make league` writes both. */
#ifdef LEAGUE
LEAGUE("L-BFGS-PROBE")
LEAGUE("L-BFGS(search=improved-wolfe(first=probe))")
LEAGUE("L-BFGS(search=approximate-wolfe-6)")
LEAGUE("CG-DESCENT-6")
LEAGUE("DAI-KOU")
LEAGUE("HS+(search=improved-wolfe(first=probe))")
LEAGUE("HZ+(search=approximate-wolfe-6)")
LEAGUE("DK+(search=approximate-wolfe-6)")
LEAGUE("DPRP+(search=approximate-wolfe-6)")
LEAGUE("PRP2+(search=approximate-wolfe-6)")
#endif
