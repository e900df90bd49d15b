# The three papers' tables and figures, from our own runs.

.PHONY: papers papers-power

papers: ## install what is missing, build, and write results/reproduced/
	@scripts/packages.sh install build plots
	@$(MAKE) $(SUBMAKE_FLAGS) all
	@scripts/papers.sh

papers-power: $(PROGRAM) ## measure the test of reproduction on wrong methods, and on other noise
	@scripts/paper-power.sh
