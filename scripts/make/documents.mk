# The files that the report embeds, and the checks that need LaTeX and a browser.

$(BUILD)/src/report/pages/web_page.o: src/report/pages/page.css src/report/pages/page.js
$(BUILD)/src/report/format/latex.o: src/report/format/opening.tex
$(BUILD)/src/report/output/figure_script.o: src/report/output/figure.gp

.PHONY: check-documents

check-documents: $(PROGRAM) ## measure the tables and figures in journals' classes, and drive report.html in Chromium
	@scripts/packages.sh install plots documents
	@tests/report/documents/check.sh $(PROGRAM) $(BUILD)/documents
	@tests/report/documents/journals.sh $(PROGRAM) $(BUILD)/documents/journals
