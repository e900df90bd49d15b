# The three papers' tables and figures, from our own runs.

.PHONY: papers

papers: ## install what is missing, build, and write results/reproduced/
	@scripts/packages.sh install build plots
	@$(MAKE) $(SUBMAKE_FLAGS) all
	@scripts/papers.sh
