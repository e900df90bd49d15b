# The league: every direction and program, ranked.

.PHONY: league

league: ## install what is missing, build, and rank every method in results/league/
	@scripts/packages.sh install build plots
	@$(MAKE) $(SUBMAKE_FLAGS) all
	@scripts/league.sh
	@$(MAKE) $(SUBMAKE_FLAGS) all
